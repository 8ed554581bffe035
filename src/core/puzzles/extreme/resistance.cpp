// Runs the trials of all wrong candidates at once. A candidate is 256 bits, one for each trial:
//
//                      trial 0  trial 1  trial 2  …         trial t assumes wrong candidate t
//     candidate 0    │    1        0        1     …    │    1: it is still possible in that trial
//     candidate 1    │    0        1        1     …    │
//
// A need is a cell, or a digit in a house, and takes exactly one of its candidates. A sweep applies singles
// to every need. A trial that meets a contradiction strikes its candidate from all the others. The score is
// the sum, over the sweeps, of the trials that are still alive.
#include "core/puzzles/extreme/resistance.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "base/support/invariant.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/puzzles/extreme/resistance.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "base/simd/byte_rows-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::HWY_NAMESPACE {
namespace {

using namespace extreme;

using TrialVector = ByteRows<16, 32>;

struct alignas(32) TrialSet {
    std::array<std::uint64_t, 4> words;

    HWY_INLINE TrialVector get() const {
        return TrialVector::load(reinterpret_cast<const std::uint8_t*>(words.data()));
    }
    HWY_INLINE void set(const TrialVector& trials) {
        trials.store(reinterpret_cast<std::uint8_t*>(words.data()));
    }
};

class AllTrials {
public:
    AllTrials(const Position& position, const std::uint8_t* solution) {
        list_candidates(position, solution);
        sort_needs();
        start_trials();
    }

    HWY_INLINE Resistance run() {
        Resistance resistance;
        unsigned alive = trials_;
        while (100 * alive > kLeastPercentAlive * trials_) {
            resistance.score += alive;
            TrialSet failed;
            const bool has_changed = sweep(failed);
            const unsigned struck = strike(failed);
            alive -= struck;
            resistance.holds = !has_changed && struck == 0;
            if (resistance.holds) break;
        }
        return resistance;
    }

private:
    /// Once fewer are alive, the rest follow soon, and tell little more.
    static constexpr unsigned kLeastPercentAlive = 70;
    static constexpr unsigned kMostTrials = 256;
    static constexpr unsigned kMostCandidates = kCells * kSide;
    static constexpr unsigned kNeeds = 4 * kCells;

    void list_candidates(const Position& position, const std::uint8_t* solution) {
        for_each_cell(position.blanks, [&](unsigned cell) {
            for (unsigned rest = position.candidates[cell]; rest != 0; rest &= rest - 1) {
                const auto digit = static_cast<unsigned>(std::countr_zero(rest));
                const std::array<unsigned, 4> needs = {cell, kCells + cell / kSide * kSide + digit,
                                                       2 * kCells + cell % kSide * kSide + digit,
                                                       3 * kCells + box_of_cell(cell) * kSide + digit};
                for (unsigned kind = 0; kind < 4; ++kind) {
                    needs_of_[candidates_][kind] = static_cast<std::uint16_t>(needs[kind]);
                    members_of_[needs[kind]][sizes_[needs[kind]]++] = static_cast<std::uint16_t>(candidates_);
                }
                assumed_[trials_] = static_cast<std::uint16_t>(candidates_++);
                trials_ += digit + 1 != solution[cell] && trials_ < kMostTrials ? 1 : 0;
            }
        });
    }

    /// By size, so that each size has a loop with no branch in it.
    void sort_needs() {
        for (std::uint16_t need = 0; need < kNeeds; ++need)
            by_size_[sizes_[need]][counts_[sizes_[need]]++] = need;
        SUDOKUGEN_INVARIANT(counts_[1] == 0);
    }

    HWY_INLINE void start_trials() {
        for (unsigned word = 0; word < 4; ++word) {
            const unsigned count = std::min(trials_ - std::min(trials_, 64 * word), 64U);
            alive_.words[word] = count == 0 ? 0 : ~std::uint64_t{0} >> (64 - count);
        }
        const TrialVector all = alive_.get();
        for (unsigned i = 0; i < candidates_; ++i) {
            possible_[i].set(all);
            placed_[i] = {};
        }
        for (unsigned trial = 0; trial < trials_; ++trial)
            placed_[assumed_[trial]].words[trial / 64] = std::uint64_t{1} << trial % 64;
    }

    /// For each need: the trials in which it has several of `sets`, or any. Adds to `failed` those in which
    /// it has none that is possible, or several that are placed.
    template <bool kIsOfPlaced, unsigned kSize = 2>
    HWY_INLINE void count_in_needs(const TrialSet* sets, TrialVector& failed) {
        const unsigned count = counts_[kSize];
        for (unsigned i = 0; i < count; ++i) {
            const unsigned need = by_size_[kSize][i];
            const std::uint16_t* const members = members_of_[need].data();
            TrialVector any = sets[members[0]].get();
            TrialVector several = any & sets[members[1]].get();
            any = any | sets[members[1]].get();
            for (unsigned member = 2; member < kSize; ++member) {
                const TrialVector next = sets[members[member]].get();
                several = several | (any & next);
                any = any | next;
            }
            of_need_[need].set(kIsOfPlaced ? any : several);
            failed = failed | (kIsOfPlaced ? several : TrialVector::all(255).without(any));
        }
        if constexpr (kSize < kSide) count_in_needs<kIsOfPlaced, kSize + 1>(sets, failed);
    }

    /// Whether it has changed anything in a trial that is alive.
    HWY_INLINE bool sweep(TrialSet& failed_trials) {
        const unsigned candidates = candidates_;
        TrialVector failed = TrialVector::all(0);
        TrialVector changed = TrialVector::all(0);
        count_in_needs<true>(placed_.data(), failed);
        for (unsigned i = 0; i < candidates; ++i) {
            const auto [a, b, c, d] = needs_of_[i];
            const TrialVector taken =
                of_need_[a].get() | of_need_[b].get() | of_need_[c].get() | of_need_[d].get();
            possible_[i].set(possible_[i].get().without(taken.without(placed_[i].get())));
        }
        count_in_needs<false>(possible_.data(), failed);
        for (unsigned i = 0; i < candidates; ++i) {
            const auto [a, b, c, d] = needs_of_[i];
            const TrialVector has_rivals =
                of_need_[a].get() & of_need_[b].get() & of_need_[c].get() & of_need_[d].get();
            const TrialVector placed = possible_[i].get().without(has_rivals);
            changed = changed | placed.without(placed_[i].get());
            placed_[i].set(placed);
        }
        failed_trials.set(failed & alive_.get());
        return !(changed & alive_.get()).is_zero();
    }

    /// Returns how many.
    HWY_INLINE unsigned strike(const TrialSet& failed) {
        unsigned count = 0;
        for (unsigned word = 0; word < 4; ++word) {
            for (std::uint64_t rest = failed.words[word]; rest != 0; rest &= rest - 1, ++count)
                possible_[assumed_[64 * word + static_cast<unsigned>(std::countr_zero(rest))]] = {};
        }
        alive_.set(alive_.get().without(failed.get()));
        return count;
    }

    // Most of these are left as they are until they are written, since clearing them would take as long as a
    // sweep.
    TrialSet alive_;
    std::array<TrialSet, kMostCandidates> possible_;
    std::array<TrialSet, kMostCandidates> placed_;
    std::array<TrialSet, kNeeds> of_need_;
    unsigned candidates_ = 0;
    unsigned trials_ = 0;
    std::array<std::uint16_t, kMostTrials + 1> assumed_;
    std::array<std::array<std::uint16_t, 4>, kMostCandidates> needs_of_;
    std::array<std::array<std::uint16_t, kSide>, kNeeds> members_of_;
    std::array<std::uint8_t, kNeeds> sizes_{};
    std::array<std::array<std::uint16_t, kNeeds>, kSide + 1> by_size_;
    std::array<std::uint16_t, kSide + 1> counts_{};
};

}  // namespace

extreme::Resistance run_all_trials(const extreme::Position& position, const std::uint8_t* solution) {
    return AllTrials(position, solution).run();
}

}  // namespace sudokugen::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "base/simd/targets.hpp"

namespace sudokugen::detail {

HWY_EXPORT(run_all_trials);

extreme::Resistance extreme::measure_resistance(const Position& position, const std::uint8_t* solution) {
    return SUDOKUGEN_DISPATCH(digging, run_all_trials)(position, solution);
}

}  // namespace sudokugen::detail
#endif
