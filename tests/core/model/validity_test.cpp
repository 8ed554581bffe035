#include <cstdint>
#include <random>

#include "support/oracle.hpp"
#include "support/testing.hpp"

using namespace sudokugen;

TEST_CASE("shapes have limits", "[model]") {
    CHECK(Shape(255).side() == 65025);
    CHECK(Shape(15, 17).cell_bytes() == 1);
    CHECK(Shape(16).cell_bytes() == 2);
    CHECK_ERROR(usage, "1 to 255", Shape(0));
    CHECK_ERROR(usage, "1 to 255", Shape(256));
    CHECK_ERROR(usage, "at least 2x2", Shape(1, 5));
    CHECK_ERROR(usage, "65025", Shape(65536, 65536));
}

TEST_CASE("validity agrees with the oracle on damaged grids", "[model]") {
    const Shape shape =
        GENERATE(Shape(2), Shape(2, 3), Shape(3), Shape(4, 3), Shape(8), Shape(5, 14), Shape(16));
    const std::size_t side = shape.side();
    testing::for_each_simd_target([&] {
        std::mt19937 random(1);
        unsigned valid = 0;
        for (unsigned trial = 0; trial < (side < 20 ? 2000 : 10); ++trial) {
            oracle::Cells cells = oracle::patterned_grid(shape);
            const std::size_t a = random() % side;
            const std::size_t b = random() % side;
            const std::size_t c = random() % side;
            // Each kind of damage spares some houses, so that each check has to work alone.
            if (trial % 5 == 0) std::swap(cells[c * side + a], cells[c * side + b]);
            if (trial % 5 == 1) std::swap(cells[a * side + c], cells[b * side + c]);
            if (trial % 5 == 2) cells[a * side + b] = static_cast<unsigned>(random() % (side + 1));
            for (std::size_t i = 0; i < side && trial % 5 == 3; ++i)
                std::swap(cells[a * side + i], cells[b * side + i]);
            const Grid grid = oracle::grid_of(shape, cells);
            const bool expected = oracle::is_sudoku(shape, cells);
            REQUIRE(is_valid(grid) == expected);
            REQUIRE(find_fault(grid).has_value() != expected);
            valid += expected ? 1 : 0;
        }
        CHECK(valid > 0);
    });
}

TEST_CASE("no byte passes for another digit", "[model]") {
    const Shape shape = GENERATE(Shape(3), Shape(4));
    const Grid good = oracle::grid_of(shape, oracle::patterned_grid(shape));
    for (std::size_t cell = 0; cell < shape.cells(); ++cell) {
        unsigned accepted = 0;
        Grid grid = good;
        for (unsigned byte = 0; byte < 256; ++byte) {
            grid.bytes()[cell] = static_cast<std::uint8_t>(byte);
            accepted += is_valid(grid) ? 1 : 0;
        }
        REQUIRE(accepted == 1);
    }
}

TEST_CASE("a fault names its house", "[model]") {
    const auto fault = [](const oracle::Cells& cells) {
        return find_fault(oracle::grid_of(Shape(2), cells)).value_or("");
    };
    CHECK(fault({1, 2, 3, 4, 3, 4, 1, 2, 2, 1, 4, 3, 4, 3, 2, 0}) == "row 4, column 4 is blank");
    CHECK(fault({1, 2, 3, 4, 3, 4, 1, 3, 2, 1, 4, 3, 4, 3, 2, 1}) == "row 2 repeats 3 (columns 1 and 4)");
    CHECK(fault({1, 2, 4, 3, 3, 4, 1, 2, 2, 1, 4, 3, 4, 3, 2, 1}) == "column 3 repeats 4 (rows 1 and 3)");
    CHECK(fault({1, 2, 3, 4, 2, 3, 4, 1, 3, 4, 1, 2, 4, 1, 2, 3}) ==
          "box 1 repeats 2 (row 1, column 2 and row 2, column 1)");
}
