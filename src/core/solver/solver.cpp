#include "core/solver/solver.hpp"

#include <algorithm>
#include <array>
#include <cstring>

#include "base/support/fail.hpp"
#include "base/support/integers.hpp"
#include "base/support/parallel.hpp"
#include "core/solver/board/count.hpp"
#include "core/solver/board/rules.hpp"
#include "core/solver/lanes/deduction.hpp"
#include "core/solver/lanes/search.hpp"
#include "core/solver/unfinished.hpp"

namespace sudokugen::detail {
namespace {

/// Hands out the tasks that are wanted, one to a lane.
class TaskQueue {
public:
    explicit TaskQueue(std::span<Task> tasks) : tasks_(tasks) {}

    template <class IsWanted>
    Task* load_next(unsigned lane, LaneBoard& puzzles, IsWanted is_wanted) {
        while (next_ < tasks_.size() && !is_wanted(tasks_[next_])) ++next_;
        if (next_ == tasks_.size()) return in_lane_[lane] = nullptr;
        load_puzzle(tasks_[next_].puzzle, lane, puzzles);
        return in_lane_[lane] = &tasks_[next_++];
    }

    Task* in_lane(unsigned lane) const { return in_lane_[lane]; }

private:
    std::span<Task> tasks_;
    std::size_t next_ = 0;
    std::array<Task*, kLanes> in_lane_{};
};

class Solving : public Asker {
public:
    Solving(Shape shape, std::span<Task> tasks, std::uint64_t limit)
        : queue_(tasks),
          cells_(shape.cells()),
          limit_(limit),
          is_ordered_(shape.side() <= kLargestOrderedSide) {}

    bool ask(unsigned lane, LaneBoard& puzzles, Question& question) override {
        const Task* const task = queue_.load_next(lane, puzzles, [](const Task& /*task*/) { return true; });
        if (task != nullptr) question = {.limit = limit_, .solution = task->output};
        return task != nullptr;
    }

    void answer(unsigned lane, Answer answer) override {
        Task& task = *queue_.in_lane(lane);
        task.solutions = answer.solutions;
        task.is_counted = task.solutions <= 1 || is_ordered_;
        if (task.solutions == 0) std::memset(task.output, 0, cells_);
    }

private:
    TaskQueue queue_;
    std::size_t cells_;
    std::uint64_t limit_;
    bool is_ordered_;
};

/// One grade's turn at the puzzles that still count as `extreme`.
class Grading : public Asker {
public:
    explicit Grading(std::span<Task> tasks) : queue_(tasks) {}

    bool ask(unsigned lane, LaneBoard& puzzles, Question& question) override {
        const Task* const task =
            queue_.load_next(lane, puzzles, [](const Task& one) { return one.grade == Grade::extreme; });
        if (task != nullptr) question.known = task->solution;
        return task != nullptr;
    }

    void answer(unsigned lane, Answer answer) override {
        queue_.in_lane(lane)->grade = answer.grade.value_or(Grade::extreme);
    }

private:
    TaskQueue queue_;
};

/// Takes each clue away in turn, and asks for a solution with another digit there.
class Sparing : public Asker {
public:
    Sparing(Shape shape, std::span<Task> tasks) : queue_(tasks), cells_(shape.cells()) {}

    bool ask(unsigned lane, LaneBoard& puzzles, Question& question) override {
        std::size_t& cell = cells_asked_[lane];
        const Task* task = queue_.in_lane(lane);
        if (task != nullptr) {
            puzzles.cells[cell][lane] = candidate_of(task->puzzle[cell]);
            ++cell;
        }
        for (;; cell = 0) {
            while (task != nullptr && cell < cells_ && task->puzzle[cell] == 0) ++cell;
            if (task != nullptr && cell < cells_ && !task->spare_clue) break;
            task = queue_.load_next(lane, puzzles, [](const Task& one) { return one.solutions == 1; });
            if (task == nullptr) return false;
        }
        puzzles.cells[cell][lane] = puzzles.all_digits();
        question = {.known = task->solution,
                    .emptied_cell = static_cast<std::uint16_t>(cell),
                    .is_likely_easy = true};
        return true;
    }

    void answer(unsigned lane, Answer answer) override {
        if (answer.solutions == 0) queue_.in_lane(lane)->spare_clue = cells_asked_[lane];
    }

private:
    TaskQueue queue_;
    std::size_t cells_;
    std::array<std::size_t, kLanes> cells_asked_{};
};

bool fits_lanes(Shape shape) {
    return shape.side() <= kLargestLaneSide;
}

std::optional<std::size_t> find_spare_clue(Board& board, const std::uint8_t* puzzle, const Watch& watch) {
    const Shape shape = board.shape();
    const GridView clues(shape, {puzzle, shape.grid_bytes()});
    for (std::size_t cell = 0; cell < shape.cells(); ++cell) {
        if (clues(static_cast<unsigned>(cell / shape.side()), static_cast<unsigned>(cell % shape.side())) ==
            0)
            continue;
        Grid fewer(clues);
        std::memset(&fewer.bytes()[cell * shape.cell_bytes()], 0, shape.cell_bytes());
        board.load(fewer.bytes().data());
        board.erase(candidate_in(clues, cell));
        if (count_on_board(board, 1, nullptr, watch) == 0) return cell;
    }
    return std::nullopt;
}

/// Calls `work` for each task that is wanted, with its puzzle on a board.
template <class IsWanted, class Work>
void on_board(Shape shape, std::span<Task> tasks, IsWanted is_wanted, Work work) {
    std::optional<Board> board;
    for (Task& task : tasks) {
        if (!is_wanted(task)) continue;
        if (!board) board.emplace(shape);
        board->load(task.puzzle);
        work(task, *board);
    }
}

bool has_one_solution(const Task& task) {
    return task.solutions == 1;
}

template <class Work>
void in_pieces(Shape shape, std::span<Task> tasks, Work work) {
    for_each_piece(shape, tasks.size(),
                   [&](std::size_t begin, std::size_t end) { work(tasks.subspan(begin, end - begin)); });
}

void solve_piece(Shape shape, std::span<Task> piece, std::uint64_t limit, const Watch& watch) {
    if (!fits_lanes(shape)) {
        return on_board(
            shape, piece, [](const Task& /*task*/) { return true; },
            [&](Task& task, Board& board) {
                std::memset(task.output, 0, shape.grid_bytes());
                task.solutions = count_on_board(board, limit, task.output, watch);
                task.is_counted = true;
            });
    }
    // Past 9×9, whether the lanes give up on a puzzle depends on its neighbours. So that its solution
    // does not, the board picks that wherever there is a choice.
    const bool may_give_up = shape.side() > kLargestOrderedSide;
    Solving solving(shape, piece, may_give_up ? std::max<std::uint64_t>(limit, 2) : limit);
    search_lanes(shape, solving, watch);
    on_board(
        shape, piece, [&](const Task& task) { return may_give_up && task.solutions > 1; },
        [&](Task& task, Board& board) {
            count_on_board(board, 1, task.output, watch);
            task.solutions = std::min(task.solutions, limit);
            task.is_counted = true;
        });
}

Message describe_findings(std::uint64_t solutions, std::string_view advice) {
    if (solutions == 0) return "the puzzle in hand has no known solution yet, and no proof that it has none";
    return message("the puzzle in hand has at least {} solution{}{}", solutions, solutions == 1 ? "" : "s",
                   advice.empty()
                       ? Message()
                       : message(", and `limit` 1 {}", solutions == 1 ? advice : "would give one"));
}

}  // namespace

void require_solvable(Shape shape) {
    if (shape.side() > kLargestSolvedSide)
        fail_usage("puzzles can be solved up to side {}, not {}", kLargestSolvedSide, shape.side());
}

void for_each_piece(Shape shape, std::size_t count,
                    const std::function<void(std::size_t, std::size_t)>& work) {
    // A piece ends with idle lanes, so there are no more pieces than it takes to keep the threads busy.
    const std::size_t least = shape.side() <= 9 ? 512 : fits_lanes(shape) ? 8 : 1;
    const std::size_t pieces = std::clamp<std::size_t>(
        count / least, 1, std::size_t{current_threads()} * (fits_lanes(shape) ? 1 : 8));
    parallel_each(pieces,
                  [&](std::size_t piece) { work(count * piece / pieces, count * (piece + 1) / pieces); });
}

std::vector<Task> tasks_for(const Batch& puzzles, std::uint8_t* solutions) {
    const std::size_t bytes = puzzles.shape.grid_bytes();
    require_sound_regions(puzzles);
    std::vector<Task> tasks(puzzles.size());
    for (std::size_t i = 0; i < tasks.size(); ++i) {
        std::uint8_t* const output = solutions + i * bytes;
        tasks[i] = {.puzzle = &puzzles.bytes[i * bytes], .solution = output, .output = output};
        if (puzzles.shape.has_regions())
            std::ranges::copy(regions_of(puzzles[i]), output + puzzles.shape.cells());
    }
    return tasks;
}

std::vector<Task> solve_puzzles(const Batch& puzzles, std::uint8_t* solutions, std::uint64_t limit,
                                const Watch& watch, std::string_view advice) {
    std::vector<Task> tasks = tasks_for(puzzles, solutions);
    solve_tasks(puzzles.shape, tasks, limit, watch, advice);
    return tasks;
}

void solve_tasks(Shape shape, std::span<Task> tasks, std::uint64_t limit, const Watch& watch,
                 std::string_view advice) {
    try {
        in_pieces(shape, tasks, [&](std::span<Task> piece) { solve_piece(shape, piece, limit, watch); });
    } catch (const Unfinished& stop) {
        if (stop.kind() != ErrorKind::budget) throw;
        const Message why = message("{}; {}", stop.message(), describe_findings(stop.solutions(), advice));
        throw Stopped(stop.kind(), why.text, stop.stats(), why.mentions);
    }
}

void grade_tasks(Shape shape, std::span<Task> tasks, const Watch& watch, Grade highest) {
    in_pieces(shape, tasks, [&](std::span<Task> piece) {
        for (Task& task : piece)
            task.grade = task.solutions == 1 ? std::optional(Grade::extreme) : std::nullopt;
        if (!fits_lanes(shape))
            return on_board(shape, piece, has_one_solution, [&](Task& task, Board& board) {
                task.grade = grade_on_board(board, highest, watch);
            });
        // The last turn tells `hard` from `expert` by itself.
        for (const Grade rules : {Grade::easy, Grade::medium, std::max(highest, Grade::hard)}) {
            Grading grading(piece);
            if (rules <= highest) deduce_lanes(shape, rules, grading, watch);
        }
    });
}

void find_spare_clues(Shape shape, std::span<Task> tasks, const Watch& watch) {
    in_pieces(shape, tasks, [&](std::span<Task> piece) {
        if (!fits_lanes(shape))
            return on_board(shape, piece, has_one_solution, [&](Task& task, Board& board) {
                task.spare_clue = find_spare_clue(board, task.puzzle, watch);
            });
        Sparing sparing(shape, piece);
        search_lanes(shape, sparing, watch);
    });
}

}  // namespace sudokugen::detail
