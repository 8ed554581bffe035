#include "core/puzzles/extreme/moves.hpp"

#include <algorithm>
#include <array>
#include <deque>
#include <utility>
#include <vector>

#include "base/support/invariant.hpp"
#include "core/solver/lanes/search.hpp"

namespace sudokugen::detail::extreme {
namespace {

/// Older sets are seldom of use, and each one is looked at for each puzzle that is moved from.
constexpr std::size_t kMostDifferences = 2048;
/// A key is 16 random bits, times this for each clue in the cell's row or column of its box.
constexpr std::uint32_t kCrowding = 8;
/// About half of the blanks have a smaller key.
constexpr std::uint32_t kLargestKey = 5 << 16;
constexpr unsigned kMostAdditions = 4;
constexpr std::size_t kLotsOfCrowdedClue = 3;

/// The four cells that share a cell's box and its row or column.
constexpr auto kNeighboursOf = [] {
    std::array<std::array<std::uint8_t, 4>, kCells> neighbours{};
    for (unsigned cell = 0; cell < kCells; ++cell) {
        for (unsigned other = 0, count = 0; other < kCells; ++other) {
            const bool shares_line = (cell / kSide == other / kSide) != (cell % kSide == other % kSide);
            if (shares_line && box_of_cell(cell) == box_of_cell(other))
                neighbours[cell][count++] = static_cast<std::uint8_t>(other);
        }
    }
    return neighbours;
}();

/// Eight cells at a time. The multiplication gathers a bit from each byte.
CellSet cells_that_differ(const std::uint8_t* one, const std::uint8_t* other) {
    constexpr std::uint64_t kOnes = 0x0101'0101'0101'0101;
    CellSet cells = one[kCells - 1] != other[kCells - 1] ? just(kCells - 1) : 0;
    for (unsigned first = 0; first + 8 <= kCells; first += 8) {
        const std::uint64_t differences =
            load<std::uint64_t>(one + first) ^ load<std::uint64_t>(other + first);
        const std::uint64_t flags = (differences + 15 * kOnes) >> 4 & kOnes;
        cells |= CellSet{flags * 0x0102'0408'1020'4080 >> 56} << first;
    }
    return cells;
}

/// A puzzle that is moved from, with the known differences that it only just meets. A difference is a set of
/// cells on which another solution differs from the grid. A puzzle with one solution has a clue in each.
struct Parent {
    /// Keeps the memory that it has.
    void reset(CellSet its_clues, std::span<const CellSet> known) {
        clues = its_clues;
        weights.fill(1);
        for_each_cell(clues, [&](unsigned cell) {
            for (const unsigned neighbour : kNeighboursOf[cell]) weights[neighbour] *= kCrowding;
        });
        lots.clear();
        for_each_cell(clues, [&](unsigned cell) {
            lots.insert(lots.end(), weights[cell] > 1 ? kLotsOfCrowdedClue : 1,
                        static_cast<std::uint8_t>(cell));
        });
        for (std::vector<CellSet>& differences : met_once) differences.clear();
        for (std::vector<CellSet>& differences : met_twice) differences.clear();
        for (const CellSet difference : known) {
            if (without_first(without_first(difference & clues)) == 0) add(difference);
        }
    }

    void add(CellSet difference) {
        const CellSet met = difference & clues;
        SUDOKUGEN_INVARIANT(met != 0);
        if (without_first(met) == 0) {
            met_once[first_cell(met)].push_back(difference);
        } else if (without_first(without_first(met)) == 0) {
            for_each_cell(met, [&](unsigned cell) { met_twice[cell].push_back(difference); });
        }
    }

    CellSet clues = 0;
    std::vector<std::uint8_t> lots;  ///< From which the clue to take away is drawn.
    std::array<std::uint32_t, kCells> weights{};
    std::array<std::vector<CellSet>, kCells> met_once;   ///< By the one clue in them.
    std::array<std::vector<CellSet>, kCells> met_twice;  ///< By each of the two.
};

/// One move, which stops wherever it needs the solver.
class Mover {
public:
    /// The puzzle to ask about, and the cell in which any other solution must differ.
    CellSet asked = 0;
    unsigned emptied = 0;

    void start(Move& move, Parent& parent) {
        move_ = &move;
        parent_ = &parent;
        Stream stream(move.draws);
        std::array<std::uint16_t, kCells + 3> draws;
        for (unsigned cell = 0; cell < kCells; cell += 4) store(&draws[cell], stream.next());
        is_adding_ = move.from != kAllCells;
        clues_ = move.from;
        if (is_adding_) {
            removed_ = parent.lots[stream.below(parent.lots.size())];
            clues_ ^= just(removed_);
        }
        // The cell's number makes all keys differ.
        std::array<std::uint64_t, 2> small{};
        for (unsigned cell = 0; cell < kCells; ++cell) {
            const std::uint32_t key = draws[cell] * (is_adding_ ? parent.weights[cell] : 1);
            keys_[cell] = std::uint64_t{key} << 8 | cell;
            small[cell / 64] |= std::uint64_t{key < kLargestKey} << cell % 64;
        }
        allowed_ = (CellSet{small[1]} << 64 | small[0]) & ~move.from;
        additions_ = 1;
        if (is_adding_) {
            find_choices();
        } else {
            untested_ = clues_;
        }
    }

    /// False if the move is done.
    bool go_on(const PuzzleSet& minimal) {
        while (is_adding_ && choices_ == 0) {
            if (additions_++ == kMostAdditions || allowed_ == 0) return false;
            const CellSet first = just(first_by_key(allowed_));
            clues_ |= first;
            allowed_ ^= first;
            find_choices();
        }
        if (is_adding_) {
            emptied = removed_;
            asked = clues_ | just(first_by_key(choices_));
            if (!minimal.contains(asked)) return true;
            move_->result = asked;
            return false;
        }
        if (untested_ == 0) {
            move_->result = clues_;
            return false;
        }
        emptied = first_by_key(untested_);
        asked = clues_ ^ just(emptied);
        return true;
    }

    void take_other_solution(CellSet difference) {
        SUDOKUGEN_INVARIANT((difference & asked) == 0 && (difference & just(emptied)) != 0);
        parent_->add(difference);
        if (is_adding_) {
            choices_ &= difference;
        } else {
            untested_ ^= just(emptied);
        }
    }

    void take_one_solution() {
        const CellSet changed = clues_ ^ asked;
        clues_ = asked;
        // The last addition is needed, since there were other solutions without it.
        untested_ = (std::exchange(is_adding_, false) ? clues_ : untested_) ^ changed;
        if (move_->from != kAllCells) keep_needed_clues();
    }

private:
    unsigned first_by_key(CellSet cells) const {
        std::uint64_t least = UINT64_MAX;
        for_each_cell(cells, [&](unsigned cell) { least = std::min(least, keys_[cell]); });
        return least & 255;
    }

    /// The blanks that are in every known difference which the clues do not meet.
    void find_choices() {
        choices_ = allowed_;
        for (const CellSet difference : parent_->met_once[removed_])
            choices_ &= (difference & clues_) == 0 ? difference : kAllCells;
    }

    /// A clue is needed if it alone meets a difference.
    void keep_needed_clues() {
        for (const CellSet difference : parent_->met_twice[removed_]) {
            const CellSet met = difference & clues_;
            untested_ &= without_first(met) == 0 ? ~met : kAllCells;
        }
        for (const CellSet difference : parent_->met_once[removed_]) {
            const CellSet met = difference & clues_;
            untested_ &= without_first(met) == 0 ? ~met : kAllCells;
        }
        const CellSet added = clues_ & ~parent_->clues;
        for_each_cell(untested_, [&](unsigned cell) {
            const auto is_met_there_alone = [&](CellSet difference) { return (difference & added) == 0; };
            if (std::ranges::any_of(parent_->met_once[cell], is_met_there_alone)) untested_ ^= just(cell);
        });
    }

    Move* move_ = nullptr;
    Parent* parent_ = nullptr;
    std::array<std::uint64_t, kCells> keys_{};
    CellSet clues_ = 0;
    CellSet allowed_ = 0;
    CellSet choices_ = 0;
    CellSet untested_ = 0;
    unsigned removed_ = 0;
    unsigned additions_ = 0;
    bool is_adding_ = false;
};

class MoveAsker : public Asker, public MoveMaker {
public:
    MoveAsker(const std::uint8_t* solution, const PuzzleSet& minimal)
        : solution_(solution), minimal_(minimal) {}

    void make(std::span<Move> moves, const Watch& watch) override {
        moves_ = moves;
        parents_in_use_ = 0;
        for (Lane& lane : lanes_) lane.is_busy = lane.is_loaded = false;
        search_lanes(Shape(3), *this, watch);
    }

    bool ask(unsigned lane, LaneBoard& puzzles, Question& question) override {
        Lane& own = lanes_[lane];
        while (!own.is_busy || !own.mover.go_on(minimal_)) {
            own.is_busy = !moves_.empty();
            if (!own.is_busy) return false;
            Move& move = moves_.front();
            moves_ = moves_.subspan(1);
            own.mover.start(move, parent_for(move.from));
        }
        const CellSet asked = own.mover.asked;
        const CellSet changed = own.is_loaded ? asked ^ own.loaded : kAllCells;
        for_each_cell(changed & asked,
                      [&](unsigned cell) { puzzles.cells[cell][lane] = candidate_of(solution_[cell]); });
        for_each_cell(changed & ~asked,
                      [&](unsigned cell) { puzzles.cells[cell][lane] = puzzles.all_digits(); });
        own.loaded = asked;
        own.is_loaded = true;
        question = {.known = solution_,
                    .emptied_cell = static_cast<std::uint16_t>(own.mover.emptied),
                    .solution = own.other.data(),
                    .takes_any_solution = true};
        return true;
    }

    void answer(unsigned lane, Answer answer) override {
        Lane& own = lanes_[lane];
        if (answer.solutions == 0) return own.mover.take_one_solution();
        const CellSet difference = cells_that_differ(own.other.data(), solution_);
        remember(difference);
        own.mover.take_other_solution(difference);
    }

private:
    struct Lane {
        Mover mover;
        bool is_busy = false;
        bool is_loaded = false;
        CellSet loaded = 0;
        std::array<std::uint8_t, kCells> other{};
    };

    Parent& parent_for(CellSet clues) {
        if (parents_in_use_ == 0 || parents_[parents_in_use_ - 1].clues != clues) {
            if (parents_in_use_ == parents_.size()) parents_.emplace_back();
            parents_[parents_in_use_++].reset(clues, differences_);
        }
        return parents_[parents_in_use_ - 1];
    }

    void remember(CellSet difference) {
        if (differences_.size() < kMostDifferences) return differences_.push_back(difference);
        differences_[oldest_difference_++ % kMostDifferences] = difference;
    }

    const std::uint8_t* solution_;
    const PuzzleSet& minimal_;
    std::vector<CellSet> differences_;
    std::size_t oldest_difference_ = 0;
    std::span<Move> moves_;  ///< Those that have not started.
    std::deque<Parent> parents_;
    std::size_t parents_in_use_ = 0;
    std::array<Lane, kLanes> lanes_;
};

}  // namespace

std::unique_ptr<MoveMaker> start_moves(const std::uint8_t* solution, const PuzzleSet& minimal) {
    return std::make_unique<MoveAsker>(solution, minimal);
}

}  // namespace sudokugen::detail::extreme
