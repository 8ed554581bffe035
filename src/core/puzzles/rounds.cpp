#include "core/puzzles/rounds.hpp"

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <numeric>
#include <string>

#include "base/support/buffer.hpp"
#include "base/support/fail.hpp"
#include "core/solver/lanes/lanes.hpp"

namespace sudokugen::detail {
namespace {

/// Failed attempts in a row that show a request to be hopeless: some tens of seconds' worth.
std::uint64_t hopeless_attempts(const Request& request) {
    // A 4×4 grid has few different puzzles.
    constexpr std::uint64_t kAttemptsUpTo4x4 = 1 << 14;
    // A request of which one attempt in 20,000 succeeds, as for 20 clues at 9×9, fails so often with a chance
    // of e⁻⁵⁰.
    constexpr std::uint64_t kQuickAttempts = 1 << 20;
    // At larger sides an attempt's time grows about as the square of the cells. These budgets are in that
    // unit.
    constexpr std::uint64_t kWorkWithSingles = 1ULL << 31;
    constexpr std::uint64_t kWorkUpTo12x12 = 1 << 28;
    constexpr std::uint64_t kWorkOtherwise = 1 << 25;
    constexpr std::uint64_t kFewestAttempts = 2;

    const unsigned side = request.shape.side();
    if (side <= kLargestQuickSide) return side <= 4 ? kAttemptsUpTo4x4 : kQuickAttempts;
    // At side 12 only one attempt in thousands is extreme, and a job must not end for that.
    if (request.digging.difficulty == Grade::extreme) return kQuickAttempts;
    const bool needs_only_singles = request.rules() && request.rules() <= Grade::medium;
    const std::uint64_t work = needs_only_singles ? kWorkWithSingles
                               : side <= 12       ? kWorkUpTo12x12
                                                  : kWorkOtherwise;
    return std::max(work / (request.shape.cells() * request.shape.cells()), kFewestAttempts);
}

/// How many attempts a round should have, so that few lanes or threads stand idle at its end.
std::size_t attempts_in_full_round(Shape shape) {
    constexpr std::size_t kQuickRound = std::size_t{32} * kLanes;
    constexpr std::size_t kRoundOnBoards = 4;
    return shape.side() <= kLargestQuickSide  ? kQuickRound
           : shape.side() <= kLargestLaneSide ? kLanes
                                              : kRoundOnBoards;
}

/// Once one has succeeded, failures only show a grid that is poor in such puzzles. Some are a hundred times
/// poorer than most.
constexpr std::uint64_t kPatienceOnceFeasible = 32;

class Rounds {
public:
    Rounds(const Order& order, Dig dig)
        : order_(order),
          request_(order.request),
          solutions_(order.solutions),
          supervisor_(order.supervisor),
          bytes_(request_.shape.grid_bytes()),
          dig_(dig),
          pending_(solutions_.size()) {
        std::iota(pending_.begin(), pending_.end(), 0);
    }

    /// In rounds. As puzzles get done, the others make more attempts in each, so that the lanes stay full.
    void run() {
        const std::size_t full_round = attempts_in_full_round(request_.shape);
        const Report report = [&](const Attempt& attempt, double part) {
            if (share_of_first_dig() > 0)
                supervisor_.advance(attempt.number == 0 ? share_of_first_dig() * part : 0);
        };
        for (std::uint64_t made = 0, each = 1; !pending_.empty(); made += each) {
            each = std::clamp<std::uint64_t>(std::min<std::uint64_t>(made / 2, full_round / pending_.size()),
                                             1, full_round);
            plan(made, each);
            grades_ = dig_(order_, attempts_, report);
            collect(each);
        }
    }

private:
    /// Of a puzzle's progress. Up to 9×9 a whole round is too short to be worth watching.
    double share_of_first_dig() const {
        if (request_.shape.side() <= kLargestQuickSide) return 0;
        return request_.digging.clues || request_.digging.difficulty ? 0.5 : 1;
    }

    void plan(std::uint64_t first, std::uint64_t each) {
        attempts_.clear();
        dug_.resize(pending_.size() * each * bytes_);
        for (const std::size_t i : pending_) {
            const std::uint64_t index = solutions_.first + i;
            const std::uint64_t clues = request_.clues_for(index);
            for (std::uint64_t number = first; number < first + each; ++number)
                attempts_.push_back(
                    {index, number, order_.solution(i), clues, dug_.data() + attempts_.size() * bytes_});
        }
    }

    void collect(std::size_t each) {
        const std::size_t before = pending_.size();
        std::size_t still = 0;
        for (std::size_t p = 0; p < before; ++p) {
            std::size_t at = p * each;
            while (at < (p + 1) * each && !is_success(at)) ++at;
            if (at == (p + 1) * each) {
                pending_[still++] = pending_[p];
            } else {
                std::memcpy(order_.puzzle(pending_[p]), attempts_[at].puzzle, bytes_);
            }
        }
        pending_.resize(still);
        supervisor_.advance((1 - share_of_first_dig()) * static_cast<double>(before - still));
        failures_ = still < before ? 0 : failures_ + attempts_.size();
        const bool is_feasible = still < solutions_.size();
        if (failures_ >= hopeless_attempts(request_) * (is_feasible ? kPatienceOnceFeasible : 1)) give_up();
    }

    /// Also keeps the nearest miss.
    bool is_success(std::size_t at) {
        const Attempt& attempt = attempts_[at];
        if (!has_its_clues(request_, attempt)) {
            fewest_clues_ = std::min(fewest_clues_, attempt.clues);
            return false;
        }
        if (grades_[at] == request_.digging.difficulty) return true;
        hardest_ = std::max(hardest_, grades_[at]);
        return false;
    }

    void give_up() const {
        const std::uint64_t index = solutions_.first + pending_.front();
        const std::string nearest = hardest_ ? fmt::format("the hardest was {}", to_string(*hardest_))
                                             : fmt::format("the nearest had {} clues", fewest_clues_);
        supervisor_.give_up(fmt::format("found no {} for number {} in {} attempts; {}",
                                        request_.describe(request_.clues_for(index)), index, failures_,
                                        nearest));
    }

    const Order& order_;
    const Request& request_;
    const Batch& solutions_;
    Supervisor& supervisor_;
    std::size_t bytes_;
    Dig dig_;
    std::vector<std::size_t> pending_;
    // Of the current round.
    std::vector<Attempt> attempts_;
    Grades grades_;
    Buffer dug_;

    std::uint64_t failures_ = 0;
    std::uint64_t fewest_clues_ = ~std::uint64_t{0};
    std::optional<Grade> hardest_;
};

}  // namespace

void dig_in_rounds(const Order& order, Dig dig) {
    Rounds(order, dig).run();
}

}  // namespace sudokugen::detail
