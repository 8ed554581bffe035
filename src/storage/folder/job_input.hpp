#pragma once

#include <cstdint>
#include <filesystem>

#include "storage/folder/job_folder.hpp"
#include "storage/formats/record_span.hpp"

namespace sudokugen::detail {

/// The options for reading a job's parts: what the manifest says, and the rest of `given`.
/// Throws an invalid-data error if those ask for other boxes.
ReadOptions options_for_parts(const Job& job, ReadOptions given);

/// A job's folder as one input: the parts that a slice of its records touches, in order.
class JobInput {
public:
    /// Throws an invalid-data error that names the first of those parts that are missing.
    JobInput(const std::filesystem::path& root, const ReadOptions& given, const Watch& watch);

    const JobFolder& folder() const { return folder_; }
    const ReadOptions& options() const { return options_; }
    /// Of the whole job, apart from the payload, which depends on how it is read.
    Contents contents() const;
    /// Whether each puzzle's solution is the entry after it.
    bool alternates() const;

    /// The place in the job of the first record of the first part that is needed.
    std::uint64_t first_place() const;
    bool has_next() const { return next_ < end_; }
    /// Returns the next part's number. It checks the whole part first, so that no damage is ever passed on.
    std::uint64_t check_next();

    /// Turns a record's number in the job into its part, and its number there.
    void locate(Problem& problem) const;

private:
    JobFolder folder_;
    ReadOptions options_;
    const Watch& watch_;
    std::uint64_t first_;
    std::uint64_t next_;
    std::uint64_t end_;
};

}  // namespace sudokugen::detail
