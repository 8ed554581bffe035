// A step picks one unmet need of a Cover at random, and looks at the placements that would meet it:
//
//     no rival     place it: one more cell is filled
//     one rival    place it and eject the rival: the holes move
//     more         now and then, place it and eject them all: a way out of a dead end
//
// An ejected placement is banned for a few steps, so that the next step does not just undo this one.
#include "core/solver/board/ejection.hpp"

#include <algorithm>
#include <vector>

#include "base/random/stream.hpp"
#include "core/solver/board/cover.hpp"

namespace sudokugen::detail {
namespace {

/// A ban lasts from 2 to 11 steps. Shorter and longer ones were both slower, at sides 49 and 81.
constexpr unsigned kShortestBan = 2;
constexpr unsigned kBanLengths = 10;

/// "Now and then" is heat / candidates, where a need has so many candidates, and heat is in 1/256. About
/// 0.5 was best at every side from 36 to 256. It falls from above that to below it, over and over, each round
/// longer than the last, for the puzzles that want more or less.
constexpr unsigned kHottest = 150;
constexpr unsigned kColdest = 90;

template <std::size_t kWords>
class EjectionSearch : public Ejection {
public:
    explicit EjectionSearch(const Board& board)
        : cover_(board.shape()),
          side_(board.shape().side()),
          allowed_(Cover<kWords>::kNeeds),
          candidates_(allowed_.size()),
          bans_(allowed_.size() / 4),
          steps_per_degree_(board.shape().cells() / 2) {
        board.for_each_choice_among(kChoiceKinds, [&](Choice choice) {
            const unsigned need = cover_.need_of(choice);
            std::ranges::copy(board.bits_of(choice), allowed_[need].words.begin());
            candidates_[need] = static_cast<std::uint16_t>(board.count(choice));
            if (choice.kind != Choice::cell) return;
            if (board.count(choice) == 1)
                return cover_.place(cover_.placement_of(board.first_candidate(choice)));
            open_cells_.push_back(need);
        });
    }

    bool run(std::uint64_t& steps) override {
        if (cover_.holes() == 0) break_away();
        while (steps > 0 && cover_.holes() > 0) {
            if (now_ == next_cooling_) cool();
            const std::uint64_t start = now_;
            const std::uint64_t end = std::min(now_ + steps, next_cooling_);
            while (now_ < end && cover_.holes() > 0) step();
            steps -= now_ - start;
        }
        return cover_.holes() == 0;
    }

    void write(Grid& solution) const override { cover_.write(solution); }

private:
    using Set = Bits<kWords>;
    using Placement = typename Cover<kWords>::Placement;

    /// Places it, whatever is in its way.
    void force(Placement placement, std::uint64_t random) {
        for (Placement rival = 0; cover_.is_placement(rival = cover_.rival_of(placement));) {
            cover_.remove(rival);
            bans_[cover_.cell_of(rival)] =
                (now_ + kShortestBan + Stream::take(random, kBanLengths)) << 8 | cover_.digit_of(rival);
        }
        cover_.place(placement);
    }

    bool is_banned(Placement placement) const {
        const std::uint64_t ban = bans_[cover_.cell_of(placement)];
        return (ban & 255) == cover_.digit_of(placement) && ban >> 8 > now_;
    }

    [[gnu::always_inline]] void step() {
        ++now_;
        std::uint64_t random = stream_.next();
        const unsigned need = cover_.unmet_need(Stream::take(random, 4 * cover_.holes()));
        const auto start = static_cast<unsigned>(Stream::take(random, side_));
        const auto [free, one_rival, two_rivals] = cover_.options_for(need, allowed_[need]);
        if (!free.is_empty()) return cover_.place(cover_.placement_at(need, free.first_from(start)));

        for (Set rest = one_rival; !rest.is_empty();) {
            const unsigned position = rest.first_from(start);
            if (const Placement placement = cover_.placement_at(need, position); !is_banned(placement))
                return force(placement, random);
            rest.toggle(position);
        }

        if (Stream::take(random, std::uint64_t{256} * candidates_[need]) >= heat_) return;
        const Set next_best = two_rivals ^ one_rival;
        const Placement placement =
            cover_.placement_at(need, (next_best.is_empty() ? allowed_[need] : next_best).first_from(start));
        if (!is_banned(placement)) force(placement, stream_.next());
    }

    void cool() {
        if (--heat_ < kColdest) {
            heat_ = kHottest;
            steps_per_degree_ += steps_per_degree_ / 2;
        }
        next_cooling_ = now_ + steps_per_degree_;
    }

    /// Puts another digit into some open cell.
    void break_away() {
        const unsigned cell = open_cells_[stream_.below(open_cells_.size())];
        Set others = allowed_[cell];
        others.toggle(cover_.digit_of(cover_.holder_of(cell)));
        const unsigned digit = others.first_from(static_cast<unsigned>(stream_.below(side_)));
        force(cover_.placement_at(cell, digit), stream_.next());
    }

    Stream stream_{Key(0, Purpose::ejecting), 0};
    Cover<kWords> cover_;
    unsigned side_;
    std::vector<Set> allowed_;               ///< For each need: the positions that the puzzle's clues leave.
    std::vector<std::uint16_t> candidates_;  ///< How many those are.
    std::vector<unsigned> open_cells_;
    std::vector<std::uint64_t>
        bans_;               ///< For each cell: the step at which its ban ends, above a byte for the digit.
    std::uint64_t now_ = 0;  ///< In steps.
    std::uint64_t heat_ = kHottest;
    std::uint64_t steps_per_degree_;
    std::uint64_t next_cooling_ = 0;
};

}  // namespace

std::unique_ptr<Ejection> start_ejection(const Board& board) {
    return with_words_for(board.shape().side(), [&](auto words) -> std::unique_ptr<Ejection> {
        return std::make_unique<EjectionSearch<words()>>(board);
    });
}

}  // namespace sudokugen::detail
