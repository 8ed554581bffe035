#include "core/solver/board/rules.hpp"

#include "core/solver/board/deductions.hpp"

namespace sudokugen::detail {
namespace {

void erase_by_trial(Board& board, const Watch& watch) {
    board.for_each_choice([&](Choice choice) {
        if (choice.kind != Choice::cell || board.count(choice) < 2) return;
        watch.check();
        board.for_each_candidate(choice, [&](Candidate one) {
            if (!board.has(one) || board.count(choice) < 2 || !fails_trial(board, one)) return;
            board.erase(one);
            board.place_singles();
        });
    });
}

}  // namespace

bool apply_slow_rules(Board& board, Grade rules, const Watch& watch) {
    if (rules < Grade::hard || board.is_solved()) return false;
    watch.check();
    const auto erase_excluded = [&](const Reservation& reservation) {
        reservation.for_each_excluded(board, [&](Candidate one) { board.erase(one); });
        return true;
    };
    const Board::Mark before = board.mark();
    find_locked(board, erase_excluded);
    if (board.mark() == before) find_subsets(board, erase_excluded);
    if (board.mark() == before && rules >= Grade::expert) erase_by_trial(board, watch);
    return board.mark() != before;
}

Grade grade_on_board(Board& board, Grade highest, const Watch& watch) {
    for (const Grade rules : {Grade::easy, Grade::medium, Grade::hard, Grade::expert}) {
        if (rules > highest) break;
        if (rules == Grade::medium) board.find_singles();
        while (board.place_single(rules > Grade::easy) || apply_slow_rules(board, rules, watch)) {
        }
        if (board.is_solved()) return rules;
    }
    return Grade::extreme;
}

}  // namespace sudokugen::detail
