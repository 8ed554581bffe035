#include "core/puzzles/rounds.hpp"

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <cstring>
#include <numeric>
#include <string>
#include <utility>

#include "base/support/buffer.hpp"
#include "base/support/fail.hpp"
#include "core/rating/cost.hpp"
#include "core/rating/rater.hpp"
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

/// With spare grids, each puzzle first tries so many. For some requests most grids have no puzzle.
constexpr std::uint64_t kFewestGridsTried = 32;

/// It takes both to be stuck, since a single attempt on a large grid may take seconds.
constexpr std::chrono::seconds kTimeWhenStuck(2);
constexpr std::uint64_t kAttemptsWhenStuck = 32;

class Rounds {
public:
    Rounds(const Order& order, Dig dig)
        : order_(order),
          request_(order.request),
          supervisor_(order.supervisor),
          bytes_(request_.shape.grid_bytes()),
          dig_(dig),
          pending_(order.range.count) {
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
            each = std::min(each, request_.attempts_left_on_grid(made));
            plan(made, each);
            grades_ = dig_(order_, attempts_, report);
            if (request_.digging.rating) rate();
            collect(each);
            watch_failures(made + each);
        }
    }

private:
    /// Of a puzzle's progress. Up to 9×9 a whole round is too short to be worth watching.
    double share_of_first_dig() const {
        if (request_.shape.side() <= kLargestQuickSide) return 0;
        const Digging& asked = request_.digging;
        return asked.clues || asked.difficulty || asked.rating ? 0.5 : 1;
    }

    void plan(std::uint64_t first, std::uint64_t each) {
        attempts_.clear();
        dug_.resize(pending_.size() * each * bytes_);
        for (const std::size_t i : pending_) {
            order_.replace_if_due(i, first);
            const std::uint64_t index = order_.range.first + i;
            const std::uint64_t clues = request_.clues_for(index);
            for (std::uint64_t number = first; number < first + each; ++number)
                attempts_.push_back(
                    {index, number, order_.solution(i), clues, dug_.data() + attempts_.size() * bytes_});
        }
    }

    /// Only those that are otherwise right.
    void rate() {
        rated_.clear();
        for (std::size_t at = 0; at < attempts_.size(); ++at) {
            const bool is_right =
                has_its_clues(request_, attempts_[at]) && grades_[at] == request_.digging.difficulty;
            rated_.push_back({attempts_[at].puzzle, attempts_[at].solution, is_right ? 1U : 0U});
        }
        rate_tasks(request_.shape, rated_, supervisor_);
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
                order_.is_done[pending_[p]] = 1;
            }
        }
        pending_.resize(still);
        supervisor_.advance((1 - share_of_first_dig()) * static_cast<double>(before - still));
        failures_ = still < before ? 0 : failures_ + attempts_.size();
        if (still < before) last_success_ = std::chrono::steady_clock::now();
    }

    bool is_hopeless(std::uint64_t attempts) const {
        const std::optional<std::uint64_t> on_each_grid = request_.digging.replace_after;
        if (on_each_grid && attempts / *on_each_grid < kFewestGridsTried) return false;
        const bool is_feasible = order_.done_in_batch > 0 || pending_.size() < order_.range.count;
        const std::uint64_t usual = hopeless_attempts(request_);
        return failures_ >= (is_feasible ? usual * kPatienceOnceFeasible
                                         : std::max<std::uint64_t>(usual, order_.batch_size));
    }

    /// Each puzzle that is pending has had `attempts`.
    void watch_failures(std::uint64_t attempts) {
        if (pending_.empty()) return;
        if (is_hopeless(attempts))
            supervisor_.give_up(message("found no {}; {}{}", describe_failures(attempts), describe_nearest(),
                                        advice(attempts)));
        const bool is_stuck = attempts >= kAttemptsWhenStuck &&
                              std::chrono::steady_clock::now() - last_success_ >= kTimeWhenStuck;
        if (is_stuck && !std::exchange(has_warned_, true))
            supervisor_.warn(
                message("there is still no {}{}", describe_failures(attempts), advice(attempts)));
    }

    /// Also keeps the nearest miss.
    bool is_success(std::size_t at) {
        const Attempt& attempt = attempts_[at];
        if (!has_its_clues(request_, attempt)) {
            fewest_clues_ = std::min(fewest_clues_, attempt.clues);
            return false;
        }
        if (grades_[at] != request_.digging.difficulty) {
            hardest_ = std::max(hardest_, grades_[at]);
            return false;
        }
        if (!request_.digging.rating) return true;
        const unsigned rating = rated_[at].rating.value();
        ratings_ = {std::min<std::uint64_t>(ratings_.least, rating),
                    std::max<std::uint64_t>(ratings_.most, rating)};
        return request_.admits(rating);
    }

    bool is_on_first_grid(std::uint64_t attempts) const {
        return attempts <= request_.attempts_on_each_grid();
    }

    std::string describe_failures(std::uint64_t attempts) const {
        const std::uint64_t index = order_.range.first + pending_.front();
        std::string text = fmt::format("{} for number {} in {} attempts",
                                       request_.describe(request_.clues_for(index)), index, attempts);
        if (!is_on_first_grid(attempts))
            return fmt::format("{} on {} grids", text, divide_up(attempts, request_.attempts_on_each_grid()));
        return pending_.size() == 1
                   ? text
                   : fmt::format("{}, and {} more are not found either", text, pending_.size() - 1);
    }

    bool has_rated() const { return ratings_.least <= ratings_.most; }

    std::string describe_nearest() const {
        if (has_rated())
            return fmt::format("the attempts were rated {} to {}", ratings_.least, ratings_.most);
        return hardest_ ? fmt::format("the hardest was {}", to_string(*hardest_))
                        : fmt::format("the nearest had {} clues", fewest_clues_);
    }

    Message advice_to_rate_higher() const {
        if (request_.digging.clues) return message(". Fewer `Digging::clues` give higher ratings");
        if (request_.rules() && request_.rules() < Grade::expert)
            return message(". A higher `Digging::difficulty` gives higher ratings");
        if (request_.digging.rating.value().most >= rating::kExtreme && !Houses(request_.shape).has_others())
            return message(". For extreme puzzles, start `Digging::rating` at {}", rating::kExtreme);
        return message(". Higher ratings are rare, so start `Digging::rating` lower");
    }

    Message advice(std::uint64_t attempts) const {
        if (has_rated() && ratings_.least > request_.digging.rating.value().most)
            return message(
                ". More `Digging::clues`, or an easier grade for `Digging::difficulty`, give lower ratings");
        if (has_rated() && ratings_.most < request_.digging.rating.value().least)
            return advice_to_rate_higher();
        if (const auto clues = request_.digging.clues; has_rated() && clues && clues->least < clues->most)
            return message(
                ". Each puzzle keeps the count that it drew, so narrow `Digging::clues` to fit the ratings");
        if (!is_on_first_grid(attempts)) return "";
        return message(
            ". Such puzzles may just be rare. If its grid has none, {}`Digging::replace_after` takes a spare "
            "grid",
            request_.digging.replace_after ? "a smaller " : "");
    }

    const Order& order_;
    const Request& request_;
    Supervisor& supervisor_;
    std::size_t bytes_;
    Dig dig_;
    std::vector<std::size_t> pending_;
    // Of the current round.
    std::vector<Attempt> attempts_;
    Grades grades_;
    std::vector<Task> rated_;
    Buffer dug_;

    std::uint64_t failures_ = 0;  ///< Since the last success.
    std::chrono::steady_clock::time_point last_success_ = std::chrono::steady_clock::now();
    bool has_warned_ = false;
    std::uint64_t fewest_clues_ = ~std::uint64_t{0};
    std::optional<Grade> hardest_;
    Ratings ratings_{UINT64_MAX, 0};  ///< The lowest and the highest so far.
};

}  // namespace

void dig_in_rounds(const Order& order, Dig dig) {
    Rounds(order, dig).run();
}

}  // namespace sudokugen::detail
