// Listing goes the way that counting does, so that it is as quick: plain search, then the stronger engines if
// that gets nowhere, then a traversal of all solutions. Counting only keeps the highest of their counts. Here
// each step must pass over what the earlier ones gave. That is a few dozen grids, and two families of swaps.
#include "core/solver/board/listing.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "base/support/buffer.hpp"
#include "core/solver/board/traversal.hpp"

namespace sudokugen::detail {
namespace {

class Listing : private Findings {
public:
    Listing(Board& board, std::uint64_t limit, const Watch& watch, const std::function<void(GridView)>& take)
        : board_(board), limit_(limit), watch_(watch), take_(take), found_(board.shape()) {}

    std::uint64_t run(PatienceRule patience) {
        PlainSearch search(board_, watch_);
        const Board::Mark start = board_.mark();
        while (!has_enough()) {
            const auto outcome = search.find_next(patience(board_.shape(), given_ > 0));
            if (outcome == PlainSearch::Outcome::no_more) return given_;
            if (outcome == PlainSearch::Outcome::paused) {
                board_.undo(start);
                return run_with_engines();
            }
            give(on_board());
            remembered_.append(found_.bytes());
        }
        if (given_ < limit_) traverse(search, board_, watch_, [&] { return give(on_board()); });
        return given_;
    }

private:
    std::uint64_t run_with_engines() {
        if (!take_turns(board_, given_ > 0, *this, watch_) || given_ == limit_) return given_;
        PlainSearch search(board_, watch_);
        traverse(search, board_, watch_, [&] { return was_given(on_board()) || give(found_); });
        return given_;
    }

    bool has_enough() const { return given_ >= std::min(limit_, kManySolutions); }

    GridView on_board() {
        board_.write(found_.bytes().data());
        return found_;
    }

    /// False if it is the last.
    bool give(GridView solution) {
        take_(solution);
        return ++given_ < limit_;
    }

    bool was_given(GridView solution) const {
        const Batch grids{solution.shape(), 0, remembered_.bytes()};
        for (std::size_t i = 0; i < grids.size(); ++i) {
            if (std::ranges::equal(grids[i].bytes(), solution.bytes())) return true;
        }
        return std::ranges::any_of(families_, [&](const SwapFamily& family) { return family.has(solution); });
    }

    bool take(const Grid& solution, std::uint64_t /*count*/) override {
        if (!was_given(solution)) {
            give(solution);
            remembered_.append(solution.bytes());
        }
        return has_enough();
    }

    bool take(SwapFamily family) override {
        family.for_each_member([&](GridView member) {
            watch_.check();
            return was_given(member) || give(member);
        });
        families_.push_back(std::move(family));
        return has_enough();
    }

    Board& board_;
    std::uint64_t limit_;
    const Watch& watch_;
    const std::function<void(GridView)>& take_;
    Grid found_;
    std::uint64_t given_ = 0;
    Buffer remembered_;  ///< The cells of the first solutions that are in no family.
    std::vector<SwapFamily> families_;
};

}  // namespace

std::uint64_t list_on_board(Board& board, std::uint64_t limit, const Watch& watch,
                            const std::function<void(GridView)>& take, PatienceRule patience) {
    return Listing(board, limit, watch, take).run(patience);
}

}  // namespace sudokugen::detail
