#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "sudokugen/job.hpp"

namespace sudokugen::detail {

inline constexpr std::string_view kPartPrefix = "part-";
inline constexpr const char* kManifestName = "manifest.json";
/// Holds a file for each part. Shards never write the same file, so they need no coordinator.
inline constexpr const char* kChecksumFolder = "checksums";
/// All of those in one, once every part is there.
inline constexpr const char* kChecksumList = "checksums.xxh";

/// The names in a job's folder.
class JobFolder {
public:
    /// The job must have its defaults filled in.
    JobFolder(std::filesystem::path root, Job job);

    const std::filesystem::path& root() const { return root_; }
    const Job& job() const { return job_; }
    std::uint64_t parts() const { return parts_; }

    Range grids_of(std::uint64_t part) const;
    std::string part_name(std::uint64_t part) const;
    std::filesystem::path part_path(std::uint64_t part) const { return root_ / part_name(part); }
    std::filesystem::path checksum_path(std::uint64_t part) const;
    bool is_part_name(const std::string& name) const;

    /// What `kChecksumList` should hold, if every part and checksum is there.
    std::optional<std::string> checksum_list() const;

private:
    std::filesystem::path root_;
    Job job_;
    std::uint64_t parts_;
    std::size_t digits_;
    std::string suffix_;
};

/// The names in a folder, sorted.
std::vector<std::string> list_folder(const std::filesystem::path& folder);

/// The first `limit` bytes of a file, or nothing if it does not exist.
std::optional<std::string> read_small_file(const std::filesystem::path& path, std::size_t limit = 1 << 16);

}  // namespace sudokugen::detail
