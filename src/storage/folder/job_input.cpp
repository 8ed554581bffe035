#include "storage/folder/job_input.hpp"

#include <algorithm>
#include <cerrno>
#include <optional>
#include <string>

#include "base/support/fail.hpp"
#include "base/support/integers.hpp"
#include "storage/formats/reader.hpp"

namespace sudokugen::detail {
namespace {

Job job_in(const std::filesystem::path& root) {
    if (const std::optional<Job> job = find_manifest(root)) return *job;
    refuse_folder(root);
}

}  // namespace

void refuse_folder(const std::filesystem::path& root) {
    throw FileError(ErrorKind::io,
                    fmt::format("cannot read {}: Is a directory, and no job folder: {}", root.native(),
                                describe_lack_of_job(root)),
                    EISDIR, root);
}

ReadOptions options_for_parts(const Job& job, ReadOptions given) {
    require_shape(given, job.recipe.shape, "the job");
    given.shape = job.recipe.shape;
    if (given.regions && job.recipe.regions && given.regions != job.recipe.regions)
        fail_data("the job has other regions than `ReadOptions::regions` gives");
    if (job.recipe.regions) given.regions = job.recipe.regions;
    given.format = job.encoding.format;
    given.alphabet = job.encoding.alphabet;
    given.blank = job.encoding.blank;
    return given;
}

JobInput::JobInput(const std::filesystem::path& root, const ReadOptions& given, const Watch& watch)
    : folder_(root, job_in(root)), watch_(watch) {
    const Job& job = folder_.job();
    const std::string& name = folder_.root();
    try {
        options_ = options_for_parts(job, given);
    } catch (const Error& error) {
        fail_data("{}: {}", name, error.message());
    }
    if (given.format && given.format != options_.format)
        fail_data("{}: the job is in the {} format, not {}", name, to_string(*options_.format),
                  to_string(*given.format));
    if (!given.alphabet.empty() && given.alphabet != options_.alphabet)
        fail_usage("{}: the job states its own symbols, so leave out `ReadOptions::alphabet`", name);
    if (job.range.count == 0) fail_data("{}: no grids: the job is empty", name);

    const std::uint64_t start = std::min(given.start, job.range.count);
    const std::uint64_t count = std::min(given.count.value_or(job.range.count), job.range.count - start);
    next_ = first_ = start / job.grids_per_file;
    end_ = count == 0 ? first_ : divide_up(start + count, job.grids_per_file);

    // A long run should not end at a gap that could have been seen at once.
    Range missing{first_, 0};
    for (std::uint64_t part = first_; part < end_; ++part) {
        watch.check();
        if (folder_.is_missing(part)) {
            ++missing.count;
        } else if (missing.count > 0) {
            break;
        } else {
            ++missing.first;
        }
    }
    if (missing.count > 0)
        fail_data("{}; run the job again to finish it", to_string(folder_.missing(missing)));
}

Contents JobInput::contents() const {
    const Job& job = folder_.job();
    return {.shape = job.recipe.shape,
            .first = job.range.first,
            .count = job.range.count,
            .recipe = job.recipe,
            .digging = job.digging};
}

std::uint64_t JobInput::first_place() const {
    return first_ < end_ ? first_ * folder_.job().grids_per_file : folder_.job().range.count;
}

InputPart JobInput::next() {
    if (const auto fault = folder_.find_checksum_fault(next_, Caching::wanted, watch_))
        fail_data("{}: {}; run the job again to mend it", folder_.part_path(next_).string(), *fault);
    const Job& job = folder_.job();
    const std::uint64_t part = next_++;
    return {folder_.part_path(part), options_, folder_.grids_of(part).count,
            job.digging && job.encoding.format == Format::raw && !job.recipe.shape.has_regions()};
}

std::uint64_t JobInput::skip(std::uint64_t records) {
    const std::uint64_t in_part = folder_.job().grids_per_file;
    const std::uint64_t parts = has_next() ? std::min(records / in_part, end_ - next_ - 1) : 0;
    next_ += parts;
    return parts * in_part;
}

void JobInput::locate(Problem& problem) const {
    const std::uint64_t in_part = folder_.job().grids_per_file;
    problem.file = folder_.part_path((problem.grid - 1) / in_part);
    problem.grid = (problem.grid - 1) % in_part + 1;
}

}  // namespace sudokugen::detail
