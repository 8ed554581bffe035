#include "storage/folder/collection.hpp"

#include <algorithm>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "base/os/paths.hpp"
#include "base/support/characters.hpp"
#include "base/support/fail.hpp"
#include "core/model/shapes.hpp"
#include "storage/formats/format.hpp"
#include "storage/formats/parquet/footer.hpp"
#include "storage/formats/parquet/spec.hpp"

namespace sudokugen::detail {
namespace {

/// With zeros before each number, so that "part.2" sorts before "part.10".
std::string with_padded_numbers(std::string_view name) {
    constexpr std::size_t kWidth = 20;
    std::string padded;
    for (std::size_t at = 0; at < name.size(); ++at) {
        if (is_digit(name[at]) && (at == 0 || !is_digit(name[at - 1]))) {
            const std::size_t digits = std::min(name.find_first_not_of("0123456789", at), name.size()) - at;
            padded.append(kWidth - std::min(digits, kWidth), '0');
        }
        padded += name[at];
    }
    return padded;
}

/// Empty unless it is a plain file that may be read.
std::string head_of(const std::filesystem::path& path) {
    constexpr std::size_t kHeadBytes = 4096;
    if (is_no_plain_file(path) || !os::permits(path, os::Access::read)) return "";
    return read_small_file(path, kHeadBytes).value_or("");
}

/// A table may have any name, such as "a.parquet.gzip" or "000001_0".
bool is_table(const std::filesystem::path& path) {
    return (format_of_suffix(path) == Format::parquet && !is_no_plain_file(path)) ||
           head_of(path).starts_with(parquet::kMagic);
}

/// Unlike a data set's own notes.
bool could_have_grids(const std::filesystem::path& path) {
    const std::optional<Format> format = format_of_suffix(path);
    if (format && format != Format::json && format != Format::line) return true;
    constexpr std::size_t kFewestCells = 16;
    constexpr std::size_t kMostCharactersForACell = 4;
    const std::string head = head_of(path);
    const std::size_t cells = std::ranges::count_if(head, is_digit_or_dot);
    return cells >= kFewestCells && kMostCharactersForACell * cells > head.size();
}

struct Listing {
    std::vector<std::filesystem::path> members;
    std::vector<std::filesystem::path> others;
    std::optional<std::filesystem::path> suspect;  ///< The first of the others that could have grids.

    void add(const std::filesystem::path& folder, unsigned depth, const Watch& watch) {
        // Links may lead in a circle.
        constexpr unsigned kDeepest = 16;
        if (depth > kDeepest)
            fail_data("{}: folders are nested more than {} deep", folder.string(), kDeepest);
        std::vector<std::string> names = list_folder(folder);
        std::ranges::stable_sort(names, {}, with_padded_numbers);
        for (const std::string& name : names) {
            watch.check();
            if (name.starts_with('_') || name.starts_with('.')) continue;
            const std::filesystem::path path = folder / name;
            if (!is_folder(path)) {
                add_file(path);
            } else if (is_job_folder(path)) {
                members.push_back(path);
            } else {
                add(path, depth + 1, watch);
            }
        }
    }

    void add_file(const std::filesystem::path& path) {
        if (is_table(path)) return members.push_back(path);
        others.push_back(path);
        if (!suspect && could_have_grids(path)) suspect = path;
    }
};

void tell_of_others(const std::filesystem::path& root, const Listing& listing, const ReadOptions& options) {
    const std::size_t count = listing.others.size();
    if (count == 0) return;
    const std::filesystem::path named = listing.suspect.value_or(listing.others.front());
    remark(options,
           message("{}: not read: the file {}{}; of a folder, only Parquet files and jobs are read",
                   root.string(), named.lexically_relative(root).string(),
                   count > 1 ? fmt::format(" and {} more", count - 1) : ""),
           listing.suspect.has_value());
}

}  // namespace

bool is_job_folder(const std::filesystem::path& folder) {
    try {
        return find_manifest(folder).has_value() || has_lost_manifest(folder);
    } catch (const Error& error) {
        if (error.kind() == ErrorKind::io) throw;
    }
    // Another program may have a manifest of its own beside its tables.
    const std::vector<std::string> names = list_folder(folder);
    const auto has = [&](std::string_view name) { return std::ranges::count(names, name) > 0; };
    return has(kUsualFiles.checksums) || has(kUnderscoredFiles.checksums) ||
           std::ranges::none_of(names, [&](const std::string& name) { return is_table(folder / name); });
}

std::vector<std::filesystem::path> list_collection(const std::filesystem::path& root,
                                                   const ReadOptions& options, const Watch& watch) {
    Listing listing;
    listing.add(root, 0, watch);
    if (!listing.members.empty()) tell_of_others(root, listing, options);
    return std::move(listing.members);
}

bool is_empty_table(const std::filesystem::path& path, const Watch& watch) {
    if (is_no_plain_file(path)) return false;
    try {
        const std::unique_ptr<Source> file = open_file(path, watch);
        return file->random_access() != nullptr && parquet::read_footer(*file->random_access()).rows == 0;
    } catch (const Error& error) {
        if (error.kind() != ErrorKind::invalid_data) throw;
        return false;  // Its reader will say what is wrong.
    }
}

std::optional<std::string> EarlierParts::find_other_shape(std::optional<Shape> its) const {
    if (!its || !shape_ || its == shape_) return std::nullopt;
    return fmt::format("it has grids with {}, and what comes before it has {}", describe_houses(*its),
                       describe_houses(*shape_));
}

void EarlierParts::require_same_digits(const std::string& file, const EntrySpec& spec) {
    if (!counts_from_zero_) counts_from_zero_ = spec.counts_from_zero;
    if (!spec.counts_from_zero || spec.counts_from_zero == counts_from_zero_) return;
    const int first = spec.counts_from_zero == true ? 0 : 1;
    fail_usage(
        "{}: its digits seem to count from {}, and those before it from {}; if they are the same, give them "
        "with `ReadOptions::alphabet`",
        file, first, 1 - first);
}

CollectionInput::CollectionInput(const std::filesystem::path& root, const ReadOptions& given,
                                 const Watch& watch)
    : options_(given), watch_(watch) {
    options_.start = 0;
    options_.count.reset();
    const std::vector<std::filesystem::path> paths = list_collection(root, given, watch);
    if (paths.empty()) refuse_folder(root);
    for (const std::filesystem::path& path : paths) {
        if (!is_folder(path)) {
            members_.push_back({path, std::nullopt});
        } else if (const std::optional<Job> job = find_manifest(path); !job || job->range.count > 0) {
            members_.push_back({path, JobInput(path, options_, watch)});
        }
    }
    pass_empty_members();
    if (!has_next()) fail_data("{}: no grids: all its parts are empty", root.string());
}

void CollectionInput::pass_empty_members() {
    const auto is_empty = [&](const Member& member) {
        return member.job ? !member.job->has_next() : is_empty_table(member.path, watch_);
    };
    while (has_next() && is_empty(members_[next_])) ++next_;
}

InputPart CollectionInput::next(const EarlierParts& earlier) {
    Member& member = members_[next_];
    InputPart part = member.job ? member.job->next() : InputPart{member.path, options_};
    if (const auto fault = earlier.find_other_shape(part.options.shape); fault && member.job)
        fail_data("{}: {}", member.path.string(), *fault);
    if (earlier.shape()) part.options.shape = earlier.shape();
    if (!member.job) ++next_;
    pass_empty_members();
    return part;
}

std::uint64_t CollectionInput::skip(std::uint64_t records) {
    if (!has_next()) return 0;
    std::optional<JobInput>& job = members_[next_].job;
    return job ? job->skip(records) : 0;
}

}  // namespace sudokugen::detail
