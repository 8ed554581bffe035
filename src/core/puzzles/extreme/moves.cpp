#include "core/puzzles/extreme/moves.hpp"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "base/support/invariant.hpp"
#include "core/puzzles/extreme/differences.hpp"
#include "core/solver/lanes/search.hpp"

namespace sudokugen::detail::extreme {
namespace {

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

/// A puzzle that is moved from.
struct Parent {
    /// Keeps the memory that it has.
    void reset(CellSet its_clues) {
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
    }

    CellSet clues = 0;
    std::vector<std::uint8_t> lots;  ///< From which the clue to take away is drawn.
    std::array<std::uint32_t, kCells> weights{};
};

/// One move, which stops wherever it needs the solver.
class Mover {
public:
    /// The puzzle to ask about, and the cell in which any other solution must differ.
    CellSet asked = 0;
    unsigned emptied = 0;

    void start(Move& move, const Parent& parent, const Differences& known) {
        move_ = &move;
        known_ = &known;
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
        if (untested_ != 0) untested_ ^= known_->needed(clues_, untested_);
    }

private:
    unsigned first_by_key(CellSet cells) const {
        std::uint64_t least = UINT64_MAX;
        for_each_cell(cells, [&](unsigned cell) { least = std::min(least, keys_[cell]); });
        return least & 255;
    }

    /// The blanks that could leave one solution.
    void find_choices() { choices_ = known_->common_to_unmet(clues_, allowed_); }

    Move* move_ = nullptr;
    const Differences* known_ = nullptr;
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
            if (parent_.clues != move.from) parent_.reset(move.from);
            own.mover.start(move, parent_, differences_);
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
        differences_.add(difference);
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

    const std::uint8_t* solution_;
    const PuzzleSet& minimal_;
    Differences differences_;
    std::span<Move> moves_;  ///< Those that have not started.
    Parent parent_;          ///< Of the last move that has started.
    std::array<Lane, kLanes> lanes_;
};

}  // namespace

std::unique_ptr<MoveMaker> start_moves(const std::uint8_t* solution, const PuzzleSet& minimal) {
    return std::make_unique<MoveAsker>(solution, minimal);
}

}  // namespace sudokugen::detail::extreme
