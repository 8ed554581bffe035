#include "core/steps/patterns.hpp"

#include <utility>

namespace sudokugen::detail {
namespace {

SolvingStep::Cell place_of(Candidate candidate) {
    return {candidate.row, candidate.column};
}

}  // namespace

std::optional<NamedTrial> Patterns::find_simplest(std::span<const Candidate> failing) {
    const auto for_each_two = [](const std::vector<Link>& links, auto join) {
        for (auto one = links.begin(); one != links.end(); ++one) {
            for (auto other = one + 1; other != links.end(); ++other) join(*one, *other);
        }
    };
    for (std::size_t i = 0; i < failing.size() && is_better(Name::x_wing); ++i) {
        tried_ = failing[i];
        list_links();
        for_each_two(in_lines_, [&](const Link& one, const Link& other) { join_lines(one, other); });
        if (is_better(Name::xy_wing))
            for_each_two(in_cells_, [&](const Link& one, const Link& other) { join_cells(one, other); });
    }
    return std::exchange(best_, std::nullopt);
}

/// In the rows, columns and cells that lose the tried digit.
void Patterns::list_links() {
    in_lines_.clear();
    in_cells_.clear();
    const auto add = [&](Choice choice, Candidate near, std::vector<Link>& links) {
        if (board_.count(choice) != 2) return;
        const Candidate first = board_.first_candidate(choice);
        const Candidate far = first == near ? board_.last_candidate(choice) : first;
        if (far != tried_) links.push_back({choice, near, far});
    };
    const bool wants_cells = is_better(Name::xy_wing);
    board_.for_each_choice_with(
        tried_, [&](Choice house) __attribute__((always_inline)) {
            if (house.kind == Choice::cell) return;
            board_.for_each_candidate(house, [&](Candidate near) {
                const bool is_in_a_line = near.row == tried_.row || near.column == tried_.column;
                if (near == tried_ || (is_in_a_line && house.kind >= Choice::box)) return;
                if (wants_cells) add({Choice::cell, near.row, near.column}, near, in_cells_);
                if (house.kind != Choice::row) add({Choice::row, near.row, near.digit}, near, in_lines_);
                if (house.kind != Choice::column)
                    add({Choice::column, near.column, near.digit}, near, in_lines_);
            });
        });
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
        if (!board_.has(also_lost) || !are_rivals(board_, other.far, also_lost)) return;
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
            if (house.kind != Choice::cell) board_.for_each_candidate(house, try_pivot);
        });
}

}  // namespace sudokugen::detail
