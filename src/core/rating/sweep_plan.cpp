#include <algorithm>
#include <cstdint>
#include <iterator>
#include <span>
#include <vector>

#include "core/rating/round_sweeps.hpp"

namespace sudokugen::detail::rating {

SweepPlan::SweepPlan(Shape shape)
    : houses(Houses(shape)), cells(Houses(shape).list_cells(Houses(shape).kinds())) {
    const auto cells_of = [&](std::size_t house) {
        return std::span(cells).subspan(house * houses.side, houses.side);
    };
    const std::size_t count = houses.names.size();
    std::vector<std::uint16_t> shared(count * count);  // By each two houses.
    for (const CellHouses::OfCell& its : houses.of_cell) {
        for (const std::size_t one : its.all()) {
            for (const std::size_t other : its.all()) ++shared[one * count + other];
        }
    }
    const auto to_list = std::back_inserter(crossings);
    for (std::size_t one = 0; one < count; ++one) {
        for (std::size_t other = 0; other < one; ++other) {
            if (shared[one * count + other] < 2) continue;
            crossings.push_back(shared[one * count + other]);
            std::ranges::set_intersection(cells_of(one), cells_of(other), to_list);
            std::ranges::set_difference(cells_of(one), cells_of(other), to_list);
            std::ranges::set_difference(cells_of(other), cells_of(one), to_list);
        }
    }
}

}  // namespace sudokugen::detail::rating
