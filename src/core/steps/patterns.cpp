#include "core/steps/patterns.hpp"

#include <utility>

#include "core/model/cell_houses.hpp"

namespace sudokugen::detail {
namespace {

SolvingStep::Cell place_of(Candidate candidate) {
    return {candidate.row, candidate.column};
}

}  // namespace

Patterns::Patterns(const Board& board)
    : board_(board),
      // Room for a link in the row and in the column of each cell that shares a house with the tried one.
      in_lines_(std::size_t{2} * CellHouses::kMostOfCell * board.shape().side()),
      in_cells_(in_lines_.size() / 2) {}

std::optional<NamedTrial> Patterns::find_simplest(std::span<const Candidate> failing) {
    const auto for_each_two = [&](std::span<Link> links, auto join) {
        if (links.size() < 2) return;
        for (Link& link : links) link.far = board_.other_candidate(link.choice, link.near);
        for (auto one = links.begin(); one != links.end(); ++one) {
            for (auto other = one + 1; other != links.end(); ++other) join(*one, *other);
        }
    };
    for (std::size_t i = 0; i < failing.size() && is_better(Name::x_wing); ++i) {
        tried_ = failing[i];
        const Links links = list_links();
        for_each_two(links.in_lines, [&](const Link& one, const Link& other) { join_lines(one, other); });
        if (is_better(Name::xy_wing))
            for_each_two(links.in_cells, [&](const Link& one, const Link& other) { join_cells(one, other); });
    }
    return std::exchange(best_, std::nullopt);
}

/// In the rows, columns and cells that lose the tried digit, but do not have the tried candidate itself.
Patterns::Links Patterns::list_links() {
    const Candidate tried = tried_;
    Link* in_line = in_lines_.data();
    Link* in_cell = in_cells_.data();
    // Without a branch, which would be hard to predict.
    const auto add = [&](Choice choice, Candidate near, bool is_wanted, Link*& next)
        __attribute__((always_inline)) {
        next->choice = choice;
        next->near = near;
        next += unsigned{is_wanted} & unsigned{board_.count(choice) == 2};
    };
    board_.for_each_choice_with(
        tried, [&](Choice house) __attribute__((always_inline)) {
            if (house.kind == Choice::cell) return;
            board_.for_each_candidate(
                house, [&](Candidate near) __attribute__((always_inline)) {
                    const unsigned lines_apart =
                        unsigned{near.row != tried.row} + unsigned{near.column != tried.column};
                    // A line's own cells are met in that line, and not again in a box.
                    const bool is_new = lines_apart == (house.kind < Choice::box ? 1 : 2);
                    add({Choice::cell, near.row, near.column}, near, is_new, in_cell);
                    if (house.kind != Choice::row)
                        add({Choice::row, near.row, near.digit}, near, is_new, in_line);
                    if (house.kind != Choice::column)
                        add({Choice::column, near.column, near.digit}, near, is_new, in_line);
                });
        });
    return {{in_lines_.data(), in_line}, {in_cells_.data(), in_cell}};
}

/// If the far ends cannot both be right, one of the near ends is.
void Patterns::join_lines(const Link& one, const Link& other) {
    const auto across = one.choice.kind == Choice::row ? &Candidate::column : &Candidate::row;
    Name name = Name::kite;
    if (one.choice.kind == other.choice.kind) {
        if (one.far.*across != other.far.*across) return;
        name = one.near.*across == other.near.*across ? Name::x_wing : Name::skyscraper;
        if (name == Name::x_wing && one.near.*across != tried_.*across) return;
    } else {
        const Choice box = board_.choices_of(one.far)[Choice::box];
        // A Latin square's boxes are its rows.
        if (box != board_.choices_of(other.far)[Choice::box] || board_.house_of(box).kind == House::row)
            return;
    }
    if (!is_better(name) || one.near == other.near || one.far == other.far) return;
    if (are_rivals(board_, tried_, one.far) || are_rivals(board_, tried_, other.far)) return;
    best_ = {{name, {place_of(one.near), place_of(one.far), place_of(other.far), place_of(other.near)}},
             {tried_, {{one.choice, one.far}}, other.choice}};
}

/// The far ends must leave a third cell, the pivot, with no digit but perhaps the tried one.
void Patterns::join_cells(const Link& one, const Link& other) {
    const auto try_pivot = [&](Candidate lost) {
        const Candidate also_lost{lost.row, lost.column, other.far.digit};
        if (!are_rivals(board_, other.far, also_lost)) return;
        const Choice pivot{Choice::cell, lost.row, lost.column};
        const Candidate third{lost.row, lost.column, tried_.digit};
        const bool has_third = board_.has(third) && are_rivals(board_, tried_, third);
        const Name name = has_third ? Name::xyz_wing : Name::xy_wing;
        if (board_.count(pivot) != (has_third ? 3U : 2U) || !is_better(name)) return;
        best_ = {{name, {place_of(one.near), place_of(lost), place_of(other.near)}},
                 {tried_, {{one.choice, one.far}, {other.choice, other.far}}, pivot}};
    };
    if (one.far.digit == other.far.digit) return;
    board_.for_each_choice_with(
        one.far, [&](Choice house) __attribute__((always_inline)) {
            if (house.kind == Choice::cell) return;
            board_.for_each_candidate_beside(house, other.far.digit, try_pivot);
        });
}

}  // namespace sudokugen::detail
