#include "core/model/cell_houses.hpp"

#include <algorithm>

namespace sudokugen::detail {

CellHouses::CellHouses(const Houses& houses) : side(houses.side()) {
    houses.for_each_house(houses.kinds(), [&](HouseName house) { names.push_back(house); });
    OfCell in_none{};
    in_none.houses.fill(static_cast<std::uint16_t>(names.size()));
    of_cell.assign(std::size_t{side} * side, in_none);
    for (std::size_t number = 0; number < names.size(); ++number) {
        houses.for_each_cell(names[number].kind, names[number].number, [&](Coordinates cell) {
            OfCell& its = of_cell[cell.row * side + cell.column];
            its.houses.at(its.size++) = static_cast<std::uint16_t>(number);
            most_of_cell = std::max<unsigned>(most_of_cell, its.size);
        });
    }
}

}  // namespace sudokugen::detail
