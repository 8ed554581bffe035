#include "core/rating/rater.hpp"

#include <optional>

#include "core/rating/board_rounds.hpp"
#include "core/rating/lane_rounds.hpp"

namespace sudokugen::detail {

void rate_tasks(Shape shape, std::span<Task> tasks, const Watch& watch) {
    const bool takes_lanes = rating::fits_lane_rounds(shape);
    if (!takes_lanes) grade_tasks(shape, tasks, watch);
    for_each_piece(shape, tasks.size(), [&](std::size_t begin, std::size_t end) {
        const std::span<Task> piece = tasks.subspan(begin, end - begin);
        for (Task& task : piece) task.rating.reset();
        if (takes_lanes) rating::rate_in_lanes(shape, piece, watch);
        std::optional<rating::BoardRounds> board;
        for (Task& task : piece) {
            if (task.solutions != 1 || task.rating) continue;
            if (!board) board.emplace(shape, watch);
            task.rating = board->rate(task);
        }
    });
}

}  // namespace sudokugen::detail
