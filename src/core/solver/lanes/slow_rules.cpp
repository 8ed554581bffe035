#include "core/solver/lanes/slow_rules.hpp"

#include <array>
#include <bit>

#include "core/solver/lanes/tabled_subsets.hpp"

namespace sudokugen::detail {

SlowRules::SlowRules(const Houses& houses)
    : side_(houses.side()),
      is_classic_9x9_(side_ == 9 && houses.has_boxes() && !houses.has_others()),
      subsets_(houses) {
    if (!houses.has_others()) return;
    houses_of_.resize(std::size_t{side_} * side_);
    std::uint64_t house = 1;
    for (std::span<const std::uint16_t> rest = subsets_.houses(); !rest.empty();
         rest = rest.subspan(side_), house *= 2) {
        for (const std::uint16_t cell : rest.first(side_)) houses_of_[cell] |= house;
    }
}

bool SlowRules::apply(LaneCells cells) const {
    if (!houses_of_.empty() && apply_locked(cells)) return true;
    return side_ <= kLargestTabledSide
               ? apply_tabled_subsets(subsets_.houses(), side_, is_classic_9x9_, cells)
               : subsets_.apply(cells);
}

/// If all of a digit's places in one house lie in a second, the rest of that second loses the digit.
bool SlowRules::apply_locked(LaneCells cells) const {
    const std::span<const std::uint16_t> houses = subsets_.houses();
    const auto cells_in = [&](std::size_t house) { return houses.subspan(house * side_, side_); };
    unsigned removed = 0;
    for (std::size_t house = 0; house * side_ < houses.size(); ++house) {
        const std::uint64_t own = std::uint64_t{1} << house;
        std::array<std::uint64_t, kLargestLaneSide>
            shared;  // By digit: the other houses that have all its places.
        shared.fill(~own);
        unsigned open_digits = 0;
        unsigned placed_digits = 0;
        for (const std::uint16_t cell : cells_in(house)) {
            (has_several(cells[cell]) ? open_digits : placed_digits) |= cells[cell];
            if (!has_several(cells[cell])) continue;
            for (unsigned rest = cells[cell]; rest != 0; rest &= rest - 1)
                shared[std::countr_zero(rest)] &= houses_of_[cell];
        }
        for (unsigned rest = open_digits & ~placed_digits; rest != 0; rest &= rest - 1) {
            const unsigned digit = rest & -rest;
            for (std::uint64_t others = shared[std::countr_zero(rest)]; others != 0; others &= others - 1) {
                for (const std::uint16_t cell : cells_in(static_cast<unsigned>(std::countr_zero(others)))) {
                    const unsigned lost = (houses_of_[cell] & own) == 0 ? cells[cell] & digit : 0;
                    cells[cell] ^= static_cast<Candidates>(lost);
                    removed |= lost;
                }
            }
        }
    }
    return removed != 0;
}

}  // namespace sudokugen::detail
