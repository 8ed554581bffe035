// An orbit can go if the rules fill it again from the orbits that stayed before it and all those after it.
// Neighbours in the order differ in few of those, so they share the work: take a stretch of orbits away,
// apply the rules, give the second half back to test the first, and then what stayed of the first to test
// the second. Rules only gain from more clues, so the outcome is that of testing each orbit afresh.
#include "core/puzzles/board_digging.hpp"

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <vector>

#include "core/puzzles/singles_board.hpp"
#include "core/solver/board/rules.hpp"

namespace sudokugen::detail {
namespace {

/// What SinglesBoard does, for any grade.
class RuleBoard {
public:
    RuleBoard(Shape shape, Grade rules, const Watch& watch)
        : board_(shape), rules_(rules), watch_(watch), solution_(shape) {}

    void set_solution(GridView solution) { solution_ = Grid(solution); }
    void load(GridView puzzle) { board_.load(puzzle.bytes().data()); }
    bool is_filled(unsigned cell) const { return board_.is_filled(cell); }
    bool deduce() { return board_.place_single(true) || apply_slow_rules(board_, rules_, watch_); }
    void fill(unsigned cell) { board_.place(candidate_in(solution_, cell)); }
    Board::Mark mark() const { return board_.mark(); }
    void undo(Board::Mark mark) { board_.undo(mark); }

private:
    Board board_;
    Grade rules_;
    const Watch& watch_;
    Grid solution_;
};

template <class AnyBoard>
class BoardDigger {
public:
    BoardDigger(const Request& request, AnyBoard& board, const Watch& watch, const Report& report)
        : request_(request),
          watch_(watch),
          report_(report),
          orbits_(list_orbits(request)),
          order_(orbits_.size()),
          board_(board),
          clues_(request.shape.grid_bytes()) {}

    void dig(Attempt& attempt) {
        attempt_ = &attempt;
        draw_order(request_, attempt, order_);
        std::memcpy(attempt.puzzle, attempt.solution, clues_.size());
        board_.set_solution({request_.shape, {attempt.solution, clues_.size()}});
        attempt.clues = request_.shape.cells();
        // Without a longer stretch the board has so many candidates that erasing them costs more than a load.
        const std::size_t longest = std::max<std::size_t>(order_.size() / 8, 1);
        for (std::size_t first = 0; first < order_.size(); first += longest) {
            const Stretch stretch = Stretch(order_).subspan(first, std::min(longest, order_.size() - first));
            std::memcpy(clues_.data(), attempt.puzzle, clues_.size());
            for (const std::uint16_t orbit : stretch) empty(orbit, clues_.data());
            board_.load({request_.shape, clues_});
            decide(stretch);
        }
    }

private:
    using Stretch = std::span<const std::uint16_t>;

    std::span<const std::uint32_t> cells_of(std::uint16_t orbit) const {
        return std::span(orbits_[orbit].cells).first(orbits_[orbit].size);
    }

    void empty(std::uint16_t orbit, std::uint8_t* cells) const {
        const std::size_t width = request_.shape.cell_bytes();
        for (const std::uint32_t cell : cells_of(orbit))
            cells[cell * width] = cells[cell * width + width - 1] = 0;
    }

    bool is_filled(std::uint16_t orbit) const {
        return std::ranges::all_of(cells_of(orbit),
                                   [&](std::uint32_t cell) { return board_.is_filled(cell); });
    }

    void give_back_clues(Stretch stretch) {
        const std::size_t width = request_.shape.cell_bytes();
        for (const std::uint16_t orbit : stretch) {
            for (const std::uint32_t cell : cells_of(orbit)) {
                const std::uint8_t* const clue = attempt_->puzzle + cell * width;
                if (!board_.is_filled(cell) && (clue[0] | clue[width - 1]) != 0) board_.fill(cell);
            }
        }
    }

    /// The board has the puzzle's clues but for the stretch's.
    void decide(Stretch stretch) {
        for (;;) {
            // One that is filled now would be in its own test too.
            for (; !stretch.empty() && is_filled(stretch.front()); stretch = stretch.subspan(1))
                take_away(stretch.front());
            if (stretch.empty()) return;
            if (board_.deduce()) continue;
            const Stretch first = stretch.first((stretch.size() + 1) / 2);
            if (stretch.size() == 1) return count_decided();
            stretch = stretch.subspan(first.size());
            const std::size_t before = board_.mark();
            give_back_clues(stretch);
            decide(first);
            board_.undo(before);
            give_back_clues(first);
        }
    }

    void take_away(std::uint16_t orbit) {
        if (attempt_->clues >= attempt_->wanted_clues + orbits_[orbit].size) {
            attempt_->clues -= orbits_[orbit].size;
            empty(orbit, attempt_->puzzle);
        }
        count_decided();
    }

    void count_decided() {
        constexpr std::size_t kOrbitsPerReport = 64;
        const std::size_t unreported = decided_ % kOrbitsPerReport + 1;
        decided_ = (decided_ + 1) % order_.size();
        if (decided_ % kOrbitsPerReport != 0) return;
        watch_.check();
        report_(*attempt_, static_cast<double>(unreported) / static_cast<double>(order_.size()));
    }

    const Request& request_;
    const Watch& watch_;
    const Report& report_;
    std::vector<Orbit> orbits_;
    std::vector<std::uint16_t> order_;
    AnyBoard& board_;
    std::vector<std::uint8_t> clues_;
    Attempt* attempt_ = nullptr;
    std::size_t decided_ = 0;
};

}  // namespace

void dig_on_board(const Request& request, Grade rules, std::span<Attempt> attempts, const Watch& watch,
                  const Report& report) {
    const auto dig_all = [&](auto board) {
        BoardDigger digger(request, board, watch, report);
        for (Attempt& attempt : attempts) digger.dig(attempt);
    };
    const Shape shape = request.shape;
    if (rules >= Grade::hard) return dig_all(RuleBoard(shape, rules, watch));
    with_words_for(shape.side(),
                   [&](auto words) { dig_all(SinglesBoard<words()>(shape, rules == Grade::medium)); });
}

}  // namespace sudokugen::detail
