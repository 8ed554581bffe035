// The tests' own helpers must be able to fail.
#include "support/shell.hpp"
#include "support/testing.hpp"

using sudokugen::Error;
using sudokugen::ErrorKind;

TEST_CASE("an expected error is not met by none or by another", "[cli]") {
    const auto fail = [] { throw Error(ErrorKind::usage, "wrong"); };
    CHECK(testing::says(testing::error_of(ErrorKind::usage, fail), ""));
    CHECK(!testing::says(testing::error_of(ErrorKind::usage, fail), "other"));
    CHECK(!testing::says(testing::error_of(ErrorKind::usage, [] {}), ""));
    CHECK_THROWS_AS(testing::error_of(ErrorKind::io, fail), Error);
}

TEST_CASE("a script fails at its first failing command, and at a sanitizer's report", "[cli]") {
    CHECK_THROWS(testing::Shell().out("false | true; echo fine"));
    CHECK_THROWS(testing::Shell().run("echo race >${UBSAN_OPTIONS##*log_path=}.1"));
#ifdef SUDOKUGEN_SANITIZED
    CHECK_THROWS(testing::Shell().run(
        "sudokugen generate -c 1e15 -o /dev/null 2>/dev/null & sleep 1; kill -SEGV $!; wait"));
#endif
}
