#include "storage/folder/job_folder.hpp"

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <system_error>

#include "base/os/paths.hpp"
#include "base/support/fail.hpp"
#include "storage/folder/manifest.hpp"
#include "storage/formats/format.hpp"

namespace sudokugen {
namespace detail {
namespace {

/// Longer than any sound one.
constexpr std::size_t kChecksumFileBytes = 256;

bool names_our_program(std::string_view manifest) {
    return manifest.find("\"sudokugen\"") != std::string_view::npos;
}

}  // namespace

JobFolder::JobFolder(std::filesystem::path root, Job job)
    : root_(std::move(root)),
      job_(std::move(job)),
      parts_(part_count(job_)),
      digits_(std::max<std::size_t>(5, std::to_string(std::max<std::uint64_t>(parts_, 1) - 1).size())),
      suffix_(suffix_of(job_.encoding)),
      files_(traits_of(job_.encoding.format.value_or(Format::line)).opens_by_folder ? kUnderscoredFiles
                                                                                    : kUsualFiles) {}

Range JobFolder::grids_of(std::uint64_t part) const {
    const std::uint64_t before = part * job_.grids_per_file;
    return {job_.range.first + before, std::min(job_.grids_per_file, job_.range.count - before)};
}

std::string JobFolder::part_name(std::uint64_t part) const {
    return fmt::format("{}{:0{}}{}", kPartPrefix, part, digits_, suffix_);
}

std::filesystem::path JobFolder::checksum_path(std::uint64_t part) const {
    return root_ / files_.checksums / fmt::format("{:0{}}.xxh", part, digits_);
}

std::optional<std::uint64_t> JobFolder::part_named(const std::string& name) const {
    std::uint64_t part = parts_;
    if (name.starts_with(kPartPrefix))
        std::from_chars(name.data() + kPartPrefix.size(), name.data() + name.size(), part);
    return part < parts_ && name == part_name(part) ? std::optional(part) : std::nullopt;
}

bool JobFolder::is_missing(std::uint64_t part) const {
    std::error_code error;
    return !std::filesystem::exists(part_path(part), error) && !error;
}

std::optional<std::string_view> JobFolder::find_checksum_fault(std::uint64_t part,
                                                               const Checksum& found) const {
    const std::optional<std::string> recorded = read_small_file(checksum_path(part), kChecksumFileBytes);
    if (recorded == found.line_for(part_name(part))) return std::nullopt;
    return recorded ? "does not match its checksum" : "has no checksum";
}

std::optional<std::string_view> JobFolder::find_checksum_fault(std::uint64_t part, Caching caching,
                                                               const Watch& watch) const {
    if (is_no_plain_file(part_path(part))) return kNoPlainFile;
    Checksum checksum;
    add_rest(*open_file(part_path(part), watch, caching), checksum);
    return find_checksum_fault(part, checksum);
}

Problem JobFolder::missing(Range parts) const {
    Problem problem{.file = part_path(parts.first), .what = "missing", .missing_parts = parts};
    if (parts.count > 1) {
        problem.what += fmt::format(", as are the parts up to {} ({} in all)",
                                    part_name(parts.first + parts.count - 1), parts.count);
    }
    return problem;
}

std::optional<std::string> JobFolder::checksum_list() const {
    // Backwards, since the last parts are the likeliest to be missing.
    for (std::uint64_t part = parts_; part-- > 0;) {
        if (!os::exists(part_path(part))) return std::nullopt;
    }
    std::string list;
    for (std::uint64_t part = 0; part < parts_; ++part) {
        const std::optional<std::string> line = read_small_file(checksum_path(part), kChecksumFileBytes);
        if (!line) return std::nullopt;
        list += *line;
    }
    return list;
}

bool has_lost_manifest(const std::filesystem::path& folder) {
    if (!is_folder(folder / kUsualFiles.checksums) && !is_folder(folder / kUnderscoredFiles.checksums))
        return false;
    const auto is_part = [](const std::string& name) { return name.starts_with(kPartPrefix); };
    return std::ranges::any_of(list_folder(folder), is_part);
}

std::string describe_lack_of_job(const std::filesystem::path& folder) {
    if (has_lost_manifest(folder)) {
        return fmt::format(
            "it has a job's parts, but no {} or {}, so some may be missing; give a file in it, from {}",
            kUsualFiles.manifest, kUnderscoredFiles.manifest, (folder / "part-*").string());
    }
    if (list_folder(folder).empty()) return "it is empty, so it has no " + std::string(kUsualFiles.manifest);
    return fmt::format("it has no {} or {}, and no Parquet files or jobs; give a file in it, from {}",
                       kUsualFiles.manifest, kUnderscoredFiles.manifest, (folder / "*").string());
}

std::vector<std::string> list_folder(const std::filesystem::path& folder) {
    std::vector<std::string> names;
    std::error_code error;
    for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end;
         entry.increment(error)) {
        names.push_back(entry->path().filename());
    }
    if (error)
        throw Error(ErrorKind::io, fmt::format("cannot list {}: {}", folder.string(), error.message()));
    std::sort(names.begin(), names.end());
    return names;
}

std::optional<std::string> read_small_file(const std::filesystem::path& path, std::size_t limit) {
    const os::Descriptor file = open_past_lease(path, nullptr);
    if (!file && (errno == ENOENT || errno == ENOTDIR)) return std::nullopt;
    if (!file) fail_io("open", path);
    std::string text(limit, '\0');
    std::size_t size = 0;
    for (std::ptrdiff_t count = 1; count > 0 && size < limit; size += static_cast<std::size_t>(count)) {
        count = file.read({reinterpret_cast<std::uint8_t*>(text.data()) + size, limit - size});
        if (count < 0) fail_io("read", path);
    }
    text.resize(size);
    return text;
}

std::optional<Job> find_claim(const std::filesystem::path& folder) {
    const std::optional<std::string> claim = read_small_file(folder / kClaimName);
    return claim ? std::optional(read_manifest(*claim, folder / kClaimName)) : std::nullopt;
}

std::optional<Job> find_manifest(const std::filesystem::path& folder) {
    const std::optional<std::string> usual = read_small_file(folder / kUsualFiles.manifest);
    const std::optional<std::string> underscored = read_small_file(folder / kUnderscoredFiles.manifest);
    // Another program may have left a file of that name beside a job.
    if (underscored && names_our_program(*underscored)) {
        if (usual && names_our_program(*usual))
            fail_usage("{} has the manifests of two jobs; give each a folder of its own", folder.string());
        return read_manifest(*underscored, folder / kUnderscoredFiles.manifest);
    }
    if (usual) return read_manifest(*usual, folder / kUsualFiles.manifest);
    // So a manifest that is damaged is not taken for none.
    if (underscored && is_folder(folder / kUnderscoredFiles.checksums))
        return read_manifest(*underscored, folder / kUnderscoredFiles.manifest);
    return std::nullopt;
}

}  // namespace detail

std::optional<Job> find_job(const std::filesystem::path& folder) {
    const std::optional<Job> job = detail::find_manifest(folder);
    return job ? job : detail::find_claim(folder);
}

}  // namespace sudokugen
