#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/support/watch.hpp"
#include "storage/io/checksum.hpp"
#include "storage/io/input_file.hpp"
#include "sudokugen/job.hpp"

namespace sudokugen::detail {

inline constexpr std::string_view kPartPrefix = "part-";
inline constexpr std::string_view kNoPlainFile = "is no plain file";

/// What a job's folder has beside its parts.
struct JobFiles {
    std::string_view manifest;
    /// A folder with a file for each part. Shards never write the same file, so they need no coordinator.
    std::string_view checksums;
    /// All of those in one, once every part is there.
    std::string_view checksum_list;
};

inline constexpr JobFiles kUsualFiles = {"manifest.json", "checksums", "checksums.xxh"};
/// For a format that other programs open by the folder. They pass over these names.
inline constexpr JobFiles kUnderscoredFiles = {"_manifest.json", "_checksums", "_checksums.xxh"};

/// The names in a job's folder.
class JobFolder {
public:
    /// The job must have its defaults filled in.
    JobFolder(std::filesystem::path root, Job job);

    const std::filesystem::path& root() const { return root_; }
    const Job& job() const { return job_; }
    std::uint64_t parts() const { return parts_; }
    const JobFiles& files() const { return files_; }

    Range grids_of(std::uint64_t part) const;
    std::string part_name(std::uint64_t part) const;
    std::filesystem::path part_path(std::uint64_t part) const { return root_ / part_name(part); }
    std::filesystem::path checksum_path(std::uint64_t part) const;
    std::optional<std::uint64_t> part_named(const std::string& name) const;

    bool is_missing(std::uint64_t part) const;
    /// What is wrong if the part's bytes have this checksum, such as "has no checksum".
    std::optional<std::string_view> find_checksum_fault(std::uint64_t part, const Checksum& found) const;
    /// The same, after reading the part.
    std::optional<std::string_view> find_checksum_fault(std::uint64_t part, Caching caching,
                                                        const Watch& watch) const;
    /// That these parts are missing.
    Problem missing(Range parts) const;

    /// What the list of checksums should hold, if every part and checksum is there.
    std::optional<std::string> checksum_list() const;

private:
    std::filesystem::path root_;
    Job job_;
    std::uint64_t parts_;
    std::size_t digits_;
    std::string suffix_;
    JobFiles files_;
};

/// Manifests have two names, so two jobs could each make its own. Whoever finds none therefore first makes a
/// copy under this one name, which only one can. It is removed once there is a manifest.
inline constexpr std::string_view kClaimName = ".claim";

std::optional<Job> find_claim(const std::filesystem::path& folder);
std::optional<Job> find_manifest(const std::filesystem::path& folder);

/// For a folder with no manifest: whether it has a job's parts and checksums.
bool has_lost_manifest(const std::filesystem::path& folder);

/// For a folder that holds nothing to read: says so, and what to give instead.
std::string describe_lack_of_job(const std::filesystem::path& folder);

/// The names in a folder, sorted.
std::vector<std::string> list_folder(const std::filesystem::path& folder);

/// The first `limit` bytes of a file, or nothing if it does not exist.
std::optional<std::string> read_small_file(const std::filesystem::path& path, std::size_t limit = 1 << 16);

}  // namespace sudokugen::detail
