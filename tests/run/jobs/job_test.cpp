#include <algorithm>
#include <chrono>
#include <random>
#include <string>
#include <thread>
#include <vector>

#include "support/shell.hpp"
#include "support/testing.hpp"

using namespace sudokugen;
using testing::contains;
using testing::Shell;

namespace {

/// Ten parts, the last one short.
const std::string kJob = "sudokugen generate -c 9500 --start 3 --grids-per-file 1000 --seed 7 ";

}  // namespace

TEST_CASE("a job's parts are its grids in order with checksums that xxhsum accepts", "[jobs][threads]") {
    NEEDS("xxhsum", "python3");
    const Shell shell;
    CHECK(shell.out(kJob + R"(--out-dir a/job
        cat a/job/part-* | cmp - <(sudokugen generate -c 9500 --start 3 --seed 7)
        (cd a/job; xxhsum -c checksums.xxh | grep -c OK; xxhsum -cq checksums/*)
        /usr/bin/python3 -c 'import json; m = json.load(open("a/job/manifest.json")); print(m["seed"], m["method"], m["stream_version"])'
        sudokugen verify a/job)") == "10\n7 exact 1\n9500 valid, 0 invalid\n");
    CHECK(shell.out("sudokugen generate -c 3 --grids-per-file 2 --format npy --compress --out-dir b; ls b; "
                    "sudokugen verify b") ==
          "checksums\nchecksums.xxh\nmanifest.json\npart-00000.npy.zst\npart-00001.npy.zst\n3 valid, 0 "
          "invalid\n");
}

TEST_CASE("a manifest's checksum is that of the released format, also for an alphabet that needs escaping",
          "[jobs]") {
    const Shell shell;
    shell.out(
        R"(sudokugen puzzles -n 2 -c 3 --seed 18446744073709551615 --clues 5..7 --alphabet "a\\'d" --out-dir job)");
    // What release 1.1.0 writes for this job.
    CHECK(contains(shell.read("job/manifest.json"), R"("checksum": "9ed2997c93d82b7f243e5d0451bbee4d")"));
    CHECK_EXIT(shell, R"(sed -i '1s/^/\xEF\xBB\xBF/; s/$/\r/' job/manifest.json; sudokugen verify job)", 0,
               "");
    CHECK_EXIT(shell,
               R"(sed -i 's/"count": 3/"count": "3"/' job/manifest.json; sudokugen puzzles --out-dir job)", 1,
               R"(its "count" is missing or of the wrong type)");
}

TEST_CASE("jobs of every format verify", "[jobs]") {
    CHECK(Shell().out(R"(
        for n in 1 2 3 6; do
            for format in line grid pretty csv jsonl json raw npy packed; do
                sudokugen generate --seed 1 -n $n -c 3 --grids-per-file 2 --format $format --out-dir $n$format
            done
        done
        sudokugen generate --seed 1 -n 2 -c 3 --format rank --out-dir ranks
        sudokugen generate --seed 1 -n 2 -c 3 --format csv --alphabet 'x0?.' --out-dir symbols
        sudokugen verify *)") == "114 valid, 0 invalid\n");
}

TEST_CASE("verify lists what is wrong with a job and resuming mends just that", "[jobs][threads]") {
    const Shell shell;
    shell.out(kJob + R"(--out-dir whole
        cp -r whole job
        cd job
        rm part-00002.txt part-00009.txt checksums/00004.xxh
        cp part-00000.txt ../victim
        ln -sf ../victim part-00001.txt
        truncate -s 820 part-00003.txt
        touch .part-00005.txt.0123456789abcdef.tmp checksums/.00005.xxh.0123456789abcdef.tmp
        stat -c %i part-00006.txt >../inode)");
    const testing::Outcome check = shell.run("sudokugen verify job");
    CHECK(check.code == 1);
    for (const char* problem : {"part-00001.txt: does not match its checksum", "part-00002.txt: missing",
                                "part-00003.txt: has 10 grids, not 1000", "part-00004.txt: has no checksum",
                                "part-00009.txt: missing", "2 parts missing\n7010 valid, 0 invalid\n"}) {
        CHECK(contains(check.out, problem));
    }
    // No seed: the manifest's is used.
    CHECK_EXIT(shell, "sudokugen generate -c 9500 --start 3 --grids-per-file 1000 --out-dir job", 0,
               "5 parts kept, 5 written");
    CHECK(shell.out("diff -r job whole; cmp victim job/part-00000.txt; stat -c %i job/part-00006.txt") ==
          shell.read("inode"));
    CHECK(contains(shell.run("touch job/part-00010.txt; sudokugen verify job").out,
                   "not one of this job's parts"));
    CHECK(contains(shell.run("mkdir empty; sudokugen verify empty").out, "no manifest.json"));
}

TEST_CASE("resuming leaves other people's files and live temporary ones alone", "[jobs]") {
    NEEDS("flock");
    const Shell shell;
    CHECK(shell.out("mkdir job; touch job/notes.tmp job/.notes.0123456789abcdef.tmp\n"
                    "flock job/.part-00001.txt.0123456789abcdef.tmp " +
                    kJob + "--out-dir job; ls -A job | grep -c tmp") == "3\n");
}

TEST_CASE("a folder holds one job only", "[jobs]") {
    const Shell shell;
    shell.out(kJob + "--out-dir job; cp -r job before");
    CHECK_EXIT(shell, "sudokugen generate -c 9500 --start 3 --grids-per-file 1000 --seed 8 --out-dir job", 2,
               "--seed is 7 there and 8 here");
    CHECK_EXIT(shell, "sudokugen generate -c 9000 --start 3 --grids-per-file 1000 --out-dir job", 2,
               "--count is 9500 there and 9000 here");
    for (const std::string option : {"--box 2x3", "--method coloring", "--unique", "--format csv",
                                     "--compress", "--alphabet abcdefghi"}) {
        CHECK_EXIT(shell, kJob + option + " --out-dir job", 2, option.substr(0, option.find(' ')) + " is ");
    }
    CHECK_EXIT(shell, kJob + "--method exact --out-dir job && diff -r job before", 0, "10 parts kept");
    CHECK_EXIT(shell, "sudokugen generate --shard 0/2 --out-dir job", 2, "--seed");
    CHECK_EXIT(shell, "sed -i 's/\"seed\": 7/\"seed\": 6/' job/manifest.json; " + kJob + "--out-dir job", 1,
               "damaged");
    CHECK_EXIT(shell,
               "sed -i 's/\"stream_version\": 1/\"stream_version\": 9/' job/manifest.json; " + kJob +
                   "--out-dir job",
               2, "stream_version 9");
    CHECK_EXIT(shell, "rm job/manifest.json; " + kJob + "--out-dir job", 2, "no manifest.json");
    CHECK_EXIT(shell, "sudokugen generate --alphabet ab --out-dir never || test ! -e never", 0, "--alphabet");
    CHECK_EXIT(shell, "sudokugen generate -c 1e9 --grids-per-file 1 --out-dir never", 2,
               "--grids-per-file must be at least 100");
}

TEST_CASE("a dry run refuses what the job would and writes nothing", "[jobs]") {
    const Shell shell;
    CHECK(shell.out(kJob + "--out-dir a/job --dry-run -j 1 | sed -E 's/[0-9]+ seconds?/T/'; ls") ==
          "10 parts of up to 1000 grids, about 779 kB in all, and roughly T on 1 thread\n");
    shell.out(kJob + "--out-dir job; touch file");
    CHECK_EXIT(shell, kJob + "--out-dir job --dry-run --unique", 2, "holds another job");
    CHECK_EXIT(shell, kJob + "--out-dir new --dry-run -n 4 --format rank", 2, "ranks");
    CHECK_EXIT(shell, kJob + "--out-dir file/job --dry-run", 3, "Not a directory");
}

TEST_CASE("a dry run's time grows with the job, and is a bound where not even one record gets done",
          "[jobs]") {
    const Shell shell;
    CHECK(contains(shell.out("sudokugen generate -n 255 -c 1e6 --out-dir job --dry-run -j 1"),
                   "years on 1 thread"));
    CHECK(contains(shell.out("sudokugen puzzles --clues 17 --seed 1 --out-dir job --dry-run"),
                   "perhaps far more than"));
}

TEST_CASE("a resumed job's progress starts with all the parts that are there, and takes back a damaged one",
          "[jobs]") {
    const Shell shell;
    const Job job{.range = {0, 950}, .grids_per_file = 100};
    run_job(job, shell.path("job"));
    shell.out("rm job/part-00000.txt; echo >>job/part-00001.txt");
    std::vector<double> reports;
    // Each report waits until the next is due, so that none is left out.
    const auto note = [&](double done) {
        reports.push_back(done);
        std::this_thread::sleep_for(std::chrono::milliseconds(101));
    };
    CHECK(run_job(job, shell.path("job"), {0, 2}, {.threads = 1, .on_progress = note}).parts_written == 2);
    CHECK(reports.front() == 400);
    CHECK(std::ranges::max(reports) == 500);
    CHECK(!std::ranges::is_sorted(reports));
}

TEST_CASE("shards fill one folder at once, twice over or with another K", "[jobs][threads]") {
    const Shell shell;
    CHECK(shell.out(kJob +
                    "--out-dir whole\n"
                    "for i in 0 1 2 0 1 2; do " +
                    kJob +
                    "--shard $i/3 --out-dir twice & pids+=($!); done\n"
                    "for pid in ${pids[@]}; do wait $pid; done\n" +
                    kJob +
                    "--shard 1/3 --out-dir mixed; ls mixed | grep -c part\n"
                    "seq 0 15 | xargs -P 4 -I {} " +
                    kJob +
                    "--shard {}/16 -j 1 --out-dir mixed\n"
                    "diff -r whole twice; diff -r whole mixed") == "3\n");
}

TEST_CASE("GNU parallel can run the shards of a job", "[jobs]") {
    NEEDS("parallel");
    CHECK_EXIT(Shell(),
               kJob + "--out-dir whole && parallel " + kJob +
                   "--shard {}/16 -j 1 --out-dir shared ::: {0..15} && diff -r whole shared",
               0, "");
}

TEST_CASE("a job killed at random moments resumes to identical bytes", "[jobs][threads]") {
    const Shell shell;
    const std::string job =
        "sudokugen generate -n 4 --method las-vegas -c 12000 --grids-per-file 20 --seed 5 -j 2 --compress "
        "--out-dir ";
    shell.out(job + "whole");
    std::mt19937 random(1);
    int kills = 0;
    // The waits grow, so that a slow machine gets through too.
    for (unsigned longest = 30;; longest += longest / 4) {
        const std::string wait = std::to_string(static_cast<double>(5 + random() % longest) / 1000);
        const int code =
            shell.run(std::string("timeout -s KILL ").append(wait).append(" ").append(job).append("killed"))
                .code;
        if (code == 0) break;
        REQUIRE(code == 137);
        ++kills;
        // Whatever has a part's name is whole.
        REQUIRE(shell.run("diff -r killed whole | grep 'differ$'").out.empty());
    }
    CHECK(kills >= 2);
    CHECK(shell.out("diff -r killed whole").empty());
}

TEST_CASE("a stopped job says how to resume", "[jobs][threads]") {
    const Shell shell;
    const std::string job = "sudokugen generate -n 4 --method las-vegas -c 1e9 --out-dir job";
    CHECK_EXIT(shell, testing::signalled(job, "INT", "test -e job/checksums"), 130,
               "run the same command again to resume");
    CHECK_EXIT(shell, testing::signalled(job + " --progress", "TERM", "grep -q grids/s log"), 143,
               "run the same command again to resume");
    CHECK_EXIT(shell, job + " --timeout 50ms", 4, "to resume");
    CHECK_EXIT(shell, "ulimit -f 10; " + kJob + "--out-dir small", 3, "File too large");
    CHECK(shell.out("ls small; " + kJob + "--out-dir small; sudokugen verify small") ==
          "checksums\nmanifest.json\n9500 valid, 0 invalid\n");
}

TEST_CASE("of two jobs that start in one new folder at once, one gets it", "[jobs]") {
    const Shell shell;
    CHECK(shell.out(R"(set +e; for i in {1..30}; do
            for format in line parquet line parquet; do
                { sudokugen generate -n 2 --seed 1 --format $format --out-dir $i 2>/dev/null; echo $format $?; } >>codes$i &
            done
            wait
            echo $(sort -u codes$i | cut -d ' ' -f 2 | sort) $(ls -A $i | wc -l) $(sudokugen verify $i)
        done | sort -u)") == "0 2 4 1 valid, 0 invalid\n");
    // As if the winner had been killed before it made its manifest.
    shell.out("mkdir begun; cp 1/*manifest.json begun/.claim; ls 1 >names");
    const std::string format = shell.read("names").find("parquet") != std::string::npos ? "parquet" : "line";
    CHECK_EXIT(shell, "sudokugen generate -n 2 --seed 1 --format csv --out-dir begun", 2,
               "holds another job");
    shell.out("sudokugen generate -n 2 --out-dir begun --format " + format + " && diff -r begun 1");
}

TEST_CASE("a pipe in a folder holds nothing up", "[jobs]") {
    const Shell shell;
    const std::string make =
        "sudokugen generate -c 4 --grids-per-file 2 --seed 1 --format parquet --out-dir job";
    shell.out(make +
              "; mkdir all; mv job/part-00001.parquet all; mkfifo job/part-00001.parquet all/pipe.parquet");
    CHECK_EXIT(shell, "sudokugen verify job >&2", 1, "part-00001.parquet: is no plain file");
    CHECK_EXIT(shell, "sudokugen convert job", 1, "part-00001.parquet: is no plain file");
    CHECK_EXIT(shell, "sudokugen convert all", 0, "not read: the file pipe.parquet");
    CHECK_EXIT(shell, "cd job; rm _checksums/00000.xxh; mkfifo _checksums/00000.xxh; sudokugen verify . >&2",
               1, "checksum");
    CHECK(shell.out("rm job/_checksums/00000.xxh; " + make + "; sudokugen verify job") ==
          "4 valid, 0 invalid\n");
}

#ifdef __linux__
TEST_CASE("a file under a lease is waited for", "[jobs]") {
    NEEDS("perl");
    const Shell shell;
    const std::string file = GENERATE("part-00000.txt", "manifest.json", "checksums/00000.xxh");
    // 1024 is F_SETLEASE. The holder lets go a moment after the system has asked it to.
    CHECK(shell.out(R"(sudokugen generate --seed 1 --out-dir job
        perl -e '$SIG{IO} = sub { select undef, undef, undef, 0.1; exit }; open F, "<", $ARGV[0];
            fcntl F, 1024, 1 or die; open H, ">held"; sleep 60; die' job/)" +
                    file + R"( &
        until [[ -e held ]]; do kill -0 $! || exit 1; sleep 0.01; done
        sudokugen verify job && wait $!)") == "1 valid, 0 invalid\n");
}
#endif

TEST_CASE("a pipe or a link in place of a checksum is replaced", "[jobs]") {
    CHECK(Shell().out(R"(make='sudokugen generate -c 4 --grids-per-file 2 --seed 1 --quiet --out-dir job'
        $make; echo kept >other
        for name in checksums.xxh checksums/00000.xxh; do
            rm job/$name; mkfifo job/$name; $make
            rm job/$name; ln -s "$PWD"/other job/$name; $make
        done
        cat other; sudokugen verify job)") == "kept\n4 valid, 0 invalid\n");
}
