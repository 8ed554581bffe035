// The kernel of AllTrials. A candidate has a bit for each trial of a group:
//
//                      trial 0  trial 1  trial 2  …
//     candidate 0    │    1        0        1     …    │    1: it is still possible in that trial
//     candidate 1    │    0        1        1     …    │
//
// So one sweep over the candidates is a wave of every trial.
//
// A sweep reads at scattered places, but writes in order, so that no load waits for a recent store. For
// that each candidate lists its choices, and each choice lists four nodes: candidates, or nothing. All that
// matters of them is in which trials any is set, and in which several are. So where a choice has more
// candidates, a fold first turns four nodes into two that count the same:
//
//     a b c d  ──►  any, several        and the choice lists:  any  several  e  f
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <tuple>
#include <vector>

#include "base/support/watch.hpp"
#include "core/model/cell_houses.hpp"
#include "core/solver/board/bits.hpp"

namespace sudokugen::detail::trials {

/// The most trials in a group.
inline constexpr std::uint32_t kTogether = 256;
/// Up to so many trials, a group gets sets of half the size. At 9×9, nearly every group does.
inline constexpr std::uint32_t kFew = kTogether / 2;

/// A bit for each trial of a group.
template <unsigned kTrials>
struct alignas(kTrials / 8) Set : Bits<kTrials / 64> {};

/// The memory that the sweeps work in.
using Room = std::tuple<std::vector<Set<kFew>>, std::vector<Set<kTogether>>>;

/// The number of a choice or a node, times four. An x86 address can scale that to the size of a set with no
/// further instruction.
enum class Index : std::uint32_t {};
constexpr Index index_of(std::size_t number) {
    return static_cast<Index>(4 * number);
}

/// The choices that a candidate is in.
struct Member {
    std::array<Index, CellHouses::kMostOfCell + 1> choices;
    std::uint32_t size;
};

// After this node come those of the candidates, and then two for each fold.
inline constexpr std::uint32_t kNoNode = 0;
constexpr std::uint32_t node_of_candidate(std::size_t candidate) {
    return static_cast<std::uint32_t>(candidate + 1);
}

using FourNodes = std::array<Index, 4>;

/// A position's candidates and open choices.
struct Network {
    std::uint32_t first_of_fold(std::size_t fold) const {
        return node_of_candidate(members.size() + 2 * fold);
    }

    std::span<const Member> members;  ///< By candidate.
    const std::uint16_t* is_left;     ///< By candidate: 1, or 0 if the position has lost it.
    std::span<const FourNodes> choices;
    std::span<const FourNodes> folds;  ///< Each may list the nodes of earlier ones.
    bool has_four_choices_each;        ///< Each candidate is in four choices, which makes shorter loops.
};

struct Group {
    Network network;
    std::span<const std::uint32_t> tried;  ///< By trial: its candidate.
    bool ends_at_first_failure;
    unsigned most_waves;
};

struct Outcome {
    Bits<kTogether / 64> failed;
    unsigned waves;
};

/// Goes on until no trial that has not failed has a single left, unless the group ends it sooner.
Outcome run_group(const Group& group, Room& room, const Watch& watch);

}  // namespace sudokugen::detail::trials
