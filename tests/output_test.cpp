#include "support/shell.hpp"
#include "support/testing.hpp"

using testing::Shell;

TEST_CASE("an existing file is replaced only with force") {
    const Shell shell;
    shell.write("grids.txt", "precious");
    CHECK_EXIT(shell, "sudokugen generate -o grids.txt", 2, "--force");
    CHECK(shell.read("grids.txt") == "precious");
    CHECK(shell.out("chmod 600 grids.txt; sudokugen generate -o grids.txt --force; stat -c '%s %a' "
                    "grids.txt; ls -A") == "82 600\ngrids.txt\n");
    CHECK(shell.out("ln -s grids.txt link; sudokugen generate -c 2 -o link --force; stat -c %s grids.txt") ==
          "164\n");
}

TEST_CASE("a failed run leaves no file and keeps the old one") {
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

TEST_CASE("I/O failures exit 3") {
    const Shell shell;
    CHECK_EXIT(shell, "sudokugen generate -c 1e5 -o /dev/full", 3, "No space left on device");
    CHECK_EXIT(shell, "sudokugen generate >/dev/full", 3, "No space left on device");
    CHECK_EXIT(shell, "sudokugen generate | sudokugen verify - >/dev/full", 3, "No space left on device");
    CHECK_EXIT(shell, "sudokugen generate -o no/such/folder.txt", 3, "No such file");
    CHECK_EXIT(shell, "sudokugen generate -o .", 3, "Is a directory");
    CHECK_EXIT(shell, "sudokugen verify absent.txt", 3, "cannot open absent.txt");
}

TEST_CASE("devices and pipes are written directly") {
    const Shell shell;
    CHECK(shell.out("sudokugen generate -o /dev/null; test -c /dev/null").empty());
    CHECK(shell.out("mkfifo pipe; sudokugen generate -c 3 -o pipe & wc -l <pipe; wait; test -p pipe") ==
          "3\n");
    CHECK(shell.out("echo kept >log; sudokugen generate -o /dev/stdout >>log; wc -l <log") == "2\n");
}
