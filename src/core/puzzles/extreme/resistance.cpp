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
#include <span>
#include <type_traits>

#include "base/support/invariant.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/puzzles/extreme/resistance.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "base/simd/byte_rows-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::extreme::HWY_NAMESPACE {
namespace {

using TrialVector = detail::HWY_NAMESPACE::ByteRows<16, 32>;

struct alignas(32) TrialSet {
    std::array<std::uint64_t, 4> words;

    HWY_INLINE TrialVector get() const {
        return TrialVector::load(reinterpret_cast<const std::uint8_t*>(words.data()));
    }
    HWY_INLINE void set(const TrialVector& trials) {
        trials.store(reinterpret_cast<std::uint8_t*>(words.data()));
    }
};

class StrikingTrials {
public:
    StrikingTrials(const Position& position, const std::uint8_t* solution) {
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

    /// Where a set is in its array, in bytes, which spares the loops a multiplication for each.
    using Offset = std::uint16_t;

    /// As large as a set, so that one offset serves both.
    struct alignas(sizeof(TrialSet)) Need {
        std::array<Offset, kSide> members;
    };

    static Offset offset_of(unsigned number) { return static_cast<Offset>(number * sizeof(TrialSet)); }
    template <class Set>
    static HWY_INLINE Set& at(Set* sets, Offset offset) {
        using Byte = std::conditional_t<std::is_const_v<Set>, const char, char>;
        return *reinterpret_cast<Set*>(reinterpret_cast<Byte*>(sets) + offset);
    }

    HWY_INLINE void list_candidates(const Position& position, const std::uint8_t* solution) {
        // Locals, since a store to a byte could change a member for all that the compiler knows.
        unsigned candidates = 0;
        unsigned trials = 0;
        for_each_cell(position.blanks, [&](unsigned cell) HWY_ATTR {
            const unsigned row = kCells + cell / kSide * kSide;
            const unsigned column = 2 * kCells + cell % kSide * kSide;
            const unsigned box = 3 * kCells + box_of_cell(cell) * kSide;
            const unsigned right = solution[cell] - 1U;
            for (unsigned rest = position.candidates[cell]; rest != 0; rest &= rest - 1, ++candidates) {
                const auto digit = static_cast<unsigned>(std::countr_zero(rest));
                const std::array<unsigned, 4> needs = {cell, row + digit, column + digit, box + digit};
                for (unsigned kind = 0; kind < 4; ++kind) {
                    needs_of_[candidates][kind] = offset_of(needs[kind]);
                    needs_[needs[kind]].members[sizes_[needs[kind]]++] = offset_of(candidates);
                }
                assumed_[trials] = static_cast<std::uint16_t>(candidates);
                trials += digit != right && trials < kMostTrials ? 1 : 0;
            }
        });
        candidates_ = candidates;
        trials_ = trials;
    }

    /// By size, so that each size has a loop with no branch in it.
    void sort_needs() {
        for (std::uint16_t need = 0; need < kNeeds; ++need)
            by_size_[sizes_[need]][counts_[sizes_[need]]++] = offset_of(need);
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

    /// For each need: the trials in which it has any of the placed candidates, or several possible ones.
    /// `summary` gathers those in which some need has several placed, or in which all have one possible.
    template <bool kIsOfPlaced, unsigned kSize = 2>
    HWY_INLINE void count_in_needs(const TrialSet* sets, TrialVector& summary) {
        for (const Offset need : std::span(by_size_[kSize]).first(counts_[kSize])) {
            const Offset* const members = at(needs_.data(), need).members.data();
            TrialVector any = at(sets, members[0]).get();
            TrialVector several = any & at(sets, members[1]).get();
            any = any | at(sets, members[1]).get();
            for (unsigned member = 2; member < kSize; ++member) {
                const TrialVector next = at(sets, members[member]).get();
                several = several | (any & next);
                any = any | next;
            }
            at(of_need_.data(), need).set(kIsOfPlaced ? any : several);
            summary = kIsOfPlaced ? summary | several : summary & any;
        }
        if constexpr (kSize < kSide) count_in_needs<kIsOfPlaced, kSize + 1>(sets, summary);
    }

    /// Whether it has changed anything in a trial that is alive.
    HWY_INLINE bool sweep(TrialSet& failed_trials) {
        const unsigned candidates = candidates_;
        const auto of_need = [&](unsigned i, unsigned kind) HWY_ATTR -> const TrialSet& {
            return at(of_need_.data(), needs_of_[i][kind]);
        };
        TrialVector clashing = TrialVector::all(0);
        count_in_needs<true>(placed_.data(), clashing);
#pragma GCC unroll 2
        for (unsigned i = 0; i < candidates; ++i) {
            const TrialVector taken =
                of_need(i, 0).get() | of_need(i, 1).get() | of_need(i, 2).get() | of_need(i, 3).get();
            possible_[i].set(possible_[i].get().without(taken.without(placed_[i].get())));
        }
        TrialVector supplied = TrialVector::all(255);
        count_in_needs<false>(possible_.data(), supplied);
        TrialVector changed = TrialVector::all(0);
#pragma GCC unroll 2
        for (unsigned i = 0; i < candidates; ++i) {
            const TrialVector has_rivals =
                of_need(i, 0).get() & of_need(i, 1).get() & of_need(i, 2).get() & of_need(i, 3).get();
            const TrialVector placed = possible_[i].get().without(has_rivals);
            changed = changed | placed.without(placed_[i].get());
            placed_[i].set(placed);
        }
        failed_trials.set(alive_.get().without(supplied.without(clashing)));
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
    std::array<std::array<Offset, 4>, kMostCandidates> needs_of_;
    std::array<Need, kNeeds> needs_;
    std::array<std::uint8_t, kNeeds> sizes_{};
    std::array<std::array<Offset, kNeeds>, kSide + 1> by_size_;
    std::array<std::uint16_t, kSide + 1> counts_{};
};

}  // namespace

Resistance run_all_trials(const Position& position, const std::uint8_t* solution) {
    return StrikingTrials(position, solution).run();
}

}  // namespace sudokugen::detail::extreme::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "base/simd/targets.hpp"

namespace sudokugen::detail::extreme {

HWY_EXPORT(run_all_trials);

Resistance measure_resistance(const Position& position, const std::uint8_t* solution) {
    return SUDOKUGEN_DISPATCH(digging, run_all_trials)(position, solution);
}

}  // namespace sudokugen::detail::extreme
#endif
