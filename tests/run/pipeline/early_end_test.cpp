// What a run that makes grids or puzzles delivers when a budget runs out.
#include <fmt/format.h>

#include <algorithm>
#include <string>

#include "support/shell.hpp"
#include "support/testing.hpp"

using namespace testing;

TEST_CASE("a timeout leaves the leading records on standard output, and says how many",
          "[pipeline][figures]") {
    const Shell shell;
    // The first never finds its third puzzle, and the others take seconds for their first batch.
    const std::string making = GENERATE(
        "puzzles --box 2x3 --difficulty medium --symmetry rotate180 --start 4",
        "puzzles --variant jigsaw --side 8 --difficulty hard", "generate --variant diagonal --side 12");
    const std::string command =
        fmt::format("sudokugen {} --seed 1 --format csv -j {}", making, GENERATE(1, 2));
    const Outcome stopped = shell.run(command + " -c 1e5 --timeout 1s");
    const auto done = std::ranges::count(stopped.out, '\n') - 1;
    CAPTURE(command, stopped.err);
    CHECK(stopped.code == 4);
    REQUIRE(done > 0);
    CHECK(contains(stopped.err,
                   fmt::format(" and {} {}", done, making.starts_with("puzzles") ? "puzzle" : "grid")));
    CHECK(stopped.out == shell.out(fmt::format("{} -c {}", command, done)));
}
