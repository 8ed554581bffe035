#include "core/solver/trials/all_trials.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "base/support/invariant.hpp"

namespace sudokugen::detail {

void AllTrials::load(const CellHouses& houses, const Board& board, std::optional<GridView> solution) {
    blanks_.resize(houses.of_cell.size() * board.bits_of({Choice::cell, 0, 0}).size());
    Blank* next = blanks_.data();
    board.for_each_choice_among(board.distinct_kinds().first(1), [&](Choice cell) {
        const auto right = static_cast<std::uint16_t>(solution ? (*solution)(cell.house, cell.digit) : 0);
        std::uint16_t first = 0;
        for (const std::uint64_t digits : board.bits_of(cell)) {
            *next = {digits, cell.house, cell.digit, first, right};
            next += board.count(cell) > 1 && digits != 0 ? 1 : 0;
            first += 64;
        }
    });
    list_candidates(houses, {blanks_.data(), next});
}

void AllTrials::load(const CellHouses& houses, LaneCells cells, const std::uint8_t* solution) {
    blanks_.resize(houses.of_cell.size());
    Blank* next = blanks_.data();
    for (std::uint16_t row = 0, cell = 0; row < houses.side; ++row) {
        for (std::uint16_t column = 0; column < houses.side; ++column, ++cell) {
            *next = {cells[cell], row, column, 0, solution[cell]};
            next += cells[cell] != 0 ? 1 : 0;
        }
    }
    list_candidates(houses, {blanks_.data(), next});
}

void AllTrials::list_candidates(const CellHouses& houses, std::span<const Blank> blanks) {
    std::uint32_t size = 0;
    for (const Blank& blank : blanks) size += count_ones(blank.digits);
    if (candidates_.size() < size) {
        candidates_.resize(size);
        members_.resize(size);
        tried_.resize(size);
    }
    is_left_.assign(size, 1);
    network_.is_left = is_left_.data();
    network_.members = std::span(members_).first(size);
    network_.has_four_choices_each = houses.has_three_each();  // The fourth is the candidate's cell.
    network_.has_four_choices_each ? build_network<3>(houses, blanks) : build_network<0>(houses, blanks);
}

template <unsigned kHouses>
void AllTrials::build_network(const CellHouses& houses, std::span<const Blank> blanks) {
    using trials::index_of;
    constexpr trials::Index kNothing = index_of(trials::kNoNode);
    // A house lacks as many digits as it has blanks.
    const std::size_t most_choices = (houses.most_of_cell + 1) * blanks.size();
    const unsigned side = houses.side;
    tallies_.assign((side + houses.names.size()) * side, kUnmet);
    choices_.assign(most_choices, {kNothing, kNothing, kNothing, kNothing});
    folds_.clear();
    trials::FourNodes* const nodes_of = choices_.data();
    std::uint32_t choices = 0;
    // A choice gets its number when it is first met, so the settled ones cost the sweeps nothing.
    const auto enter = [&](std::uint32_t & its_tally, std::uint32_t candidate)
        __attribute__((always_inline)) {
        std::uint32_t tally = std::min(its_tally, choices * kCountLimit);
        choices += its_tally == kUnmet ? 1 : 0;
        trials::FourNodes& nodes = nodes_of[tally / kCountLimit];
        if (tally % kCountLimit == nodes.size()) [[unlikely]] {
            const std::uint32_t folded = network_.first_of_fold(folds_.size());
            folds_.push_back(
                std::exchange(nodes, {index_of(folded), index_of(folded + 1), kNothing, kNothing}));
            tally -= 2;
        }
        nodes[tally % kCountLimit] = index_of(trials::node_of_candidate(candidate));
        its_tally = tally + 1;
        return index_of(tally / kCountLimit);
    };
    std::uint32_t i = 0;
    std::uint32_t trials = 0;
    for (const Blank& blank : blanks) {
        const unsigned cell = blank.row * side + blank.column;
        const CellHouses::OfCell& its = houses.of_cell[cell];
        const unsigned its_size = kHouses != 0 ? kHouses : its.size;
        for (std::uint64_t rest = blank.digits; rest != 0; rest &= rest - 1, ++i) {
            const auto digit = static_cast<std::uint16_t>(blank.first + std::countr_zero(rest));
            candidates_[i] = {blank.row, blank.column, digit};
            tried_[trials] = i;
            trials += digit + 1 != blank.right ? 1 : 0;
            trials::Member& member = members_[i];
            member.size = its_size + 1;
            member.choices[0] = enter(tallies_[cell], i);
            for (unsigned h = 0; h < its_size; ++h)
                member.choices[h + 1] = enter(tallies_[(side + its.houses[h]) * side + digit], i);
        }
    }
    SUDOKUGEN_INVARIANT(choices <= most_choices);
    trials_ = trials;
    network_.choices = {nodes_of, choices};
    network_.folds = folds_;
}

bool AllTrials::follow(const Board& board) {
    constexpr std::size_t kMostPercentGone = 20;
    std::size_t gone = 0;
    const Candidate* one = candidates_.data();
    // Both loops do without a branch, which would be hard to predict.
    for (std::uint16_t& is_left : is_left_) {
        is_left = board.has(*one++) ? 1 : 0;
        gone += 1U - is_left;
    }
    std::uint32_t kept = 0;
    for (const std::uint32_t candidate : std::span(tried_).first(trials_)) {
        tried_[kept] = candidate;
        kept += is_left_[candidate];
    }
    trials_ = kept;
    return 100 * gone <= kMostPercentGone * is_left_.size();
}

std::optional<unsigned> AllTrials::find_soonest(const Watch& watch) {
    return run(true, watch);
}

void AllTrials::find_all(const Watch& watch) {
    run(false, watch);
}

std::optional<unsigned> AllTrials::run(bool wants_only_soonest, const Watch& watch) {
    found_.clear();
    std::optional<unsigned> soonest;
    for (std::uint32_t first = 0; first < trials_; first += trials::kTogether) {
        const trials::Group group{
            .network = network_,
            .tried = std::span(tried_).subspan(first, std::min(trials::kTogether, trials_ - first)),
            .ends_at_first_failure = wants_only_soonest,
            .most_waves = soonest.value_or(UINT32_MAX)};
        const trials::Outcome outcome = trials::run_group(group, room_, watch);
        if (outcome.failed.is_empty()) continue;
        if (wants_only_soonest && outcome.waves != soonest) {
            soonest = outcome.waves;
            found_.clear();
        }
        outcome.failed.for_each([&](unsigned trial) { found_.push_back(candidates_[group.tried[trial]]); });
    }
    return soonest;
}

}  // namespace sudokugen::detail
