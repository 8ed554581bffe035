// Checking files and job folders.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <span>

#include "sudokugen/reading.hpp"

namespace sudokugen {

struct VerifyOptions {
    /// With `ReadOptions::puzzles`, each puzzle must have one solution. Any solution, clue count or grade in
    /// the file must be right.
    ReadOptions read{};
    /// Also look for repeated grids, which takes memory for each grid; see docs/symmetry.md.
    bool duplicates = false;
    /// Gets the problems in order, one call at a time.
    std::function<void(const Problem&)> on_problem{};
    /// For puzzles: also check that every clue is needed for the solution to be the only one.
    bool minimal = false;
    /// Also look for equivalent grids or puzzles, with boxes up to 3x3, in as much memory as `duplicates`.
    bool equivalents = false;
    /// Check only this slice of each job's parts, as `run_job` cuts them. All the inputs must then be jobs,
    /// and repeats cannot be looked for.
    Shard shard{};
    /// For puzzles: accept one with several solutions, and any of those beside it.
    bool any_solutions = false;
};

struct Verdict {
    std::uint64_t valid = 0;
    std::uint64_t invalid = 0;    ///< Grids that break a rule or cannot be read.
    std::uint64_t bad_files = 0;  ///< Faults of whole files: damage, a wrong checksum, no grids.
    std::uint64_t missing_parts = 0;
    std::uint64_t duplicates = 0;   ///< Valid grids that repeat an earlier one.
    std::uint64_t equivalents = 0;  ///< Valid grids that are equivalent to an earlier one.
    /// Sound puzzles with words, such as "I give up", in place of a solution. They are neither valid nor
    /// invalid.
    std::uint64_t unanswered = 0;

    bool ok() const noexcept {
        return invalid == 0 && bad_files == 0 && missing_parts == 0 && duplicates == 0 && equivalents == 0;
    }
};

/// Checks every grid in files and job folders, and the checksums of the jobs. "-" is standard input.
Verdict verify(std::span<const std::filesystem::path> paths, const VerifyOptions& what = {},
               const RunOptions& options = {});

}  // namespace sudokugen
