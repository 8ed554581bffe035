// A folder that is no job, but has Parquet files or jobs, at any depth: as Dask, Spark and `datasets` leave
// one.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "storage/folder/job_input.hpp"
#include "storage/formats/reader.hpp"

namespace sudokugen::detail {

/// Whether the folder has a job's manifest, be that sound or not, or has lost one.
bool is_job_folder(const std::filesystem::path& folder);

/// The Parquet files and the jobs, in the order of their names, in which numbers count by their value. Names
/// that start with _ or . are passed over. It tells `options` of any other file.
std::vector<std::filesystem::path> list_collection(const std::filesystem::path& root,
                                                   const ReadOptions& options, const Watch& watch);

/// Whether it is a sound Parquet file with no rows, which those programs leave for an empty partition.
bool is_empty_table(const std::filesystem::path& path, const Watch& watch);

/// What the parts of a collection must have in common.
class EarlierParts {
public:
    std::optional<Shape> shape() const { return shape_; }
    /// Only the first call counts.
    void settle(Shape shape) { shape_ = shape_.value_or(shape); }
    /// Says so if a shape is settled, and a part has another.
    std::optional<std::string> find_other_shape(std::optional<Shape> its) const;
    /// Throws a usage error if a part's digits were guessed otherwise than theirs. A small part may lack the
    /// digit that shows how its collection counts, and would then be misread.
    void require_same_digits(const std::string& file, const EntrySpec& spec);

private:
    std::optional<Shape> shape_;
    std::optional<bool> counts_from_zero_;
};

/// The files of a collection and of its jobs as one input.
class CollectionInput {
public:
    /// Throws if it has no records, or if parts of one of its jobs are missing.
    CollectionInput(const std::filesystem::path& root, const ReadOptions& given, const Watch& watch);

    bool has_next() const { return next_ < members_.size(); }
    /// To be read with the shape of the earlier parts, if they have settled one.
    InputPart next(const EarlierParts& earlier);
    /// Passes over as many records as `JobInput::skip` does, if a job comes next.
    std::uint64_t skip(std::uint64_t records);

private:
    struct Member {
        std::filesystem::path path;
        std::optional<JobInput> job;
    };

    void pass_empty_members();

    ReadOptions options_;
    const Watch& watch_;
    std::vector<Member> members_;
    std::size_t next_ = 0;
};

}  // namespace sudokugen::detail
