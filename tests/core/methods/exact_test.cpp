// The exact method, where it draws ranks.
#include <algorithm>
#include <cstdint>
#include <vector>

#include "support/oracle.hpp"
#include "support/shell.hpp"
#include "support/statistics.hpp"
#include "support/testing.hpp"

using namespace sudokugen;
using oracle::Cells;
using statistics::kLimit;

namespace {

/// Whether the top band has the same three triples in the rows of every box.
bool has_pure_top_band(const Cells& cells) {
    return std::is_permutation(cells.begin(), cells.begin() + 3, cells.begin() + 12) ||
           std::is_permutation(cells.begin(), cells.begin() + 3, cells.begin() + 21);
}

/// The larger z of two statistics whose exact values for uniform 9×9 grids are known.
double distance_from_uniform(const std::vector<Cells>& grids) {
    const auto subsquares = [](const Cells& cells) { return oracle::near_subsquares(Shape(3), cells); };
    return std::max(statistics::mean_of(grids, subsquares).z(11.578884),
                    statistics::mean_of(grids, has_pure_top_band).z(0.0359521));
}

}  // namespace

TEST_CASE("exact grids are uniform and las-vegas grids are not", "[methods][figures]") {
    const Range range{0, 100000};
    CHECK(distance_from_uniform(oracle::grids_of({Shape(3), 1}, range)) < kLimit);
    CHECK(distance_from_uniform(oracle::grids_of({Shape(3), 1, Method::exact, true}, range)) < kLimit);
    CHECK(distance_from_uniform(oracle::grids_of({Shape(3), 1, Method::las_vegas}, range)) > kLimit);
    CHECK(statistics::uniformity_z(oracle::grids_of({Shape(2), 1}, {0, 30000}), 288) < kLimit);
}

TEST_CASE("the first grids of consecutive seeds are uniform", "[methods]") {
    const auto first_grids = [](Method method, bool unique) {
        std::vector<Cells> grids;
        for (std::uint64_t seed = 0; seed < 10000; ++seed)
            grids.push_back(oracle::cells_of(Generator({Shape(2), seed, method, unique}).grid(0)));
        return grids;
    };
    CHECK(statistics::uniformity_z(first_grids(Method::exact, false), 288) < kLimit);
    CHECK(statistics::uniformity_z(first_grids(Method::exact, true), 288) < kLimit);
    CHECK(statistics::uniformity_z(first_grids(Method::las_vegas, false), 288) > kLimit);
}

TEST_CASE("unique repeats nothing across shards", "[methods]") {
    const testing::Shell shell;
    CHECK(shell.out("for i in 0 1 2; do sudokugen generate -n 2 -c 288 --unique --seed 1 --shard $i/3; done "
                    "| sort -u | wc -l") == "288\n");
    CHECK(shell.out("sudokugen generate --box 2x3 -c 2e5 --unique --format rank | sort -u | wc -l") ==
          "200000\n");
    CHECK(shell.out("sudokugen generate --box 2x3 -c 2e5 --seed 1 --format rank | sort -u | wc -l") !=
          "200000\n");
    CHECK_EXIT(shell, "sudokugen generate -n 2 -c 289 --unique", 2, "only 288 grids");
    CHECK_EXIT(shell, "sudokugen generate -n 2 -c 289 --unique --seed 1 --shard 0/2", 2, "only 288 grids");
    CHECK_EXIT(shell, "sudokugen generate -n 2 --start 288 --unique", 2, "only 288 grids");
    CHECK_EXIT(shell, "sudokugen generate --unique --method las-vegas", 2, "only --method exact");
    CHECK_EXIT(shell, "sudokugen generate --unique -n 4", 2, "for boxes up to 3x3 only");
}
