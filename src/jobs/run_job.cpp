// A part is good if it and its checksum both have their names and agree. Every file appears whole or not at
// all, and its bytes depend only on the manifest. So a crash leaves nothing to undo, and two processes that
// make the same part only do the same work twice.
#include <algorithm>

#include "jobs/checksum.hpp"
#include "jobs/input_file.hpp"
#include "jobs/job_folder.hpp"
#include "jobs/manifest.hpp"
#include "jobs/output_file.hpp"
#include "support/fail.hpp"
#include "support/parallel.hpp"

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

class JobRunner {
public:
    JobRunner(const Generator& generator, const JobFolder& folder, Run& run)
        : generator_(generator), folder_(folder), run_(run) {}

    JobReport run(Range parts) {
        // Whatever is wrong with the request must show before the folder is touched.
        const Generation trial(generator_, folder_.grids_of(0), run_);
        writer_for(folder_.grids_of(0));
        claim_folder();
        clear_leftovers();

        // With parts to spare, each thread makes its own, and one's wait for the disk holds up no other.
        const bool side_by_side =
            !trial.is_one_at_a_time() && parts.count >= 2 * std::uint64_t{run_.threads()};
        std::atomic<std::uint64_t> next = 0;
        const auto serve = [&](std::size_t /*thread*/) {
            for (std::uint64_t i = next++; i < parts.count; i = next++) {
                try {
                    complete(parts.first + i, side_by_side);
                } catch (...) {
                    next = parts.count;
                    throw;
                }
            }
        };
        run_.execute([&] { parallel_each(side_by_side ? run_.threads() : 1, serve); });

        if (const std::optional<std::string> list = folder_.checksum_list()) {
            const fs::path path = folder_.root() / kChecksumList;
            if (read_small_file(path, list->size() + 1) != list) write_whole_file(path, *list, true, run_);
        }
        clear_leftovers();
        return {run_.stats(), parts.count - kept_, kept_};
    }

private:
    Writer writer_for(Range grids) const {
        const Job& job = folder_.job();
        return {{job.recipe.shape, grids.first, grids.count, job.recipe}, job.encoding, run_};
    }

    /// Leaves the folder with this job's manifest, or throws.
    void claim_folder() const {
        const fs::path& root = folder_.root();
        make_folder(root);
        // Listed first: parts that another shard made meanwhile come with a manifest.
        const std::vector<std::string> names = list_folder(root);
        std::optional<Job> there = find_job(root);
        if (!there) {
            const auto is_ours = [](const std::string& name) {
                return name.starts_with(kPartPrefix) || name == kChecksumFolder || name == kChecksumList;
            };
            if (const auto stray = std::find_if(names.begin(), names.end(), is_ours); stray != names.end()) {
                fail_usage("{} has {} but no {}; use another folder", root.string(), *stray, kManifestName);
            }
            try {
                write_whole_file(root / kManifestName, write_manifest(folder_.job()), false, run_);
            } catch (const Error& error) {
                if (error.kind() != ErrorKind::usage) throw;  // Otherwise another shard was faster.
            }
            there = find_job(root);
        }
        const std::string difference =
            there ? describe_difference(*there, folder_.job()) : "its manifest is unreadable";
        if (!difference.empty()) fail_usage("{} holds another job: {}", root.string(), difference);
        make_folder(root / kChecksumFolder);
    }

    void clear_leftovers() const {
        for (const std::string& name : list_folder(folder_.root())) {
            const std::string target = target_of_leftover(name);
            if (target == kManifestName || target == kChecksumList || folder_.is_part_name(target))
                remove_if_abandoned(folder_.root() / name);
        }
        for (const std::string& name : list_folder(folder_.root() / kChecksumFolder)) {
            if (target_of_leftover(name).ends_with(".xxh"))
                remove_if_abandoned(folder_.root() / kChecksumFolder / name);
        }
    }

    bool is_good(std::uint64_t part) const {
        const std::optional<std::string> recorded = read_small_file(folder_.checksum_path(part), 256);
        std::error_code error;
        if (!recorded || !fs::is_regular_file(folder_.part_path(part), error)) return false;
        Checksum checksum;
        add_rest(*open_file(folder_.part_path(part), run_), checksum);
        return checksum.line_for(folder_.part_name(part)) == *recorded;
    }

    void complete(std::uint64_t part, bool on_one_thread) {
        const Range grids = folder_.grids_of(part);
        if (is_good(part)) {
            ++kept_;
            return run_.advance(static_cast<double>(grids.count));
        }
        Generation generation(generator_, grids, run_);
        if (on_one_thread) generation.keep_to_one_thread();
        // A link or a pipe in the part's place is replaced, not written through.
        std::error_code error;
        const fs::file_status status = fs::symlink_status(folder_.part_path(part), error);
        if (fs::exists(status) && !fs::is_regular_file(status)) fs::remove(folder_.part_path(part), error);
        OutputFile file(folder_.part_path(part), true, run_);
        ChecksummedSink sink(file);
        writer_for(grids).write_all(generation, sink);
        write_whole_file(folder_.checksum_path(part), sink.checksum().line_for(folder_.part_name(part)), true,
                         run_);
        file.commit();
    }

    const Generator& generator_;
    const JobFolder& folder_;
    Run& run_;
    std::atomic<std::uint64_t> kept_ = 0;
};

}  // namespace
}  // namespace detail

JobReport run_job(const Job& job, const std::filesystem::path& folder, Shard shard,
                  const RunOptions& options) {
    if (folder.empty()) detail::fail_usage("the job folder's name is empty");
    const Generator generator(job.recipe);
    generator.check(job.range, options);
    const detail::JobFolder names(folder, detail::with_defaults(job, generator.recipe().method));
    detail::Run run(options);
    return detail::JobRunner(generator, names, run).run(Range{0, names.parts()}.shard(shard));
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
