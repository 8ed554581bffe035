#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

#include "storage/folder/job_folder.hpp"
#include "storage/formats/record_span.hpp"

namespace sudokugen::detail {

/// The options for reading a job's parts: what the manifest says, and the rest of `given`.
/// Throws an invalid-data error if those ask for other boxes.
ReadOptions options_for_parts(const Job& job, ReadOptions given);

/// Throws the error for a folder that has nothing to read.
[[noreturn]] void refuse_folder(const std::filesystem::path& root);

/// One of the files that make an input.
struct InputPart {
    std::filesystem::path path;
    ReadOptions options;
    /// Set for a part of a job, as is the next.
    std::optional<std::uint64_t> records{};
    bool alternates = false;  ///< Each puzzle's solution is the entry after it.
};

/// A job's folder as one input: the parts that a slice of its records touches, in order.
class JobInput {
public:
    /// Throws an invalid-data error that names the first of those parts that are missing.
    JobInput(const std::filesystem::path& root, const ReadOptions& given, const Watch& watch);

    const ReadOptions& options() const { return options_; }
    /// Of the whole job, apart from the payload, which depends on how it is read.
    Contents contents() const;

    /// The place in the job of the first record of the first part that is needed.
    std::uint64_t first_place() const;
    bool has_next() const { return next_ < end_; }
    /// It checks the whole part first, so that no damage is ever passed on.
    InputPart next();
    /// Passes over whole parts but the last, with up to so many records, and returns how many they have.
    std::uint64_t skip(std::uint64_t records);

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
