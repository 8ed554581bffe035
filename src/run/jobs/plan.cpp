// What a job will be, worked out without making any of it.
#include "run/jobs/plan.hpp"

#include "base/support/fail.hpp"
#include "core/puzzles/request.hpp"
#include "run/jobs/size_estimate.hpp"
#include "storage/folder/job_folder.hpp"
#include "storage/folder/manifest.hpp"
#include "storage/formats/encoder.hpp"

namespace sudokugen {
namespace detail {

Contents contents_of(const Job& job) {
    const bool is_one_a_file = traits_of(job.encoding.format.value_or(Format::line)).holds_one_puzzle;
    return {.shape = job.recipe.shape,
            .first = job.range.first,
            .count = is_one_a_file ? 1 : job.range.count,
            .recipe = job.recipe,
            .payload = job.digging ? Payload::pairs : Payload::grids,
            .digging = job.digging,
            .has_ratings = asks_for_ratings(job.digging)};
}

Job checked_job(const Job& job) {
    const Generator generator(job.recipe);
    if (job.digging) check_digging(job.recipe, *job.digging);
    const FileEncoding encoding = resolve(job.encoding, {}, usual_format(job.recipe, job.digging));
    make_encoder(contents_of(job), encoding);
    if (job.digging) require_room_for_ratings(encoding.format, *job.digging);
    if (job.encoding.format == Format::pretty && contents_of(job).needs_its_regions())
        fail_usage(
            "the regions that the pretty format draws cannot be read back, so a job of it needs "
            "`Recipe::regions`");
    return with_defaults(job, generator.recipe().method);
}

}  // namespace detail

JobPlan plan_job(const Job& job) {
    const Job whole = detail::checked_job(job);
    return {detail::part_count(whole), whole.grids_per_file,
            job.range.count == 0 ? 0 : detail::estimate_bytes(whole)};
}

Range grids_of_shard(const Job& job, Shard shard) {
    const detail::JobFolder names({}, detail::with_defaults(job, job.recipe.method));
    const Range parts = Range{0, names.parts()}.shard(shard);
    if (parts.count == 0) return {job.range.first, 0};
    const Range first = names.grids_of(parts.first);
    const Range last = names.grids_of(parts.first + parts.count - 1);
    return {first.first, last.first - first.first + last.count};
}

}  // namespace sudokugen
