#include "core/model/houses.hpp"

namespace sudokugen::detail {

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
