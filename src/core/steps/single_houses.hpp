// Serves rows, columns and boxes only.
#pragma once

#include <cstdint>
#include <vector>

#include "core/solver/board/gaps.hpp"
#include "core/steps/fill.hpp"

namespace sudokugen::detail {

/// Follows an opening, to name the house of each hidden single. That takes far less work than a Board would.
class SingleHouses {
public:
    explicit SingleHouses(Shape shape)
        : houses_(shape), places_(houses_.list_places()), when_empty_(shape), gaps_(shape) {}

    void start() { gaps_ = when_empty_; }
    void fill(Fill<std::uint8_t> fill) { gaps_.toggle(place_of(fill), fill.digit - 1U); }

    /// Of the next cell to be filled: a house of which it is the last blank, or else one that has no other
    /// place for the digit. People see that in a box more easily than in a line.
    HouseName house_of(Fill<std::uint8_t> single) const {
        const CellPlace at = place_of(single);
        const auto is_last = [&](Choice::Kind kind) { return gaps_.blanks_of(kind, at).has_at_most(1); };
        const auto is_only = [&](Choice::Kind kind) {
            return gaps_.candidates_of(kind, at, single.digit - 1U).has_at_most(1);
        };
        // A Latin square's boxes are its rows.
        const HouseName houses[] = {{House::row, at.row},
                                    {House::column, at.column},
                                    {houses_.has_boxes() ? House::box : House::row, at.box}};
        // Later lines overrule earlier ones, which needs no branch.
        unsigned chosen = is_only(Choice::row) ? 0 : 1;
        chosen = is_only(Choice::box) ? 2 : chosen;
        chosen = is_last(Choice::column) ? 1 : is_last(Choice::box) ? 2 : chosen;
        return houses[is_last(Choice::row) ? 0 : chosen];
    }

private:
    CellPlace place_of(Fill<std::uint8_t> fill) const {
        return places_[fill.row * houses_.side() + fill.column];
    }

    Houses houses_;
    std::vector<CellPlace> places_;
    Gaps<1> when_empty_;
    Gaps<1> gaps_;
};

}  // namespace sudokugen::detail
