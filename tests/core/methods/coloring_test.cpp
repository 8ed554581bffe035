#include <atomic>
#include <cstdint>
#include <string>
#include <vector>

#include "core/methods/coloring/plan.hpp"
#include "run/pipeline/run.hpp"
#include "support/oracle.hpp"
#include "support/shell.hpp"
#include "support/statistics.hpp"
#include "support/testing.hpp"

using namespace sudokugen;
using oracle::Cells;
using statistics::kLimit;

namespace {

std::vector<Cells> with_sweeps(Shape shape, unsigned sweeps, std::size_t count) {
    const RunOptions options;
    detail::Run run(options);
    std::vector<std::uint8_t> bytes(count * shape.grid_bytes());
    detail::coloring::make_sampler({shape, 2}, sweeps)->sample({0, count}, bytes.data(), run);
    std::vector<Cells> grids(count);
    for (std::size_t i = 0; i < count; ++i) grids[i] = oracle::cells_of(Batch{shape, 0, bytes}[i]);
    return grids;
}

statistics::Mean subsquares(Shape shape, const std::vector<Cells>& grids) {
    return statistics::mean_of(grids,
                               [&](const Cells& cells) { return oracle::near_subsquares(shape, cells); });
}

Recipe coloring(Shape shape) {
    return {shape, 1, Method::coloring};
}

}  // namespace

TEST_CASE("coloring gives valid grids for every box up to 9x9", "[methods]") {
    for (unsigned rows = 2; rows <= 9; ++rows) {
        for (unsigned cols = 2; cols <= 9; ++cols) {
            const Shape shape(rows, cols);
            CAPTURE(shape.name());
            for (const Cells& cells : oracle::grids_of(coloring(shape), {0, 7}))
                REQUIRE(oracle::is_sudoku(shape, cells));
        }
    }
}

TEST_CASE("coloring gives valid grids at thin, prime and boundary sizes", "[methods]") {
    const Shape shape = GENERATE(Shape(2, 32), Shape(32, 2), Shape(5, 13), Shape(2, 100), Shape(131, 2),
                                 Shape(11), Shape(15, 17), Shape(16), Shape(17), Shape(3, 127), Shape(23));
    CAPTURE(shape.name());
    for (const Cells& cells : oracle::grids_of({shape, 1}, {0, 2})) CHECK(oracle::is_sudoku(shape, cells));
}

TEST_CASE("coloring gives the same grids on every instruction set, at each width and kind of box",
          "[methods]") {
    const Shape shape = GENERATE(Shape(2), Shape(3, 2), Shape(7, 2), Shape(2, 8), Shape(3), Shape(2, 9),
                                 Shape(4, 8), Shape(17, 2), Shape(8));
    CAPTURE(shape.name());
    const std::vector<Cells> grids = oracle::grids_of(coloring(shape), {3, 9});
    testing::for_each_simd_target([&] { CHECK((oracle::grids_of(coloring(shape), {3, 9}) == grids)); });
}

TEST_CASE("every order up to 64 gives a valid grid", "[methods][.slow]") {
    for (unsigned order = 2; order <= 64; ++order) {
        CHECK(oracle::is_sudoku(Shape(order), oracle::cells_of(Generator(coloring(Shape(order))).grid(0))));
    }
}

TEST_CASE("auto picks exact where it exists and coloring elsewhere", "[methods]") {
    for (const Shape shape : {Shape(1), Shape(2), Shape(2, 3), Shape(3, 2), Shape(3)})
        CHECK(Generator({shape}).recipe().method == Method::exact);
    for (const Shape shape : {Shape(2, 4), Shape(4), Shape(255)})
        CHECK(Generator({shape}).recipe().method == Method::coloring);
    CHECK_ERROR(usage, "at least 2x2", Generator(coloring(Shape(1))));
}

TEST_CASE("coloring gives all 288 4x4 grids evenly, but not without mixing", "[methods][figures]") {
    CHECK(statistics::uniformity_z(oracle::grids_of(coloring(Shape(2)), {0, 60000}), 288) < kLimit);
    CHECK(statistics::uniformity_z(with_sweeps(Shape(2), 0, 60000), 288) > kLimit);
}

TEST_CASE("coloring matches the exact method, but not with a single sweep", "[methods][figures]") {
    const Shape shape = GENERATE(Shape(2, 3), Shape(3, 2), Shape(3));
    const statistics::Mean truth = subsquares(shape, oracle::grids_of({shape, 1, Method::exact}, {0, 30000}));
    CHECK(subsquares(shape, oracle::grids_of(coloring(shape), {0, 30000})).z(truth) < kLimit);
    CHECK(subsquares(shape, with_sweeps(shape, 1, 30000)).z(truth) > kLimit);
}

TEST_CASE("more sweeps change nothing at larger sides, but none does", "[methods][figures]") {
    const Shape shape = GENERATE(Shape(5), Shape(5, 13));
    const statistics::Mean mixed = subsquares(shape, with_sweeps(shape, 20, 400));
    CHECK(subsquares(shape, oracle::grids_of(coloring(shape), {0, 400})).z(mixed) < kLimit);
    CHECK(subsquares(shape, with_sweeps(shape, 0, 400)).z(mixed) > kLimit);
}

TEST_CASE("two-byte grids fill a caller's buffer", "[methods]") {
    const Generator generator({Shape(16), 4});
    std::vector<std::uint16_t> cells(3 * Shape(16).cells());
    generator.fill(5, cells);
    CHECK((Cells(cells.end() - 65536, cells.end()) == oracle::cells_of(generator.grid(7))));
}

TEST_CASE("a huge grid has the same bytes on any threads and is written in pieces", "[methods][threads]") {
    const testing::Shell shell;
    const Shape shape(39);
    const Cells cells = oracle::cells_of(Generator({shape, 1}).grid(0, {.threads = 3}));
    REQUIRE(oracle::is_sudoku(shape, cells));
    std::string line;
    for (const unsigned digit : cells) line += std::to_string(digit) + ' ';
    line.back() = '\n';
    CHECK((shell.out("sudokugen generate -n 39 --seed 1 -j 1") == line));
    CHECK(
        (shell.out("sudokugen generate -n 39 --seed 1 -j 4 --format pretty | sudokugen convert -") == line));
}

TEST_CASE("progress and stopping work inside one huge grid", "[methods]") {
    std::atomic<bool> cancel = false;
    double progress = 0;
    const auto stop = [&](double done) {
        progress = done;
        cancel = true;
    };
    const Generator generator({Shape(100), 1});
    CHECK_ERROR(
        cancelled, "interrupted",
        generator.stream({}, [](const Batch&) {}, {.threads = 2, .cancel = &cancel, .on_progress = stop}));
    CHECK((progress > 0 && progress < 1));
    CHECK_EXIT(testing::Shell(), "sudokugen generate -n 100 -j 2 --timeout 50ms", 4, "time budget");
}

// Sanitizers reserve terabytes of address space.
#ifndef SUDOKUGEN_SANITIZED
TEST_CASE("a grid that cannot fit is refused with the amount needed", "[methods]") {
    const testing::Shell shell;
    CHECK_EXIT(shell, "ulimit -v 1000000; sudokugen generate -n 255 -j 2 -o big.raw", 2, "needs 8.6 GB");
    CHECK_EXIT(shell, "ulimit -d 1000000; sudokugen generate -n 200 -j 2", 2, "not enough memory");
    CHECK_EXIT(shell, "ulimit -v 1000000; sudokugen generate -c 1e6 -j 200", 2, "on 200 threads needs");
    CHECK_EXIT(shell, "ulimit -v 1000000; sudokugen generate -c 1e6 -j 32 >/dev/null", 0, "");
    CHECK(shell.out("ls -A").empty());
    CHECK(shell.out("ulimit -v 300000; sudokugen generate -n 40 -j 2 --format raw | wc -c") == "5120000\n");
}
#endif
