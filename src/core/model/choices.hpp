// A grid as an exact cover: a solution takes one candidate from each choice. A candidate is in the choice of
// its cell, and in that of its digit for each of the cell's houses.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "core/model/houses.hpp"

namespace sudokugen::detail {

/// A digit in a cell. All three count from 0.
struct Candidate {
    std::uint16_t row;
    std::uint16_t column;
    std::uint16_t digit;

    bool operator==(const Candidate&) const = default;
};

/// The digit that a grid has in a cell, which must not be blank.
inline Candidate candidate_in(GridView grid, std::size_t cell) {
    const auto row = static_cast<std::uint16_t>(cell / grid.shape().side());
    const auto column = static_cast<std::uint16_t>(cell % grid.shape().side());
    return {row, column, static_cast<std::uint16_t>(grid(row, column) - 1)};
}

/// Candidates of which a solution has exactly one.
struct Choice {
    /// In a jigsaw, `box` is a region. `other` is a diagonal or a window.
    enum Kind : std::uint16_t { cell, row, column, box, other };

    Kind kind;
    std::uint16_t house;  ///< For a cell, its row.
    std::uint16_t digit;  ///< For a cell, its column.

    bool operator==(const Choice&) const = default;
};

/// Every candidate is in one choice of each of these. The functions below serve rows, columns and boxes only.
inline constexpr std::array<Choice::Kind, 4> kChoiceKinds = {Choice::cell, Choice::row, Choice::column,
                                                             Choice::box};

/// The kind must not be `Choice::cell`.
constexpr House house_kind_of(Choice::Kind kind) {
    return kind == Choice::row ? House::row : kind == Choice::column ? House::column : House::box;
}

/// Calls `visit(choice, position)` for each choice that a candidate is in, with its position there. `in_box`
/// is the seat of its cell, which a caller in a hurry takes from a table.
template <class Visit>
[[gnu::always_inline]] inline void for_each_choice_of(Candidate candidate, Seat in_box, Visit visit) {
    visit(Choice{Choice::cell, candidate.row, candidate.column}, unsigned{candidate.digit});
    visit(Choice{Choice::row, candidate.row, candidate.digit}, unsigned{candidate.column});
    visit(Choice{Choice::column, candidate.column, candidate.digit}, unsigned{candidate.row});
    visit(Choice{Choice::box, static_cast<std::uint16_t>(in_box.house), candidate.digit}, in_box.position);
}

/// The other way round.
inline Candidate candidate_at(const Houses& houses, Choice choice, unsigned position) {
    const auto narrow = [](unsigned value) { return static_cast<std::uint16_t>(value); };
    if (choice.kind == Choice::cell) return {choice.house, choice.digit, narrow(position)};
    const Coordinates cell = houses.cell_at(house_kind_of(choice.kind), {choice.house, position});
    return {narrow(cell.row), narrow(cell.column), choice.digit};
}

}  // namespace sudokugen::detail
