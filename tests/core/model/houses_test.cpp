#include <array>
#include <vector>

#include "core/model/choices.hpp"
#include "support/testing.hpp"

using namespace sudokugen;

TEST_CASE("each cell has one seat in a house of each kind, and a box is a rectangle in reading order",
          "[model]") {
    const Shape shape = GENERATE(Shape(1), Shape(2, 3), Shape(3, 2), Shape(3), Shape(2, 7));
    const detail::Houses houses(shape);
    const unsigned side = shape.side();
    for (const detail::House kind : houses.kinds()) {
        const unsigned height = kind == detail::House::row      ? 1
                                : kind == detail::House::column ? side
                                                                : shape.box_rows();
        const unsigned width = side / height;
        std::vector<std::array<unsigned, 4>> expected;
        for (unsigned top = 0, house = 0; top < side; top += height) {
            for (unsigned left = 0; left < side; left += width, ++house) {
                for (unsigned i = 0; i < side; ++i)
                    expected.push_back({house, i, top + i / width, left + i % width});
            }
        }
        std::vector<std::array<unsigned, 4>> listed;
        for (unsigned house = 0; house < side; ++house) {
            houses.for_each_cell(kind, house, [&](detail::Coordinates cell) {
                const detail::Seat seat = houses.seat_of(kind, cell);
                const detail::Coordinates again = houses.cell_at(kind, seat);
                listed.push_back({seat.house, seat.position, again.row, again.column});
            });
        }
        CHECK(listed == expected);
    }
}

TEST_CASE("a candidate is in four choices, and each of them has it at the position that it names",
          "[model]") {
    const detail::Houses houses(Shape(2, 3));
    const detail::Candidate candidate{.row = 3, .column = 4, .digit = 5};
    std::vector<std::array<unsigned, 3>> found;
    const auto note = [&](detail::Choice choice, unsigned position) {
        found.push_back({choice.house, choice.digit, position});
        CHECK(detail::candidate_at(houses, choice, position) == candidate);
    };
    detail::for_each_choice_of(candidate, houses.seat_of(detail::House::box, {3, 4}), note);
    CHECK(found == std::vector<std::array<unsigned, 3>>{{3, 4, 5}, {3, 5, 4}, {4, 5, 3}, {3, 5, 4}});
}
