#include "solver/solver.hpp"

#include <algorithm>
#include <cstring>

#include "solver/deduction.hpp"
#include "support/fail.hpp"
#include "support/integers.hpp"
#include "support/parallel.hpp"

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
    Solving(Shape shape, std::span<Task> tasks, std::uint8_t* solutions, std::uint64_t limit)
        : queue_(tasks), cells_(shape.cells()), solutions_(solutions), limit_(limit) {}

    bool ask(unsigned lane, LaneBoard& puzzles, Question& question) override {
        const Task* const task = queue_.load_next(lane, puzzles, [](const Task& /*task*/) { return true; });
        if (task != nullptr) question = {.limit = limit_, .solution = room_for(*task)};
        return task != nullptr;
    }

    void answer(unsigned lane, std::uint64_t solutions) override {
        Task& task = *queue_.in_lane(lane);
        task.solutions = solutions;
        if (solutions == 0) std::memset(room_for(task), 0, cells_);
    }

private:
    std::uint8_t* room_for(const Task& task) const { return solutions_ + (task.solution - solutions_); }

    TaskQueue queue_;
    std::size_t cells_;
    std::uint8_t* solutions_;
    std::uint64_t limit_;
};

/// One grade's turn at the puzzles that still count as `extreme`.
class Grading : public Deducer {
public:
    explicit Grading(std::span<Task> tasks) : queue_(tasks) {}

    bool pose(unsigned lane, LaneBoard& puzzles, Deduction& deduction) override {
        const Task* const task =
            queue_.load_next(lane, puzzles, [](const Task& one) { return one.grade == Grade::extreme; });
        if (task != nullptr) deduction.solution = task->solution;
        return task != nullptr;
    }

    void conclude(unsigned lane, std::optional<Grade> grade) override {
        queue_.in_lane(lane)->grade = grade.value_or(Grade::extreme);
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
        question = {.hint = task->solution, .differing_cell = static_cast<std::uint16_t>(cell)};
        return true;
    }

    void answer(unsigned lane, std::uint64_t solutions) override {
        if (solutions == 0) queue_.in_lane(lane)->spare_clue = cells_asked_[lane];
    }

private:
    TaskQueue queue_;
    std::size_t cells_;
    std::array<std::size_t, kLanes> cells_asked_{};
};

template <class Work>
void in_pieces(Shape shape, std::span<Task> tasks, Work work) {
    for_each_piece(shape, tasks.size(),
                   [&](std::size_t begin, std::size_t end) { work(tasks.subspan(begin, end - begin)); });
}

}  // namespace

void require_solvable(Shape shape) {
    if (shape.side() > kLargestSolvedSide)
        fail_usage("puzzles can be solved up to side {}, not {}", kLargestSolvedSide, shape.side());
}

void for_each_piece(Shape shape, std::size_t count,
                    const std::function<void(std::size_t, std::size_t)>& work) {
    // A piece ends with idle lanes, so there are no more pieces than it takes to keep the threads busy.
    const std::size_t least = shape.side() <= 9 ? 512 : 32;
    const std::size_t pieces = std::clamp<std::size_t>(count / least, 1, current_threads());
    parallel_each(pieces,
                  [&](std::size_t piece) { work(count * piece / pieces, count * (piece + 1) / pieces); });
}

std::vector<Task> solve_puzzles(const Batch& puzzles, std::uint8_t* solutions, std::uint64_t limit,
                                const Watch& watch) {
    const Shape shape = puzzles.shape;
    std::vector<Task> tasks(puzzles.size());
    for (std::size_t i = 0; i < tasks.size(); ++i)
        tasks[i] = {&puzzles.bytes[i * shape.grid_bytes()], solutions + i * shape.grid_bytes()};
    in_pieces(shape, tasks, [&](std::span<Task> piece) {
        Solving solving(shape, piece, solutions, limit);
        search_lanes(shape, solving, watch);
    });
    return tasks;
}

void grade_tasks(Shape shape, std::span<Task> tasks, const Watch& watch, Grade highest) {
    in_pieces(shape, tasks, [&](std::span<Task> piece) {
        for (Task& task : piece)
            task.grade = task.solutions == 1 ? std::optional(Grade::extreme) : std::nullopt;
        // The last turn tells `hard` from `expert` by itself.
        for (const Grade rules : {Grade::easy, Grade::medium, std::max(highest, Grade::hard)}) {
            Grading grading(piece);
            if (rules <= highest) deduce_lanes(shape, rules, grading, watch);
        }
    });
}

void find_spare_clues(Shape shape, std::span<Task> tasks, const Watch& watch) {
    in_pieces(shape, tasks, [&](std::span<Task> piece) {
        Sparing sparing(shape, piece);
        search_lanes(shape, sparing, watch);
    });
}

}  // namespace sudokugen::detail
