#include "core/model/houses.hpp"

namespace sudokugen::detail {

std::string_view name_of(House kind) {
    constexpr std::array<std::string_view, 6> kNames = {"row",    "column",   "box",
                                                        "region", "diagonal", "window"};
    return kNames.at(static_cast<std::size_t>(kind));
}

std::vector<std::uint16_t> Houses::list_cells(std::span<const House> of_kinds) const {
    std::vector<std::uint16_t> cells;
    cells.reserve(of_kinds.size() * side() * side());
    for_each_house(of_kinds, [&](HouseName house) {
        for_each_cell(house.kind, house.number, [&](Coordinates cell) {
            cells.push_back(static_cast<std::uint16_t>(cell.row * side() + cell.column));
        });
    });
    return cells;
}

std::vector<CellPlace> Houses::list_places() const {
    const auto byte = [](unsigned value) { return static_cast<std::uint8_t>(value); };
    std::vector<CellPlace> places;
    places.reserve(std::size_t{side()} * side());
    for (unsigned r = 0; r < side(); ++r) {
        for (unsigned c = 0; c < side(); ++c) {
            const Seat seat = seat_of(House::box, {r, c});
            places.push_back({byte(r), byte(c), byte(seat.house), byte(seat.position), byte(r / box_rows_),
                              byte(c / box_cols_), byte(r % box_rows_), byte(c % box_cols_)});
        }
    }
    return places;
}

}  // namespace sudokugen::detail
