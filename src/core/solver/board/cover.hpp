// Serves rows, columns and boxes only.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "core/solver/board/gaps.hpp"

namespace sudokugen::detail {

/// A partly filled grid, seen as an exact cover. A placement, a digit in a cell, meets four needs: that of
/// its cell, and those of its row, column and box for that digit. The placements never clash, so the only
/// defects are unmet needs, four for each hole. The rivals of a placement are those that hold any of its
/// needs.
///
///     a placement    │ row │ column │ digit │      the digit takes a byte, and the column as many values as
///     a Set has bits a need         │ kind │ house │ digit │      as in a Choice
template <std::size_t kWords>
class Cover {
public:
    using Set = Bits<kWords>;
    using Placement = std::uint32_t;

    /// The placements that would meet an unmet need, as positions for `placement_at`.
    struct Options {
        Set free;        ///< With no rival.
        Set one_rival;   ///< Or none.
        Set two_rivals;  ///< Or fewer. A few with two are missing.
    };

    /// An empty grid.
    explicit Cover(Shape shape)
        : shape_(shape),
          gaps_(shape),
          places_(kRow * shape.side()),
          needs_(4 * kRow * kRow),
          holders_(needs_.size()),
          unmet_(4 * shape.cells()) {
        const Houses houses(shape);
        for (const CellPlace at : houses.list_places()) places_[at.row * kRow + at.column] = at;
        const auto side = static_cast<std::uint16_t>(shape.side());
        for (std::uint16_t house = 0; house < side; ++house) {
            for (const Choice::Kind kind : kChoiceKinds)
                offsets_[kind][house] = placement_of(candidate_at(houses, {kind, 0, 0}, house));
            for (std::uint16_t digit = 0; digit < side; ++digit) {
                for (const Choice::Kind kind : kChoiceKinds)
                    add_need({kind, house, digit},
                             placement_of(candidate_at(houses, {kind, house, digit}, 0)));
            }
        }
    }

    static constexpr std::size_t kNeeds = 4 * std::size_t{Set::kSize} * Set::kSize;

    static Placement placement_of(Candidate one) { return (one.row * kRow + one.column) << 8 | one.digit; }
    static unsigned need_of(Choice choice) {
        return (choice.kind * kRow + choice.house) * kRow + choice.digit;
    }
    static unsigned kind_of(unsigned need) { return need / (kRow * kRow); }
    /// Also the need of that cell.
    static unsigned cell_of(Placement placement) { return placement >> 8; }
    static unsigned digit_of(Placement placement) { return placement & 255; }

    std::size_t holes() const { return unmet_count_ / 4; }
    /// The unmet needs have numbers below four times the holes.
    unsigned unmet_need(std::size_t number) const { return unmet_[number]; }
    Placement holder_of(unsigned need) const { return holders_[need]; }
    Placement placement_at(unsigned need, unsigned position) const {
        return needs_[need].origin + offsets_[kind_of(need)][position];
    }

    [[gnu::always_inline]] std::array<unsigned, 4> needs_of(Placement placement) const {
        const CellPlace at = places_[cell_of(placement)];
        std::array<unsigned, 4> needs{};
        for_each_choice_of(
            {at.row, at.column, static_cast<std::uint16_t>(digit_of(placement))}, {at.box, at.in_box},
            [&](Choice choice, unsigned /*position*/) { needs[choice.kind] = need_of(choice); });
        needs[Choice::cell] = cell_of(placement);  // The same number, without waiting for the table.
        return needs;
    }

    /// One of its rivals, or a value for which `is_placement` is false.
    [[gnu::always_inline]] Placement rival_of(Placement placement) const {
        const auto [cell, row, column, box] = needs_of(placement);
        return std::min(std::min(holders_[cell], holders_[row]), std::min(holders_[column], holders_[box]));
    }
    static bool is_placement(Placement value) { return value < kUnmet; }

    /// Among the `allowed` positions.
    [[gnu::always_inline]] Options options_for(unsigned need, const Set& allowed) const {
        const auto [first, second, third] = needs_[need].conditions;
        const Set a = gaps_[first] & allowed;
        const Set b = gaps_[second] & allowed;
        const Set c = gaps_[third] & allowed;
        Options options{a & b & c, (a & b) | (c & (a | b)), a | b | c};
        // A single rival may also hold two of the needs: a box's, and that of a line through the box.
        const Set suspects = kind_of(need) == Choice::box ? Set{} : kind_of(need) == Choice::cell ? a | b : a;
        (suspects ^ (suspects & options.one_rival)).for_each([&](unsigned position) {
            const std::array<unsigned, 4> needs = needs_of(placement_at(need, position));
            const Placement in_box = holders_[needs[Choice::box]];
            const bool shares_row = in_box == holders_[needs[Choice::row]];
            const bool shares_column = in_box == holders_[needs[Choice::column]];
            options.one_rival.toggle(position, shares_row || shares_column);
        });
        return options;
    }

    /// It must have no rival.
    [[gnu::always_inline]] void place(Placement placement) {
        gaps_.toggle(places_[cell_of(placement)], digit_of(placement));
        for (const unsigned need : needs_of(placement)) {
            const std::uint32_t last = unmet_[--unmet_count_];
            unmet_[holders_[need] ^ kUnmet] = last;
            holders_[last] = holders_[need];
            holders_[need] = placement;
        }
    }

    [[gnu::always_inline]] void remove(Placement placement) {
        gaps_.toggle(places_[cell_of(placement)], digit_of(placement));
        for (const unsigned need : needs_of(placement)) release(need);
    }

    /// There must be no hole.
    void write(Grid& grid) const {
        for (unsigned r = 0; r < shape_.side(); ++r) {
            for (unsigned c = 0; c < shape_.side(); ++c) grid.set(r, c, digit_of(holders_[r * kRow + c]) + 1);
        }
    }

private:
    static constexpr unsigned kRow = Set::kSize;
    static constexpr std::uint32_t kUnmet = 1U << 31;

    struct Need {
        std::array<std::uint32_t, 3> conditions;  ///< As in Gaps.
        Placement origin;                         ///< At position 0.
    };

    void add_need(Choice choice, Placement origin) {
        Need& need = needs_[need_of(choice)];
        need.origin = origin;
        std::ranges::transform(gaps_.conditions_of(choice.kind, places_[cell_of(origin)], digit_of(origin)),
                               need.conditions.begin(),
                               [](std::size_t number) { return static_cast<std::uint32_t>(number); });
        release(need_of(choice));
    }

    [[gnu::always_inline]] void release(unsigned need) {
        holders_[need] = kUnmet | static_cast<std::uint32_t>(unmet_count_);
        unmet_[unmet_count_++] = need;
    }

    Shape shape_;
    Gaps<kWords> gaps_;
    std::vector<CellPlace> places_;
    std::vector<Need> needs_;
    /// For each kind of need: what a position adds to the placement at position 0.
    std::array<std::array<Placement, kRow>, 4> offsets_{};
    /// For each need: the placement that meets it, or else kUnmet and its number in `unmet_`.
    std::vector<std::uint32_t> holders_;
    std::vector<std::uint32_t> unmet_;
    std::size_t unmet_count_ = 0;
};

}  // namespace sudokugen::detail
