#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "core/model/cell_houses.hpp"

namespace sudokugen::detail {

/// Finds the houses that have just one blank, while a grid is filled.
class LastBlanks {
public:
    struct Found {
        unsigned cell;
        unsigned house;  ///< In the numbering of CellHouses.
    };

    /// `houses` must outlast this.
    explicit LastBlanks(const CellHouses& houses)
        : of_cell_(houses.of_cell.data()),
          has_three_each_(houses.has_three_each()),
          when_empty_(houses.names.size()) {
        for (unsigned cell = 0; cell < houses.of_cell.size(); ++cell) {
            for (const unsigned house : of_cell_[cell].all()) when_empty_[house] += tally_of(cell);
        }
    }

    /// With every cell blank.
    void start() {
        std::ranges::copy(when_empty_, tallies_.begin());
        // At side 1, that is each house's last.
        ready_ = {when_empty_[0] == tally_of(0) ? (std::uint64_t{1} << when_empty_.size()) - 1 : 0};
        ready_in_all_ = ready_[0];
    }

    [[gnu::always_inline]] void fill(unsigned cell) {
        const CellHouses::OfCell& its = of_cell_[cell];
        // Returns the house's bit if it has just got, or just lost, its last blank.
        const auto take_from = [&](unsigned house) {
            tallies_[house] -= tally_of(cell);
            return std::uint64_t{tallies_[house] % kCountLimit <= 1} << house % 64;
        };
        if (has_three_each_ && when_empty_.size() <= 64) {
            ready_in_all_ = ready_[0] ^=
                take_from(its.houses[0]) | take_from(its.houses[1]) | take_from(its.houses[2]);
            return;
        }
        for (const unsigned house : its.all()) ready_[house / 64] ^= take_from(house);
        ready_in_all_ = 0;
        for (std::size_t word = 0; 64 * word < when_empty_.size(); ++word) ready_in_all_ |= ready_[word];
    }

    bool has_any() const { return ready_in_all_ != 0; }

    /// That of the first such house. There must be one.
    Found first() const {
        unsigned word = 0;
        while (ready_[word] == 0) ++word;
        const unsigned house = 64 * word + static_cast<unsigned>(std::countr_zero(ready_[word]));
        return {tallies_[house] / kCountLimit, house};
    }

private:
    /// The rows, columns and boxes of side 256.
    static constexpr unsigned kMostHouses = 3 * 256;
    /// A house's tally has the count of its blanks below this, and the sum of their numbers above. So the
    /// tally of a single blank says where that is.
    static constexpr unsigned kCountLimit = 512;

    static unsigned tally_of(unsigned cell) { return cell * kCountLimit + 1; }

    const CellHouses::OfCell* of_cell_;
    bool has_three_each_;
    std::vector<unsigned> when_empty_;
    std::array<unsigned, kMostHouses> tallies_{};
    std::array<std::uint64_t, kMostHouses / 64> ready_{};  ///< A bit for each house that has one blank.
    std::uint64_t ready_in_all_ = 0;                       ///< The OR of those words.
};

}  // namespace sudokugen::detail
