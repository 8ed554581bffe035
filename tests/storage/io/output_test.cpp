#include <string>

#include "support/shell.hpp"
#include "support/testing.hpp"

using testing::Shell;

TEST_CASE("an existing file is replaced only with force", "[io]") {
    const Shell shell;
    shell.write("grids.txt", "precious");
    CHECK_EXIT(shell, "sudokugen generate -o grids.txt", 2, "--force");
    CHECK(shell.read("grids.txt") == "precious");
    CHECK(shell.out("chmod 600 grids.txt; sudokugen generate -o grids.txt --force; stat -c '%s %a' "
                    "grids.txt; ls -A") == "82 600\ngrids.txt\n");
    CHECK(shell.out("ln -s grids.txt link; sudokugen generate -c 2 -o link --force; stat -c %s grids.txt") ==
          "164\n");
}

TEST_CASE("a failed run leaves no file and keeps the old one", "[io]") {
    const Shell shell;
    shell.write("old.txt", "precious");
    CHECK_EXIT(shell, "ulimit -f 100; sudokugen generate -c 1e5 -o new.txt", 3,
               "cannot write new.txt: File too large");
    CHECK_EXIT(shell, "ulimit -f 100; sudokugen generate -c 1e5 -o old.txt --force", 3, "File too large");
    CHECK_EXIT(shell, "sudokugen generate -c 1e12 -o new.txt --timeout 50ms", 4, "time budget");
    CHECK_EXIT(shell, "timeout -s KILL 0.2 sudokugen generate -c 1e12 -o new.txt", 137, "");
    CHECK(shell.out("ls") == "old.txt\n");
    CHECK(shell.read("old.txt") == "precious");
}

TEST_CASE("I/O failures exit 3", "[io]") {
    const Shell shell;
    CHECK_EXIT(shell, "sudokugen generate -c 1e5 -o /dev/full", 3, "No space left on device");
    CHECK_EXIT(shell, "sudokugen generate >/dev/full", 3, "No space left on device");
    CHECK_EXIT(shell, "sudokugen generate | sudokugen verify - >/dev/full", 3, "No space left on device");
    CHECK_EXIT(shell, "sudokugen generate -o no/such/folder.txt", 3, "No such file");
    CHECK_EXIT(shell, "sudokugen generate -o .", 3, "Is a directory");
    CHECK_EXIT(shell, "sudokugen verify absent.txt", 3, "cannot open absent.txt");
}

TEST_CASE("devices and pipes are written directly", "[io]") {
    const Shell shell;
    CHECK(shell.out("sudokugen generate -o /dev/null; test -c /dev/null").empty());
    CHECK(shell.out("mkfifo pipe; sudokugen generate -c 3 -o pipe & wc -l <pipe; wait; test -p pipe") ==
          "3\n");
    CHECK(shell.out("echo kept >log; sudokugen generate -o /dev/stdout >>log; wc -l <log") == "2\n");
}

// These mount a small disk in a namespace of their own, and hide /proc, which the sanitizers need.
#ifndef SUDOKUGEN_SANITIZED
TEST_CASE("a full disk loses nothing whether or not files can be nameless", "[io]") {
    NEEDS("private mounts");
    const Shell shell;
    const std::string in_namespace = "unshare --user --map-root-user --mount bash -e ";
    shell.out("mkdir disk");
    // Without /proc, files fall back on hidden names, as they do on NFS.
    const std::string prepare = GENERATE("true", "mount -t tmpfs none /proc");
    shell.write("script", prepare + R"(
        mount -t tmpfs -o size=6m none disk
        cd disk
        echo precious >old.txt
        head -c 5M /dev/zero >ballast
        sudokugen generate -c 1e5 -o old.txt --force || echo "exit $?"
        cat old.txt
        job='sudokugen generate -c 30000 --grids-per-file 4000 --seed 1 --out-dir'
        $job job || echo "exit $?"
        rm ballast
        $job job
        $job whole
        diff -r job whole
        ls -A)");
    const testing::Outcome outcome = shell.run(in_namespace + "script");
    CAPTURE(outcome.err);
    CHECK(outcome.out == "exit 3\nprecious\nexit 3\njob\nold.txt\nwhole\n");
    CHECK(testing::contains(outcome.err, "cannot write old.txt: No space left on device"));
}
#endif
