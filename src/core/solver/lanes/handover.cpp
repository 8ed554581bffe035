#include "core/solver/lanes/handover.hpp"

#include <algorithm>
#include <bit>

#include "core/solver/board/clause_learning.hpp"

namespace sudokugen::detail {

std::uint64_t count_by_clause_learning(const LaneBoard& puzzles, unsigned lane, const Question& question,
                                       const Watch& watch) {
    Grid grid(puzzles.shape);
    std::ranges::transform(puzzles.cells, grid.bytes().begin(), [&](const Lanes& cell) {
        return static_cast<std::uint8_t>(has_several(cell[lane]) ? 0 : std::bit_width(cell[lane]));
    });
    if (puzzles.regions) puzzles.regions->write(lane, &grid.bytes()[puzzles.cells.size()]);
    Board board(puzzles.shape);
    board.load(grid.bytes().data());
    if (question.emptied_cell != Question::kNoCell)
        board.erase(
            candidate_in({grid.shape(), {question.known, grid.bytes().size()}}, question.emptied_cell));
    board.place_singles();
    if (board.is_solved() && question.solution != nullptr) board.write(question.solution);
    if (board.is_solved() || board.is_broken()) return board.is_solved() ? 1 : 0;

    ClauseLearning learning(board, watch);
    std::uint64_t solutions = 0;
    while (solutions < question.limit && learning.find_next(grid) == ClauseLearning::Outcome::found) {
        if (solutions++ == 0 && question.solution != nullptr)
            std::ranges::copy(grid.bytes(), question.solution);
        watch.check();
    }
    return solutions;
}

}  // namespace sudokugen::detail
