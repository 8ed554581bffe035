// Digging hardly ever gives an extreme 9×9 puzzle. So this searches among the minimal puzzles of one grid,
// best first. It keeps a pool, takes the puzzles that resist trials longest, and adds what moves make of
// them. Every constant here decides which puzzle a seed gives.
//
// Serves rows, columns and boxes only.
#include "core/puzzles/extreme/search.hpp"

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <queue>
#include <string>
#include <utility>
#include <vector>

#include "base/support/fail.hpp"
#include "base/support/parallel.hpp"
#include "core/puzzles/extreme/moves.hpp"
#include "core/puzzles/extreme/resistance.hpp"
#include "core/rating/rater.hpp"

namespace sudokugen::detail::extreme {
namespace {

/// Enough moves in a round to keep the lanes full.
constexpr unsigned kPicksInRound = 6;
constexpr unsigned kMovesFromPick = 16;
/// What a pick keeps of its priority.
constexpr std::uint64_t kKeptPercent = 82;
/// A priority starts as the score times this, so that it can be cut many times.
constexpr std::uint64_t kPriorityOfAPoint = 1 << 16;
/// A puzzle that has more pairs than its parent, by more than this, is seldom harder. That rules out two in
/// three, for a small part of what a score costs.
constexpr unsigned kMostNewPairs = 5;
/// A search that has taken ten times as long as usual starts afresh, which also bounds its memory.
constexpr unsigned kRoundsInAttempt = 2000;
constexpr unsigned kMostAttempts = 1000;
/// So many take some seconds.
constexpr unsigned kAttemptsWhenStuck = 32;

struct Pooled {
    std::uint64_t priority;
    CellSet clues;
    unsigned pairs;

    /// No two are equal, so the order does not depend on the standard library.
    bool operator<(const Pooled& other) const {
        return std::pair(priority, clues) < std::pair(other.priority, other.clues);
    }
};

class Search {
public:
    Search(const Order& order, std::size_t i)
        : order_(order),
          place_(i),
          index_(order.range.first + i),
          solution_(order.solution(i)),
          puzzle_(order.puzzle(i)) {}

    void run() {
        for (unsigned attempt = 0; attempt < kMostAttempts; ++attempt) {
            order_.replace_if_due(place_, attempt);
            if (try_once(order_.request.stream_for(index_, attempt)) && has_its_rating()) return;
            if (attempt + 1 == kAttemptsWhenStuck)
                order_.supervisor.warn(message("there is still no {}", describe_failures(attempt + 1)));
        }
        order_.supervisor.give_up(message("found no {}", describe_failures(kMostAttempts)));
    }

private:
    std::string describe_failures(unsigned attempts) const {
        std::string text =
            fmt::format("{} for number {} in {} searches", order_.request.describe(0), index_, attempts);
        if (highest_rating_) text += fmt::format("; the highest was rated {}", *highest_rating_);
        return text;
    }

    bool try_once(Stream stream) {
        pool_ = {};
        seen_.clear();
        maker_ = start_moves(solution_, seen_);
        for (unsigned round = 0; round < kRoundsInAttempt; ++round) {
            order_.supervisor.check();
            plan_moves(stream);
            maker_->make(moves_, order_.supervisor);
            if (has_a_find()) return true;
        }
        return false;
    }

    bool has_its_rating() {
        if (!order_.request.digging.rating) return true;
        Task task{puzzle_, solution_, 1};
        rate_tasks(order_.request.shape, {&task, 1}, order_.supervisor);
        highest_rating_ = std::max(highest_rating_, task.rating);
        return order_.request.admits(task.rating.value());
    }

    void plan_moves(Stream& stream) {
        moves_.clear();
        picks_.clear();
        while (picks_.size() < kPicksInRound) {
            // The first moves dig the whole grid. No puzzle has more pairs than it has cells and digits in
            // houses.
            Pooled pick{0, kAllCells, 4 * kCells};
            if (!pool_.empty()) {
                pick = pool_.top();
                pool_.pop();
                pool_.push({pick.priority * kKeptPercent / 100, pick.clues, pick.pairs});
            }
            picks_.push_back(pick);
            for (unsigned i = 0; i < kMovesFromPick; ++i)
                moves_.push_back({pick.clues, {stream.next(), stream.next()}});
        }
    }

    /// Among the results of the round's moves.
    bool has_a_find() {
        std::vector<CellSet> fresh;
        std::vector<const Pooled*> parents;
        for (std::size_t i = 0; i < moves_.size(); ++i) {
            if (moves_[i].result == 0 || !seen_.insert(moves_[i].result).second) continue;
            fresh.push_back(moves_[i].result);
            parents.push_back(&picks_[i / kMovesFromPick]);
        }
        const std::vector<Position> positions = find_positions(fresh, solution_);
        for (std::size_t i = 0; i < fresh.size(); ++i) {
            if (is_a_find(fresh[i], positions[i], *parents[i])) return true;
        }
        return false;
    }

    /// One that is not extreme joins the pool, unless it looks far easier than its parent.
    bool is_a_find(CellSet clues, const Position& position, const Pooled& parent) {
        if (position.blanks == 0 || position.pairs > parent.pairs + kMostNewPairs) return false;
        const Resistance resistance = measure_resistance(position, solution_);
        if (resistance.holds && is_extreme(clues)) return true;
        pool_.push({resistance.score * kPriorityOfAPoint, clues, position.pairs});
        return false;
    }

    /// Writes the puzzle, and asks the grader.
    bool is_extreme(CellSet clues) const {
        for (unsigned cell = 0; cell < kCells; ++cell)
            puzzle_[cell] = (clues & just(cell)) != 0 ? solution_[cell] : 0;
        Task task{puzzle_, solution_, 1};
        grade_tasks(order_.request.shape, {&task, 1}, order_.supervisor);
        return task.grade == Grade::extreme;
    }

    const Order& order_;
    std::size_t place_;
    std::uint64_t index_;
    const std::uint8_t* solution_;
    std::uint8_t* puzzle_;
    std::priority_queue<Pooled> pool_;
    PuzzleSet seen_;
    std::unique_ptr<MoveMaker> maker_;
    std::vector<Pooled> picks_;
    std::vector<Move> moves_;
    std::optional<unsigned> highest_rating_;
};

}  // namespace

void search(const Order& order) {
    parallel_each(order.range.count, [&](std::size_t i) {
        Search(order, i).run();
        order.is_done[i] = 1;
        order.supervisor.advance(1);
    });
}

}  // namespace sudokugen::detail::extreme
