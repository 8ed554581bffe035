// Shared file systems, scarce threads, closed streams and signals.
#include <fmt/format.h>

#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <iterator>
#include <string>

#include "support/shell.hpp"
#include "support/testing.hpp"

using namespace sudokugen;
using testing::Shell;
using testing::with_faults;

namespace {

std::size_t count_threads() {
    const std::filesystem::directory_iterator tasks("/proc/self/task");
    return static_cast<std::size_t>(std::distance(begin(tasks), end(tasks)));
}

}  // namespace

TEST_CASE("no shard loses work to another whether locks are shared or local or refused", "[os]") {
    const std::string locks = GENERATE("", "local-locks", "no-locks");
    CAPTURE(locks);
    // Shard 0 is frozen in the middle of its part, while shard 1 and then its own twin come and go.
    const std::string script =
        "job=(" + with_faults("no-tmpfile " + locks) + R"(sudokugen generate --seed 1 -j 1
              -n 4 --method las-vegas -c 1000 --grids-per-file 500 --out-dir)
        "${job[@]}" job --shard 0/2 &
        until compgen -G 'job/.part-00000*.tmp' >/dev/null; do kill -0 $!; done
        kill -STOP $!
        trap 'kill -CONT $! 2>/dev/null || true' EXIT
        touch job/.part-00001.txt.0123456789abcdef.tmp
        "${job[@]}" job --shard 1/2
        ls -A job | grep tmp | cut -c1-11
        "${job[@]}" job --shard 0/2
        kill -CONT $!
        wait $!
        "${job[@]}" whole
        diff -r job whole)";
    CHECK(Shell().out(script) == ".part-00000\n");
}

TEST_CASE("a closed standard stream is never replaced by a file of ours", "[os]") {
    const Shell shell;
    const std::string job = "sudokugen generate -n 4 --method las-vegas -j 1 -c 2000 --seed 1 --progress ";
    CHECK(shell.out(job + "-o closed.txt 2>&-; " + job +
                    "-o all.txt <&- >&- 2>&-; cmp closed.txt all.txt; wc -c <all.txt") == "514000\n");
    CHECK_EXIT(shell, "sudokugen generate >&-", 3, "cannot write standard output");
    CHECK_EXIT(shell, "sudokugen convert - -o never.txt <&-", 3, "cannot read standard input");

    // The library holds to that by itself.
    const int saved = dup(STDERR_FILENO);
    close(STDERR_FILENO);
    bool was_taken = false;
    const auto look = [&](const Batch&) { was_taken = was_taken || lseek(STDERR_FILENO, 0, SEEK_CUR) >= 0; };
    read_grids(shell.path("all.txt"), look, {}, {.threads = 1});
    dup2(saved, STDERR_FILENO);
    close(saved);
    CHECK_FALSE(was_taken);
}

TEST_CASE("a write error that shows only on closing is reported", "[os]") {
    const Shell shell;
    shell.out("sudokugen generate -o grid.txt");
    for (const std::string command :
         {"generate >out", "convert grid.txt >out", "sample pi >out", "verify grid.txt >out", "--help >out",
          "generate -o never.txt", "generate --out-dir job"}) {
        CHECK_EXIT(shell, with_faults("late-quota") + "sudokugen " + command, 3, "Disk quota exceeded");
    }
    CHECK(shell.out("ls . job") == ".:\ngrid.txt\njob\nout\n\njob:\n");
}

TEST_CASE("a run goes on with the threads that the system grants", "[os]") {
    const Shell shell;
    for (const std::string size : {"-c 300000", "-n 17"}) {
        const std::string job = "sudokugen generate --seed 1 -j 6 --stats --force " + size;
        CHECK_EXIT(shell,
                   fmt::format("{0}{1} -o few.txt && {1} | cmp - few.txt", with_faults("one-thread"), job), 0,
                   R"("threads":2,)");
    }
    CHECK_EXIT(shell, with_faults("one-thread") + "sudokugen verify few.txt -j 6 --duplicates", 0, "");
}

TEST_CASE("a call's threads end with it and a forked child has its own", "[os]") {
    const std::size_t before = count_threads();
    const auto has_its_threads = [] {
        const std::size_t idle = count_threads();
        std::size_t most = 0;
        const auto look = [&](const Batch&) { most = std::max(most, count_threads()); };
        return Generator({}).stream({0, 200000}, look, {.threads = 3}).threads == 3 && most == idle + 2;
    };
    CHECK(has_its_threads());
    CHECK(is_valid(Generator({Shape(16)}).grid(0)));
    // A thread that has been joined may stay listed for a moment.
    for (int tries = 0; tries < 1000 && count_threads() > before; ++tries) usleep(1000);
    CHECK(count_threads() <= before);

    const pid_t child = fork();
    if (child == 0) _exit(has_its_threads() ? 0 : 1);
    int status = -1;
    waitpid(child, &status, 0);
    CHECK(status == 0);
}

TEST_CASE("the command dies of a signal unless it was told to ignore it", "[os]") {
    NEEDS("python3");
    const Shell shell;
    shell.write("send.py", R"(
import signal, subprocess, sys
for name in "SIGINT", "SIGTERM", "SIGHUP":
    number = getattr(signal, name)
    for inherited, budget in (signal.SIG_DFL, "100s"), (signal.SIG_IGN, "0.3s"):
        signal.signal(number, inherited)
        run = subprocess.Popen(f"sudokugen generate -n 2 -c 1e15 -o /dev/null --timeout {budget}".split(), stderr=subprocess.PIPE)
        run.stderr.readline()
        run.send_signal(number)
        print(run.wait())
)");
    CHECK(shell.out("/usr/bin/python3 send.py") == "-2\n4\n-15\n4\n-1\n4\n");
    const testing::Outcome unread = shell.run("trap '' PIPE; sudokugen generate -c 1e12 --seed 1 | head -1");
    CHECK((unread.code == 141 && unread.err.empty()));
}

TEST_CASE("waiting for the other end of a FIFO can be interrupted", "[os]") {
    const Shell shell;
    shell.out("mkfifo fifo");
    // Until it has become the command, the process has the shell's handlers.
    const std::string has_handlers =
        "grep -qx sudokugen /proc/$!/comm && grep -q '^SigCgt:.*4...$' /proc/$!/status && sleep 0.1";
    for (const std::string command : {"generate -o fifo", "verify fifo", "convert fifo", "compose fifo"})
        CHECK_EXIT(shell, testing::signalled("sudokugen " + command, "TERM", has_handlers), 143,
                   "interrupted");

    const RunOptions briefly{.timeout = std::chrono::milliseconds(20)};
    CHECK_ERROR(budget, "time", write_grids(Generator({}), {}, {shell.path("fifo")}, briefly));
    CHECK_ERROR(budget, "time", read_grid(shell.path("fifo"), 0, {}, briefly));
    CHECK(shell.out("sudokugen verify fifo & sleep 0.2; sudokugen generate >fifo; wait $!") ==
          "1 valid, 0 invalid\n");
}

TEST_CASE("a name of the greatest length can be replaced", "[os]") {
    const Shell shell;
    for (const std::string faults : {"", "no-tmpfile"}) {
        CHECK(shell.out("name=$(printf '\\xE6\\x95\\xB0%.0s' {1..83})x.txt; echo old >$name; " +
                        with_faults(faults) +
                        "sudokugen generate -o $name --force; wc -c <$name; ls -A | wc -l") == "82\n1\n");
    }
}

TEST_CASE("TMPDIR may be empty and is named if it is of no use", "[os]") {
    const Shell shell;
    const std::string convert = " sudokugen convert - --format npy";
    CHECK(shell.out("sudokugen generate -c 20000 | TMPDIR=" + convert + " | wc -c") == "1620128\n");
    CHECK_EXIT(shell, "sudokugen generate -c 20000 -o grids.txt; <grids.txt TMPDIR=absent" + convert, 3,
               "in absent (TMPDIR): No such file");
}
