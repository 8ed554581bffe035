#include "core/solver/lister.hpp"

#include "core/solver/board/listing.hpp"

namespace sudokugen::detail {

std::uint64_t Lister::list(const std::uint8_t* puzzle, Buffer& cells, const Watch& watch,
                           const std::function<void()>& after_each) {
    Board& board = board_ ? *board_ : board_.emplace(shape_);
    board.load(puzzle);
    return list_on_board(board, limit_, watch, [&](GridView solution) {
        cells.append(solution.bytes());
        if (after_each) after_each();
    });
}

}  // namespace sudokugen::detail
