#include "core/solver/trials/all_trials.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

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
    // One loop goes through the candidates of all cells, since the end of a short loop is hard to predict.
    std::uint32_t trials = 0;
    const Blank* blank = blanks.data();
    for (std::uint64_t i = 0, done = 0; i < size; ++i) {
        const std::uint64_t rest = blank->digits & ~done;
        const auto digit = static_cast<std::uint16_t>(blank->first + std::countr_zero(rest));
        candidates_[i] = {blank->row, blank->column, digit};
        tried_[trials] = static_cast<std::uint32_t>(i);
        trials += digit + 1 != blank->right ? 1 : 0;
        const std::uint64_t goes_on = has_several(rest) ? 1 : 0;
        done = (rest ^ (rest - 1)) * goes_on;
        blank += 1 - goes_on;
    }
    size_ = size;
    trials_ = trials;
    has_four_choices_each_ = houses.has_three_each();  // The fourth is the candidate's cell.
    number_choices(houses);
}

/// Only the open ones get a number, so that the others cost the sweeps nothing.
void AllTrials::number_choices(const CellHouses& houses) {
    const unsigned side = houses.side;
    const std::span members = std::span(members_).first(size_);
    numbers_.assign((side + houses.names.size() + 1) * side, 0);
    for (std::size_t i = 0; i < members.size(); ++i) {
        const Candidate candidate = candidates_[i];
        const unsigned cell = candidate.row * side + candidate.column;
        const CellHouses::OfCell& its = houses.of_cell[cell];
        members[i].size = its.size + 1U;
        numbers_[members[i].choices[0] = cell] = 1;
        for (unsigned h = 0; h < its.size; ++h)
            numbers_[members[i].choices[h + 1] = (side + its.houses[h]) * side + candidate.digit] = 1;
    }
    std::exclusive_scan(numbers_.begin(), numbers_.end(), numbers_.begin(), 0U);
    choices_ = numbers_.back();
    for (trials::Member& member : members) {
        for (std::uint32_t& choice : std::span(member.choices).first(member.size)) choice = numbers_[choice];
    }
}

std::optional<unsigned> AllTrials::find_soonest(const Watch& watch) {
    return run(true, watch);
}

void AllTrials::find_all(const Watch& watch) {
    run(false, watch);
}

std::optional<unsigned> AllTrials::run(bool wants_only_soonest, const Watch& watch) {
    found_.clear();
    room_.fit(size_, choices_);
    std::optional<unsigned> soonest;
    for (std::uint32_t first = 0; first < trials_; first += trials::kTogether) {
        const trials::Group group{
            .members = std::span(members_).first(size_),
            .choices = choices_,
            .has_four_choices_each = has_four_choices_each_,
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
