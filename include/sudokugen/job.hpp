// Batch jobs: a folder of parts that survives crashes and that many processes can fill at once.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

#include "sudokugen/files.hpp"

namespace sudokugen {

/// Everything that decides a job's bytes. The folder's manifest records it.
struct Job {
    Recipe recipe{};
    Range range{};
    Encoding encoding{};
    /// 0 picks a power of ten that gives parts of at most about 100 million cells, and fewer for puzzles.
    std::uint64_t grids_per_file = 0;
    /// If set, the job makes puzzles.
    std::optional<Digging> digging{};
};

struct JobReport {
    Stats stats;  ///< Of the grids that this call made.
    std::uint64_t parts_written = 0;
    std::uint64_t parts_kept = 0;
};

/// Starts the job in `folder`, or resumes it: good parts are kept, and missing or damaged ones made.
/// A shard is a slice of the parts.
/// Throws a usage error that names the difference if the folder holds another job.
JobReport run_job(const Job& job, const std::filesystem::path& folder, Shard shard = {},
                  const RunOptions& options = {});

/// Checks the job and the folder as `run_job` would, and throws the same errors. It writes nothing.
/// Memory is not checked, since the job may be meant for another machine.
void check_job(const Job& job, const std::filesystem::path& folder, const RunOptions& options = {});

struct JobPlan {
    std::uint64_t parts = 0;
    std::uint64_t grids_per_file = 0;
    /// Of all the parts, as an estimate. It is within a tenth, or a quarter for 4×4 grids, for compressed
    /// puzzles and for dug puzzles as `dimacs`.
    double bytes = 0;
};

/// How a job will be cut, and how large it will be. It takes milliseconds, except for `dimacs`, whose size it
/// learns from a few puzzles.
JobPlan plan_job(const Job& job);

/// The grids in a shard's parts.
Range grids_of_shard(const Job& job, Shard shard);

/// The job that a folder holds, if one has begun there.
std::optional<Job> find_job(const std::filesystem::path& folder);

}  // namespace sudokugen
