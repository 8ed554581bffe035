#include <chrono>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <utility>
#include <vector>

#include "support/shell.hpp"
#include "support/testing.hpp"

using namespace sudokugen;
using testing::contains;
using testing::Shell;

namespace {

/// With time to spare, so that the counts are the seed's.
std::vector<Experiment> run(unsigned n, std::uint64_t trials, unsigned threads = 0) {
    return evaluate(n, {trials, std::chrono::hours(1), 1}, {.threads = threads});
}

bool agrees(const Experiment& experiment, double probability) {
    const auto trials = static_cast<double>(experiment.trials);
    return std::abs(static_cast<double>(experiment.successes) - trials * probability) <=
           4.5 * std::sqrt(trials * probability * (1 - probability));
}

}  // namespace

TEST_CASE("measured probabilities follow the paper's formulas", "[evaluation]") {
    const std::vector<std::pair<std::string, double>> expected = {{"permutation-rejection", 0.5},
                                                                  {"permutation-direct", 1},
                                                                  {"pi-rejection", 1.0 / 16},
                                                                  {"pi-direct", 1},
                                                                  {"sigma-rejection", 16.0 / 65536},
                                                                  {"sudoku-rejection", 288 / std::pow(4, 16)},
                                                                  {"las-vegas", 1}};
    const std::vector<Experiment> results = run(2, 100000);
    REQUIRE(results.size() == expected.size());
    for (std::size_t i = 0; i < results.size(); ++i) {
        CAPTURE(results[i].name, results[i].successes);
        CHECK(results[i].name == expected[i].first);
        CHECK(std::abs(results[i].log10_exact.value_or(1) - std::log10(expected[i].second)) < 1e-9);
        CHECK(results[i].trials == 100000);
        CHECK(results[i].ns_per_trial > 0);
        CHECK(agrees(results[i], expected[i].second));
    }
    CHECK_FALSE(agrees(results[0], 0.51));
    CHECK(run(2, 100000, 3)[2].successes == results[2].successes);
}

TEST_CASE("intervals are Wilson's and are right at zero successes", "[evaluation]") {
    const std::vector<Experiment> results = run(3, 1000);
    CHECK((results[5].successes == 0 && results[5].low == 0 && std::abs(results[5].high - 0.003827) < 1e-6));
    CHECK((results[1].high == 1 && std::abs(results[1].low - 0.996173) < 1e-6));
    // At each end of the interval, the count is 1.96 standard errors away.
    const double measured = static_cast<double>(results[0].successes) / 1000;
    for (const double end : {results[0].low, results[0].high})
        CHECK(std::abs(std::abs(measured - end) / std::sqrt(end * (1 - end) / 1000) - 1.96) < 1e-3);
}

TEST_CASE("las-vegas reports acceptance and dead ends by layer", "[evaluation]") {
    const Experiment result = run(3, 20000).back();
    CHECK(agrees(result, 0.4169));
    REQUIRE(result.layers.size() == 9);
    const std::vector<double> draws = {1, 46656.0 / 17972, 7.5, 25, 102};
    for (std::size_t k = 0; k < draws.size(); ++k) {
        CHECK(
            std::abs(result.layers[k].candidates / static_cast<double>(result.layers[k].accepted) / draws[k] -
                     1) < 0.02);
    }
    CHECK(result.layers[7].dead_ends > (result.trials - result.successes) * 9 / 10);
    CHECK(result.layers[8].accepted == result.successes);
}

TEST_CASE("evaluate prints tables, JSON and a plot within its time", "[evaluation]") {
    NEEDS("python3");
    const Shell shell;
    const std::string table = shell.out("sudokugen evaluate -n 8 --trials 1e15 --time-limit 20ms");
    CHECK((contains(table, "4.67e-1160") && contains(table, "unknown") && contains(table, "years")));
    shell.write("check.py", R"(
import json, xml.dom.minidom
rows = json.load(open("rows.json"))
assert [row["n"] for row in rows] == [n for n in (3, 4, 5) for _ in range(7)]
assert all({"experiment", "exact", "measured", "low", "high", "trials", "ns_per_trial"} <= set(row) for row in rows)
assert abs(rows[0]["exact"] - 2 / 9) < 1e-11 and abs(rows[5]["exact"] * 9**81 / 6670903752021072936960 - 1) < 1e-9
assert rows[12]["exact"] is None
print(len(xml.dom.minidom.parse("plot.svg").getElementsByTagName("polyline")))
)");
    CHECK(shell.out("sudokugen evaluate -n 3..5 --time-limit 20ms --json --plot plot.svg >rows.json; "
                    "/usr/bin/python3 check.py") == "14\n");
    CHECK(contains(shell.out("sudokugen evaluate -n 120 --time-limit 10ms"), "not one iteration fitted"));
    CHECK(contains(shell.out("sudokugen evaluate -n 4 --trials 1 --time-limit 1h --json"),
                   R"("dead_ends":0,"given_up":1})"));
    CHECK_EXIT(shell, "sudokugen evaluate -n 5..2", 2, "from 5 to 255");
    CHECK_EXIT(shell, "sudokugen evaluate -n 2 --plot plot.svg", 2, "--force");
}
