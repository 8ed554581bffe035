#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "api/files/verifier.hpp"
#include "base/os/paths.hpp"
#include "base/support/fail.hpp"
#include "storage/folder/collection.hpp"
#include "storage/formats/format.hpp"
#include "storage/io/checksum.hpp"
#include "storage/io/input_file.hpp"
#include "storage/io/local_paths.hpp"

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
    const RandomAccess* random_access() const override { return source_.random_access(); }

private:
    Source& source_;
    Checksum& checksum_;
};

/// Where other programs open the whole folder, they would also load a file of any other name.
bool passes_for_part(const std::string& name, const Job& job) {
    const Format format = job.encoding.format.value_or(Format::line);
    const bool is_hidden = name.starts_with('_') || name.starts_with('.');
    return name.starts_with(kPartPrefix) ||
           (traits_of(format).opens_by_folder && !is_hidden && format_of_suffix(name) == format);
}

class JobVerifier {
public:
    JobVerifier(Verifier& files, const VerifyOptions& what, const Run& run)
        : files_(files), what_(what), run_(run) {}

    void verify(const fs::path& root) {
        std::optional<Job> job;
        try {
            job = find_manifest(root);
            if (!job) fail_data("this is no job folder: {}", describe_lack_of_job(root));
            if (const std::optional<Format> named = what_.read.format; named && named != job->encoding.format)
                fail_data("the job is in the {} format, not {}",
                          to_string(job->encoding.format.value_or(Format::line)), to_string(*named));
            known_ = options_for_parts(*job, {.shape = what_.read.shape,
                                              .puzzles = what_.read.puzzles || job->digging,
                                              .variant = what_.read.variant,
                                              .regions = what_.read.regions});
        } catch (const Error& error) {
            if (error.kind() != ErrorKind::invalid_data) throw;
            return files_.blame(root, error.message());
        }
        const JobFolder folder(root, *job);
        if (what_.shard.total > std::max<std::uint64_t>(folder.parts(), 1)) {
            remark(what_.read,
                   message("{}: there are more shards than its {} parts, so some have nothing to do",
                           root.string(), folder.parts()));
        }
        verify_parts(folder, Range{0, folder.parts()}.shard(what_.shard));
        if (what_.shard.index == 0) verify_other_files(folder);
    }

private:
    void verify_parts(const JobFolder& folder, Range parts) {
        Range missing{0, 0};
        for (std::uint64_t part = parts.first; part < parts.first + parts.count; ++part) {
            run_.check();
            if (folder.is_missing(part)) {
                if (missing.count++ == 0) missing.first = part;
                continue;
            }
            if (missing.count > 0) files_.miss(folder.missing(std::exchange(missing, {0, 0})));
            verify_part(folder, part);
        }
        if (missing.count > 0) files_.miss(folder.missing(missing));
    }

    void verify_part(const JobFolder& folder, std::uint64_t part) {
        const fs::path path = folder.part_path(part);
        const Job& job = folder.job();
        if (is_no_plain_file(path)) return files_.blame(path, std::string(kNoPlainFile));
        const std::unique_ptr<Source> file = open_file(path, run_, Caching::needless);
        Checksum checksum;
        const std::uint64_t grids =
            files_.verify(std::make_unique<ChecksummedSource>(*file, checksum), path, known_,
                          job.digging && job.digging->any_solutions && !what_.read.puzzles);
        add_rest(*file, checksum);

        if (const auto fault = folder.find_checksum_fault(part, checksum))
            files_.blame(path, std::string(*fault));
        const std::uint64_t expected = folder.grids_of(part).count;
        if (grids != expected) files_.blame(path, fmt::format("has {} grids, not {}", grids, expected));
    }

    void verify_other_files(const JobFolder& folder) {
        for (const std::string& name : list_folder(folder.root())) {
            if (passes_for_part(name, folder.job()) && !folder.part_named(name))
                files_.blame(folder.root() / name, "is not one of this job's parts");
        }
        if (const std::optional<std::string> list = folder.checksum_list()) {
            const fs::path path = folder.root() / folder.files().checksum_list;
            const std::optional<std::string> found = read_small_file(path, list->size() + 1);
            if (found && found != list) files_.blame(path, "differs from the parts' own checksums");
        }
    }

    Verifier& files_;
    const VerifyOptions& what_;
    const Run& run_;
    ReadOptions known_;
};

void refuse_shard_of(const fs::path& path) {
    fail_usage("`VerifyOptions::shard` slices the parts of a job, and {} is no job folder", input_name(path));
}

void verify_path(const fs::path& path, Verifier& verifier, const VerifyOptions& what, const Run& run) {
    if (!is_folder(path)) {
        if (what.shard.total > 1) refuse_shard_of(path);
        verifier.verify(open_file(path, run, Caching::if_small), path, what.read);
        return;
    }
    std::vector<fs::path> members;
    if (!is_job_folder(path)) members = list_collection(path, what.read, run);
    if (members.empty()) return JobVerifier(verifier, what, run).verify(path);
    std::erase_if(members, [&](const fs::path& member) { return is_empty_table(member, run); });
    if (members.empty()) verifier.blame(path, "no grids: all its parts are empty");
    verifier.begin_collection();
    for (const fs::path& member : members) verify_path(member, verifier, what, run);
    verifier.end_collection();
}

void check_request(std::span<const fs::path> paths, const VerifyOptions& what) {
    if (what.minimal && !what.read.puzzles)
        fail_usage("`VerifyOptions::minimal` needs `ReadOptions::puzzles`");
    if (what.any_solutions && !what.read.puzzles)
        fail_usage("`VerifyOptions::any_solutions` needs `ReadOptions::puzzles`");
    if (what.any_solutions && (what.minimal || what.equivalents))
        fail_usage(
            "`VerifyOptions::any_solutions` rules out {}, which is for puzzles with one solution",
            what.minimal ? message("`VerifyOptions::minimal`") : message("`VerifyOptions::equivalents`"));
    if (what.read.start != 0 || what.read.count)
        fail_usage("a check takes no slice; for a job, use `VerifyOptions::shard`");
    Range().shard(what.shard);
    const bool is_sharded = what.shard.total > 1;
    if (is_sharded && (what.duplicates || what.equivalents))
        fail_usage(
            "`VerifyOptions::shard` would miss the repeats between shards, so look for repeats in one run");
    // A mistyped name should not surface only after hours on the files before it.
    for (const fs::path& path : paths) {
        require_local(path);
        if (path != "-" && !os::permits(path, os::Access::read)) fail_io("open", path);
        if (is_sharded && !is_folder(path)) refuse_shard_of(path);
    }
}

}  // namespace
}  // namespace detail

Verdict verify(std::span<const std::filesystem::path> paths, const VerifyOptions& what,
               const RunOptions& options) {
    detail::check_request(paths, what);
    detail::Run run(options);
    detail::Verifier verifier(what, run);
    for (const std::filesystem::path& path : paths) detail::verify_path(path, verifier, what, run);
    return verifier.finish();
}

}  // namespace sudokugen
