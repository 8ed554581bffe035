// Files that are large enough to be written past the page cache.
#include <sys/wait.h>
#include <unistd.h>

#include <filesystem>
#include <memory>
#include <random>
#include <string>
#include <string_view>

#include "base/support/buffer.hpp"
#include "storage/io/output_file.hpp"
#include "support/shell.hpp"
#include "support/testing.hpp"

using namespace sudokugen;
using detail::DirectFile;
using detail::OutputFile;
using testing::contains;
using testing::Shell;
using testing::with_faults;

namespace {

struct NeverStops : detail::Watch {
    void check() const override {}
};

std::string random_bytes(std::size_t count) {
    std::string block(65'521, 0);  // A prime, so that bytes in the wrong place show.
    std::mt19937 random(1);
    for (char& byte : block) byte = static_cast<char>(random());
    std::string bytes;
    while (bytes.size() < count) bytes += block;
    return bytes;
}

/// Elsewhere the same tests cover the way through the cache, and no fault strikes.
bool goes_past_the_cache() {
#ifdef SUDOKUGEN_PLAIN_POSIX
    return false;
#else
    return testing::has("direct writes");
#endif
}

/// 24 MB, which is more than all the buffers.
const std::string kLargeRun = "sudokugen generate -c 3e5 --seed 1";

}  // namespace

TEST_CASE("a file has its bytes at any length around the edges of blocks and buffers", "[io][threads]") {
    constexpr std::size_t kStart = DirectFile::kStart;
    constexpr std::size_t kBuffer = DirectFile::kBufferBytes;
    const Shell shell;
    const NeverStops watch;
    const std::string all = random_bytes(kStart + 5 * kBuffer + 1);
    for (const std::size_t edge : {kStart, kStart + 512, kStart + 4096, kStart + 65'536, kStart + kBuffer,
                                   kStart + kBuffer + 65'536, kStart + 5 * kBuffer}) {
        for (const std::size_t length : {edge - 1, edge, edge + 1}) {
            // Pieces that end on the edges, that straddle them, and that span several.
            const std::size_t piece = length < edge ? length : length == edge ? 65'536 : 166'001;
            CAPTURE(length, piece);
            const std::string_view bytes = std::string_view(all).substr(0, length);
            OutputFile file(shell.path("file"), true, watch);
            for (std::size_t done = 0; done < length; done += piece)
                file.write(detail::as_bytes(bytes.substr(done, piece)));
            file.commit();
            CHECK((shell.read("file") == bytes));
        }
    }
    // What was reserved has been given back.
    CHECK(std::stoul(shell.out("du -k file")) < 23 << 10);
}

TEST_CASE("a job needs only three descriptors for each thread", "[io]") {
    // The limit has room for the standard streams, and whatever else the shell has open.
    CHECK_EXIT(Shell(),
               "open=(/proc/$$/fd/*); ulimit -n $((${#open[@]} + 3 * 16)); "
               "sudokugen generate -c 3.2e6 --grids-per-file 1e5 -j 16 --out-dir job",
               0, "");
}

TEST_CASE("a file system that refuses direct writes or reserving gets the same bytes", "[io]") {
    const Shell shell;
    const std::string fault = GENERATE("no-direct-open", "no-direct-write", "direct-ends", "no-fallocate",
                                       "direct-ends no-tmpfile");
    CAPTURE(fault);
    const testing::Outcome outcome =
        shell.run(with_faults(fault) + kLargeRun + " -o file && " + kLargeRun + " | cmp - file && ls -A");
    CHECK(outcome.out == "file\n");
    const bool needs_room =
        fault == "no-fallocate" && std::filesystem::space(shell.path("")).available < 5'000'000'000;
    if (goes_past_the_cache() && !needs_room) CHECK(contains(outcome.err, "fault: "));
}

TEST_CASE("direct writes need no further thread", "[io]") {
    CHECK(Shell().out(with_faults("one-thread") + kLargeRun + " -j 2 -o file && " + kLargeRun +
                      " | cmp - file && ls") == "file\n");
}

TEST_CASE("a limit on a file's size stops only a file that passes it", "[io]") {
    const Shell shell;
    CHECK_EXIT(shell, "ulimit -f 25000; " + kLargeRun + " -o fits", 0, "");
    CHECK_EXIT(shell, "ulimit -f 10001; " + kLargeRun + " -o large", 3, "File too large");
    CHECK(shell.out("ls") == "fits\n");
}

TEST_CASE("a fork during direct writes harms neither process", "[io]") {
    const Shell shell;
    const NeverStops watch;
    const std::string bytes = random_bytes(3 * DirectFile::kBufferBytes);
    auto file = std::make_unique<OutputFile>(shell.path("file"), false, watch);
    file->write(detail::as_bytes(bytes));
    const pid_t child = fork();
    if (child == 0) {
        const auto refusal =
            testing::error_of(ErrorKind::usage, [&] { file->write(detail::as_bytes(bytes)); });
        file.reset();
        _exit(refusal ? 0 : 1);
    }
    file->write(detail::as_bytes(bytes));
    int status = -1;
    waitpid(child, &status, 0);
    file->commit();
    CHECK(status == 0);
    CHECK((shell.read("file") == bytes + bytes));
}

TEST_CASE("a job's parts are checked past the cache too, and damage shows there", "[io][threads]") {
    const Shell shell;
    const std::string job =
        "sudokugen generate -n 4 --format raw -c 161184 --grids-per-file 91552 --seed 1 --out-dir job";
    shell.out(job);
    CHECK(shell.out("sudokugen verify job") == "161184 valid, 0 invalid\n");
    shell.out("dd if=/dev/zero of=job/part-00000.raw bs=1 seek=20M count=1 conv=notrunc,fsync status=none");
    CHECK(contains(shell.run("sudokugen verify job").out, "grid 81921: "));
    CHECK_EXIT(shell, job, 0, "1 parts kept, 1 written");
}

TEST_CASE("a check goes on through the cache where direct reads are refused", "[io]") {
    const Shell shell;
    shell.out(kLargeRun + " --out-dir job");
    const testing::Outcome outcome = shell.run(with_faults("direct-reads-end") + "sudokugen verify job");
    CHECK(outcome.out == "300000 valid, 0 invalid\n");
    if (goes_past_the_cache()) CHECK(contains(outcome.err, "fault: "));
}

TEST_CASE("a job has the same parts whether the threads share one, have one each, or work in teams",
          "[io][threads]") {
    CHECK(Shell().out(R"(for j in 1 2 3 12; do
            sudokugen generate -c 1e5 --grids-per-file 2e4 --seed 1 --format csv -j $j --out-dir $j; diff -r 1 $j
        done; sudokugen verify 12)") == "100000 valid, 0 invalid\n");
}

TEST_CASE("a compressed job that an earlier release began is resumed", "[io]") {
    CHECK(Shell().out(R"(cp -r "$SOURCE"/tests/data/job-v1-begun job
        sudokugen generate -c 30 --grids-per-file 10 --compress --out-dir job 2>&1 | grep resumed
        sudokugen convert job | cmp - <(sudokugen generate -c 30 --seed 1)
        sudokugen verify job)") == "sudokugen: resumed: 1 parts kept, 2 written\n30 valid, 0 invalid\n");
}

TEST_CASE("a run that waits for a slow disk still stops", "[io]") {
    const Shell shell;
    CHECK_EXIT(shell, with_faults("slow-disk") + "sudokugen generate -c 1e12 -o file --timeout 400ms", 4,
               "time budget");
    CHECK(shell.out("ls -A").empty());
}

// The plain twin of base/os has no direct writes.
#ifndef SUDOKUGEN_PLAIN_POSIX
TEST_CASE("a file that is being written takes at most twice its size", "[io]") {
    NEEDS("direct writes");
    const Shell shell;
    const NeverStops watch;
    shell.write("file", std::string(DirectFile::kStart, 'x'));
    const auto file = detail::os::Descriptor::open(shell.path("file"), detail::os::Access::write);
    std::unique_ptr<DirectFile> direct = DirectFile::try_to_open(file, detail::os::Access::write);
    REQUIRE(direct);
    const std::string bytes(2 * DirectFile::kBufferBytes, 'x');
    // Left unfinished, so that what it has reserved stays.
    CHECK(detail::DirectWriter(file, std::move(direct), watch).write(detail::as_bytes(bytes)) == 0);
    CHECK(std::filesystem::file_size(shell.path("file")) <= 2 * (DirectFile::kStart + bytes.size()));
}

TEST_CASE("a disk that fills during direct writes leaves no file, and a job goes on later", "[io]") {
    NEEDS("direct writes");
    const Shell shell;
    shell.write("old", "precious");
    // The first fails while it is still making grids, and the second only in its last bytes.
    for (const std::string& run : {kLargeRun, std::string("sudokugen generate -c 115100")})
        CHECK_EXIT(shell, with_faults("disk-fills") + run + " -o old --force", 3,
                   "cannot write old: No space left on device");
    const std::string job = kLargeRun + " --grids-per-file 15e4 --out-dir ";
    CHECK_EXIT(shell, with_faults("disk-fills no-tmpfile") + job + "job", 3, "No space left on device");
    CHECK(shell.out("cat old; ls -A job; " + job + "job; " + job + "whole; diff -r job whole") ==
          "preciouschecksums\nmanifest.json\n");
}
#endif
