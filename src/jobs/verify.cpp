#include <unistd.h>

#include "jobs/checksum.hpp"
#include "jobs/duplicates.hpp"
#include "jobs/input_file.hpp"
#include "jobs/job_folder.hpp"
#include "support/fail.hpp"

namespace sudokugen {
namespace detail {
namespace {

namespace fs = std::filesystem;

/// Lends a source to a reader, and adds what passes to a checksum.
class ChecksummedSource : public Source {
public:
    ChecksummedSource(Source& source, Checksum& checksum) : source_(source), checksum_(checksum) {}

    std::size_t read(std::span<std::uint8_t> into) override {
        const std::size_t count = source_.read(into);
        checksum_.add(into.first(count));
        return count;
    }
    std::optional<std::uint64_t> size() const override { return source_.size(); }

private:
    Source& source_;
    Checksum& checksum_;
};

class Verifier {
public:
    Verifier(const VerifyOptions& what, Run& run) : what_(what), run_(run) {}

    void verify(const fs::path& path) {
        std::error_code error;
        if (path != "-" && fs::is_directory(path, error)) return verify_job(path);
        verify_grids(open_file(path, run_), path, what_.read);
    }

    Verdict finish() {
        verdict_.duplicates = duplicates_.report([&](const Problem& problem) { tell(problem); });
        return verdict_;
    }

private:
    /// Returns the number of grids, valid or not.
    std::uint64_t verify_grids(std::unique_ptr<Source> source, const fs::path& path,
                               const ReadOptions& options) {
        const std::uint64_t before = verdict_.valid + verdict_.invalid;
        if (what_.duplicates) duplicates_.start_file(input_name(path));
        Reading(std::move(source), path, options, run_)
            .run({}, [&](const CheckedBlock& block, std::size_t /*slot*/) {
                verdict_.valid += block.count() - block.invalid_count();
                verdict_.invalid += block.invalid_count() + (block.damage ? block.damage->grids : 0);
                verdict_.bad_files += block.damage && block.damage->grids == 0 ? 1 : 0;
                for (const Problem& problem : block.problems) tell(problem);
                if (what_.duplicates) duplicates_.add(block);
            });
        return verdict_.valid + verdict_.invalid - before;
    }

    void verify_job(const fs::path& root) {
        std::optional<Job> job;
        try {
            job = find_job(root);
        } catch (const Error& error) {
            if (error.kind() != ErrorKind::invalid_data) throw;
            return blame(root, error.what());
        }
        if (!job) return blame(root, fmt::format("this is no job folder: it has no {}", kManifestName));

        if (const std::optional<Shape>& shape = what_.read.shape; shape && *shape != job->recipe.shape) {
            return blame(
                root, fmt::format("the job has {} boxes, not {}", job->recipe.shape.name(), shape->name()));
        }
        const JobFolder folder(root, *job);
        for (std::uint64_t part = 0; part < folder.parts(); ++part) verify_part(folder, part);
        for (const std::string& name : list_folder(root)) {
            if (name.starts_with(kPartPrefix) && !folder.is_part_name(name))
                blame(root / name, "is not one of this job's parts");
        }
        if (const std::optional<std::string> list = folder.checksum_list()) {
            const std::optional<std::string> found = read_small_file(root / kChecksumList, list->size() + 1);
            if (found && found != list) blame(root / kChecksumList, "differs from the parts' own checksums");
        }
    }

    void verify_part(const JobFolder& folder, std::uint64_t part) {
        run_.check();
        const fs::path path = folder.part_path(part);
        std::error_code error;
        if (!fs::exists(path, error) && !error) {
            ++verdict_.missing_parts;
            return tell({path.string(), 0, 0, "missing"});
        }
        const Job& job = folder.job();
        const std::unique_ptr<Source> file = open_file(path, run_);
        Checksum checksum;
        const std::uint64_t grids =
            verify_grids(std::make_unique<ChecksummedSource>(*file, checksum), path,
                         {job.recipe.shape, job.encoding.format, job.encoding.alphabet});
        add_rest(*file, checksum);

        const std::optional<std::string> recorded = read_small_file(folder.checksum_path(part), 256);
        const std::uint64_t expected = folder.grids_of(part).count;
        if (recorded != checksum.line_for(folder.part_name(part)))
            blame(path, recorded ? "does not match its checksum" : "has no checksum");
        if (grids != expected) blame(path, fmt::format("has {} grids, not {}", grids, expected));
    }

    void blame(const fs::path& file, const std::string& what) {
        ++verdict_.bad_files;
        tell({file.string(), 0, 0, what});
    }

    void tell(const Problem& problem) const {
        if (what_.on_problem) what_.on_problem(problem);
    }

    const VerifyOptions& what_;
    Run& run_;
    Verdict verdict_;
    DuplicateFinder duplicates_;
};

}  // namespace
}  // namespace detail

Verdict verify(std::span<const std::filesystem::path> paths, const VerifyOptions& what,
               const RunOptions& options) {
    // A mistyped name should not surface only after hours on the files before it.
    for (const std::filesystem::path& path : paths) {
        if (path != "-" && access(path.c_str(), R_OK) != 0) detail::fail_io("open", path.string());
    }
    detail::Run run(options);
    detail::Verifier verifier(what, run);
    for (const std::filesystem::path& path : paths) verifier.verify(path);
    return verifier.finish();
}

}  // namespace sudokugen
