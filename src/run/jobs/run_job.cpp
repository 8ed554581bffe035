// A part is good if it and its checksum both have their names and agree. Every file appears whole or not at
// all, and its bytes depend only on the manifest. So a crash leaves nothing to undo, and two processes that
// make the same part only do the same work twice.

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include "base/os/paths.hpp"
#include "base/support/fail.hpp"
#include "base/support/parallel.hpp"
#include "run/jobs/leftovers.hpp"
#include "run/jobs/plan.hpp"
#include "run/pipeline/puzzle_generation.hpp"
#include "run/pipeline/writer.hpp"
#include "storage/folder/job_folder.hpp"
#include "storage/folder/manifest.hpp"
#include "storage/io/checksum.hpp"
#include "storage/io/local_paths.hpp"
#include "storage/io/output_file.hpp"

namespace sudokugen {
namespace detail {
namespace {

namespace fs = std::filesystem;

class ChecksummedSink : public Sink {
public:
    explicit ChecksummedSink(Sink& sink) : sink_(sink) {}

    void write(std::span<const std::uint8_t> bytes) override {
        checksum_.add(bytes);
        sink_.write(bytes);
    }
    const Checksum& checksum() const { return checksum_; }

private:
    Sink& sink_;
    Checksum checksum_;
};

void make_folder(const fs::path& path) {
    std::error_code error;
    fs::create_directories(path, error);
    if (error)
        throw Error(ErrorKind::io, fmt::format("cannot create {}: {}", path.string(), error.message()));
}

/// Calls `write` unless `is_done`, and says whether it did. If another process finishes the same file
/// meanwhile, it may remove our hidden one; that failure loses nothing.
bool write_unless(const std::function<bool()>& is_done, const std::function<void()>& write) {
    if (is_done()) return false;
    try {
        write();
    } catch (const Error& error) {
        if (error.kind() > ErrorKind::io || !is_done()) throw;
    }
    return true;
}

/// Empty unless `here` is the same job, only longer.
Message advice_to_continue(const Job& there, Job here) {
    if (here.range.count <= there.range.count) return "";
    const std::uint64_t more = std::exchange(here.range.count, there.range.count) - there.range.count;
    if (!describe_difference(there, here).text.empty()) return "";
    return message(
        ". A job does not grow, but it can go on in another folder, with `Recipe::seed` {}, `Range::first` "
        "{} and `Range::count` {}",
        there.recipe.seed, there.range.first + there.range.count, more);
}

void require_same_job(const Job& there, const JobFolder& folder) {
    const Message difference = describe_difference(there, folder.job());
    if (!difference.text.empty())
        fail_usage("{} holds another job: {}{}", folder.root().string(), difference,
                   advice_to_continue(there, folder.job()));
}

/// Whether the folder has this job's claim. Throws if it has another's.
bool holds_claim(const JobFolder& folder) {
    const std::optional<Job> claim = find_claim(folder.root());
    if (claim) require_same_job(*claim, folder);
    return claim.has_value();
}

/// A link or a pipe in the place of a job's file is replaced, not written through.
fs::path cleared(const fs::path& path) {
    std::error_code error;
    const fs::file_status status = fs::symlink_status(path, error);
    if (fs::exists(status) && !fs::is_regular_file(status)) fs::remove(path, error);
    return path;
}

/// Whether the folder has this job's manifest. Throws if it is no place for the job.
bool holds_job(const JobFolder& folder) {
    const fs::path& root = folder.root();
    std::error_code error;
    if (!fs::is_directory(root, error)) return false;
    // Listed first: parts that another shard made meanwhile come with a manifest.
    const std::vector<std::string> names = list_folder(root);
    if (const std::optional<Job> there = find_manifest(root)) {
        require_same_job(*there, folder);
        return true;
    }
    const JobFiles& files = folder.files();
    const auto is_ours = [&](const std::string& name) {
        return name.starts_with(kPartPrefix) || name == files.checksums || name == files.checksum_list;
    };
    if (const auto stray = std::find_if(names.begin(), names.end(), is_ours); stray != names.end())
        fail_usage("{} has {} but no {}; use another folder", root.string(), *stray, files.manifest);
    if (std::ranges::count(names, files.manifest) > 0)
        fail_usage("{} is not the manifest of a sudokugen job", (root / files.manifest).string());
    return false;
}

/// Throws unless the folder can be written, or made.
void require_writable(const fs::path& folder) {
    fs::path nearest = folder;
    while (!os::permits(nearest / ".", os::Access::write)) {
        if (errno != ENOENT || nearest.empty()) fail_io("create", folder);
        nearest = nearest.parent_path();
    }
}

/// Throws whatever is wrong with the request itself, before the folder is touched.
JobFolder checked_folder(const Job& job, const fs::path& root, const RunOptions& options) {
    if (root.empty()) fail_usage("the job folder's name is empty");
    require_local(root);
    Generator(job.recipe).check(job.range, options);
    return {root, checked_job(job)};
}

/// The threads of a team make one part at a time together.
struct Teams {
    unsigned count;
    unsigned threads_each;
};

/// A part's bytes are hashed and written by one thread at a time, so the more teams the better. But at the
/// end of a job, a thread that is alone with a part leaves the others waiting.
Teams form_teams(std::uint64_t parts, unsigned threads) {
    constexpr unsigned kSmallestTeam = 4;
    if (parts >= 2 * std::uint64_t{threads}) return {threads, 1};
    const auto count = static_cast<unsigned>(
        std::max<std::uint64_t>(std::min<std::uint64_t>(parts, threads / kSmallestTeam), 1));
    return {count, static_cast<unsigned>(divide_up(threads, count))};
}

class JobRunner {
public:
    JobRunner(const JobFolder& folder, Run& run)
        : generator_(folder.job().recipe), folder_(folder), run_(run) {}

    JobReport run(Range parts) {
        if (folder_.job().digging) run_.count_puzzles();
        const Generation trial(generator_, folder_.grids_of(0), run_);
        claim_folder();
        count_parts_as_done(parts);
        const Leftovers earlier(folder_);

        const Teams teams =
            trial.is_one_at_a_time() ? Teams{1, run_.threads()} : form_teams(parts.count, run_.threads());
        std::atomic<std::uint64_t> next = 0;
        const auto serve = [&](std::size_t /*thread*/) {
            for (std::uint64_t i = next++; i < parts.count; i = next++) {
                try {
                    complete(parts.first + i, teams.threads_each);
                    remove_leftovers(earlier, parts.first + i);
                } catch (...) {
                    next = parts.count;
                    throw;
                }
            }
        };
        if (teams.count > 1 && run_.threads() > 1)
            Crew::current()->recruit(std::size_t{teams.count} * teams.threads_each);
        parallel_each(teams.count, serve);

        const Leftovers since(folder_);
        for (const std::string_view name : {folder_.files().manifest, kClaimName})
            since.remove_those_of(folder_.root() / name);
        for (std::uint64_t i = 0; i < parts.count; ++i) remove_leftovers(since, parts.first + i);
        if (const std::optional<std::string> list = folder_.checksum_list()) {
            const fs::path path = folder_.root() / folder_.files().checksum_list;
            write_unless([&] { return read_small_file(path, list->size() + 1) == list; },
                         [&] { write_whole_file(cleared(path), *list, true, run_); });
            since.remove_those_of(path);
        }
        return {run_.stats(), parts.count - kept_, kept_};
    }

private:
    /// Leaves the folder with this job's manifest, or throws.
    void claim_folder() const {
        const fs::path& root = folder_.root();
        make_folder(root);
        const std::string manifest = write_manifest(folder_.job());
        const auto is_held = [&] { return holds_job(folder_); };
        try {
            write_unless([&] { return is_held() || holds_claim(folder_) || is_held(); },
                         [&] { write_whole_file(root / kClaimName, manifest, false, run_); });
            write_unless(is_held,
                         [&] { write_whole_file(root / folder_.files().manifest, manifest, false, run_); });
        } catch (const Error&) {
            // The other job may have had its manifest, and removed its own claim, just before ours was made.
            if (os::exists(root / kUsualFiles.manifest) || os::exists(root / kUnderscoredFiles.manifest))
                os::unlink(root / kClaimName);
            throw;
        }
        os::unlink(root / kClaimName);
        make_folder(root / folder_.files().checksums);
    }

    /// The parts that are there count from the start, so that the progress tells how much is left to make.
    void count_parts_as_done(Range parts) {
        if (!run_.options().on_progress) return;
        double grids = 0;
        for (const std::string& name : list_folder(folder_.root())) {
            const std::optional<std::uint64_t> part = folder_.part_named(name);
            if (!part || *part < parts.first || *part - parts.first >= parts.count) continue;
            counted_.push_back(*part);
            grids += static_cast<double>(folder_.grids_of(*part).count);
        }
        run_.begin_work(grids);
    }

    void remove_leftovers(const Leftovers& leftovers, std::uint64_t part) const {
        leftovers.remove_those_of(folder_.part_path(part));
        leftovers.remove_those_of(folder_.checksum_path(part));
    }

    bool is_good(std::uint64_t part) const {
        std::error_code error;
        return fs::is_regular_file(folder_.part_path(part), error) &&
               !folder_.find_checksum_fault(part, Caching::needless, run_);
    }

    void complete(std::uint64_t part, unsigned threads) {
        const auto grids = static_cast<double>(folder_.grids_of(part).count);
        const double counted = std::ranges::binary_search(counted_, part) ? grids : 0;
        const auto make = [&] {
            run_.advance(-counted);
            write(part, threads);
        };
        if (write_unless([&] { return is_good(part); }, make)) return;
        ++kept_;
        run_.advance(grids - counted);
    }

    std::unique_ptr<Generation> generation_of(Range grids) const {
        const Job& job = folder_.job();
        if (!job.digging) return std::make_unique<Generation>(generator_, grids, run_);
        return std::make_unique<PuzzleGeneration>(PuzzleGenerator(job.recipe, *job.digging), grids,
                                                  resolve(job.encoding, {}).format, run_);
    }

    void write(std::uint64_t part, unsigned threads) {
        const Range grids = folder_.grids_of(part);
        const std::unique_ptr<Generation> generation = generation_of(grids);
        generation->keep_to(threads);
        OutputFile file(cleared(folder_.part_path(part)), true, run_);
        ChecksummedSink sink(file);
        Writer(*generation, resolve(folder_.job().encoding, {}), run_).write_all(sink);
        // The checksum's file takes two descriptors, and a thread is to hold no more than three.
        file.finish_direct_writes();
        write_whole_file(cleared(folder_.checksum_path(part)),
                         sink.checksum().line_for(folder_.part_name(part)), true, run_);
        file.commit();
    }

    Generator generator_;
    const JobFolder& folder_;
    Run& run_;
    std::vector<std::uint64_t> counted_;  ///< Ascending, as their names are.
    std::atomic<std::uint64_t> kept_ = 0;
};

}  // namespace
}  // namespace detail

JobReport run_job(const Job& job, const std::filesystem::path& folder, Shard shard,
                  const RunOptions& options) {
    const detail::JobFolder names = detail::checked_folder(job, folder, options);
    detail::Run run(options);
    return detail::JobRunner(names, run).run(Range{0, names.parts()}.shard(shard));
}

void check_job(const Job& job, const std::filesystem::path& folder, const RunOptions& options) {
    const detail::JobFolder names = detail::checked_folder(job, folder, options);
    if (!detail::holds_job(names)) detail::holds_claim(names);
    detail::require_writable(folder);
}

}  // namespace sudokugen
