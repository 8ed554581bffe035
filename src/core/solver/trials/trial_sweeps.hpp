// The kernel of AllTrials. A candidate is 256 bits, one for each trial of a group:
//
//                      trial 0  trial 1  trial 2  …
//     candidate 0    │    1        0        1     …    │    1: it is still possible in that trial
//     candidate 1    │    0        1        1     …    │
//
// So one sweep over the candidates is a wave of every trial.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "base/support/watch.hpp"
#include "core/model/cell_houses.hpp"
#include "core/solver/board/bits.hpp"

namespace sudokugen::detail::trials {

inline constexpr std::uint32_t kTogether = 256;

/// A bit for each trial of a group.
struct alignas(kTogether / 8) Set : Bits<kTogether / 64> {};

/// The choices that a candidate is in, by their numbers.
struct Member {
    std::array<std::uint32_t, CellHouses::kMostOfCell + 1> choices;
    std::uint32_t size;
};

/// The memory that the sweeps work in.
struct Room {
    /// The trials in which it is possible, and in which it is placed.
    struct OfCandidate {
        Set possible, placed;
    };
    /// The trials in which it has a candidate placed, any possible, and several possible: so far in this
    /// wave, and at its end.
    struct OfChoice {
        Set made, any, several, had_several;
    };

    void fit(std::size_t its_candidates, std::size_t its_choices) {
        if (candidates.size() < its_candidates) candidates.resize(its_candidates);
        if (choices.size() < its_choices) choices.resize(its_choices);
    }

    std::vector<OfCandidate> candidates;
    std::vector<OfChoice> choices;
};

struct Group {
    std::span<const Member> members;  ///< By candidate.
    std::uint32_t choices;
    bool has_four_choices_each;            ///< Each candidate is in four choices, which makes shorter loops.
    std::span<const std::uint32_t> tried;  ///< By trial: its candidate.
    bool ends_at_first_failure;
    unsigned most_waves;
};

struct Outcome {
    Set failed;
    unsigned waves;
};

/// Goes on until no trial that has not failed has a single left, unless the group ends it sooner.
Outcome run_group(const Group& group, Room& room, const Watch& watch);

}  // namespace sudokugen::detail::trials
