#include <bit>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "core/model/houses.hpp"
#include "core/solver/lanes/lanes.hpp"

namespace sudokugen::detail {

LaneBoard::LaneBoard(Shape its_shape) : shape(its_shape), cells(its_shape.cells()) {
    const Houses all(shape);
    if (!all.has_others()) return;
    std::vector<House> kinds(all.kinds().begin(), all.kinds().end());
    std::erase(kinds, House::region);
    houses = all.list_cells(kinds);
    if (shape.has_regions()) regions = std::make_shared<LaneRegions>(shape);
}

void LaneRegions::set(LaneSet lanes, const std::uint8_t* regions) {
    for (Lanes& cell : by_cell_) {
        const std::uint16_t region = *regions++;
        if (lanes == ~LaneSet{0}) {
            cell.fill(region);
        } else {
            for_each_lane(lanes, [&](unsigned lane) { cell[lane] = region; });
        }
    }
    are_listed_ = false;
}

void LaneRegions::copy(unsigned from, unsigned to) {
    // The lists may keep cells that no lane needs any more.
    for (Lanes& cell : by_cell_) cell[to] = cell[from];
}

void LaneRegions::write(unsigned lane, std::uint8_t* regions) const {
    for (const Lanes& cell : by_cell_) *regions++ = static_cast<std::uint8_t>(cell[lane]);
}

std::span<const std::uint16_t> LaneRegions::cells_of(unsigned region) {
    if (are_listed_) return cells_[region];
    for (std::vector<std::uint16_t>& cells : cells_) cells.clear();
    for (std::size_t cell = 0; cell < by_cell_.size(); ++cell) {
        unsigned found = 0;
        for (const unsigned number : by_cell_[cell]) found |= 1U << number;
        for (; found != 0; found &= found - 1)
            cells_[std::countr_zero(found)].push_back(static_cast<std::uint16_t>(cell));
    }
    are_listed_ = true;
    return cells_[region];
}

}  // namespace sudokugen::detail
