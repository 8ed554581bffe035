// Naked and hidden pairs and triples, on one puzzle's candidates.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "core/model/houses.hpp"

namespace sudokugen::detail {

/// `Set` has a bit for each digit.
template <class Set>
class SubsetRule {
public:
    explicit SubsetRule(const Houses& houses) : side_(houses.side()) {
        // Boxes and regions yield the most, so they go first.
        std::vector<House> kinds(houses.kinds().begin(), houses.kinds().end());
        std::rotate(kinds.begin(), kinds.begin() + 2, kinds.end());
        houses_ = houses.list_cells(kinds);
    }

    /// The cells of each house in turn.
    std::span<const std::uint16_t> houses() const { return houses_; }

    /// One pass over the houses. Returns whether a candidate went. `cells[i]` is the set of cell i.
    template <class Cells>
    bool apply(Cells cells) const {
        bool changed = false;
        for (std::size_t first = 0; first < houses_.size(); first += side_)
            changed |= apply_to_house(&houses_[first], cells);
        return changed;
    }

private:
    static constexpr unsigned kBits = std::numeric_limits<Set>::digits;
    using Sets = std::array<Set, kBits>;

    static Set without_lowest(Set set) { return static_cast<Set>(set & (set - 1)); }
    static bool has_at_most_two(Set set) { return without_lowest(without_lowest(set)) == 0; }
    static bool has_at_most_three(Set set) { return has_at_most_two(without_lowest(set)); }
    static Set bit(unsigned i) { return static_cast<Set>(Set{1} << i); }
    static unsigned lowest(Set set) { return static_cast<unsigned>(std::countr_zero(set)); }

    /// Calls `found(members, their union)` for each two or three of `small` whose union is no larger than
    /// they are.
    template <class Found>
    static void find_tight(const Sets& sets, Set small, Found found) {
        for (Set firsts = small; firsts != 0; firsts = without_lowest(firsts)) {
            for (Set seconds = without_lowest(firsts); seconds != 0; seconds = without_lowest(seconds)) {
                const auto pair = static_cast<Set>(bit(lowest(firsts)) | bit(lowest(seconds)));
                const auto both = static_cast<Set>(sets[lowest(firsts)] | sets[lowest(seconds)]);
                if (!has_at_most_three(both)) continue;
                if (has_at_most_two(both)) found(pair, both);
                for (Set thirds = without_lowest(seconds); thirds != 0; thirds = without_lowest(thirds)) {
                    const auto all = static_cast<Set>(both | sets[lowest(thirds)]);
                    if (has_at_most_three(all)) found(static_cast<Set>(pair | bit(lowest(thirds))), all);
                }
            }
        }
    }

    template <class Cells>
    bool apply_to_house(const std::uint16_t* house, Cells cells) const {
        Sets digits;
        std::array<std::uint16_t, kBits> open;
        unsigned count = 0;
        Set placed = 0;
        for (unsigned i = 0; i < side_; ++i) {
            open[count] = house[i];
            digits[count] = cells[house[i]];
            const bool is_open = without_lowest(digits[count]) != 0;
            placed |= is_open ? Set{0} : digits[count];
            count += is_open ? 1 : 0;
        }
        // Among n open cells, a naked subset of k is a hidden one of n − k. So small houses have few to
        // offer.
        if (count < 4) return false;

        Set removed = 0;
        const auto remove = [&](Set from_cells, Set these_digits) {
            for (unsigned i = 0; i < count; ++i) {
                const auto gone =
                    static_cast<Set>((from_cells >> i & 1) != 0 ? cells[open[i]] & these_digits : 0);
                cells[open[i]] ^= gone;
                removed |= gone;
            }
        };
        Set small_cells = 0;
        std::array<Set, 4> in_at_least{};
        for (unsigned i = 0; i < count; ++i) {
            small_cells |= has_at_most_three(digits[i]) ? bit(i) : Set{0};
            for (std::size_t k = 3; k > 0; --k)
                in_at_least[k] |= static_cast<Set>(in_at_least[k - 1] & digits[i]);
            in_at_least[0] |= digits[i];
        }
        find_tight(digits, small_cells,
                   [&](Set these_cells, Set taken) { remove(static_cast<Set>(~these_cells), taken); });

        const auto rare_digits = static_cast<Set>(in_at_least[1] & ~in_at_least[3] & ~placed);
        if (count >= 6 && without_lowest(rare_digits) != 0) {
            Sets places;
            for (Set rest = rare_digits; rest != 0; rest = without_lowest(rest)) {
                Set& where = places[lowest(rest)] = 0;
                for (unsigned i = 0; i < count; ++i)
                    where |= static_cast<Set>((digits[i] >> lowest(rest) & 1) << i);
            }
            find_tight(places, rare_digits,
                       [&](Set kept, Set these_cells) { remove(these_cells, static_cast<Set>(~kept)); });
        }
        return removed != 0;
    }

    unsigned side_;
    std::vector<std::uint16_t> houses_;
};

}  // namespace sudokugen::detail
