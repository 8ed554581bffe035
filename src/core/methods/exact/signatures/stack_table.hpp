// Numbers the signatures of a stack whose first box is given, so that one draw completes it uniformly.
//
// What can still follow depends only on which columns each digit has had, not on which digit that is. So the
// digits sit in seats, sorted by that set, and a state is the sorted list. A move gives each seat its column
// in the next box, and seats the digits anew. At 2x5 there are 158 states after two boxes, and after three.
//
//     a state's numbers   [ moves that leave w₁ ways each | moves that leave w₂ ways each | … ]
//
// A number is split into its move, and its number among the ways that this move leaves.
#pragma once

#include <array>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "base/support/invariant.hpp"
#include "core/methods/exact/signatures/partitions.hpp"

namespace sudokugen::detail::signatures {

class StackTable {
public:
    /// A vector lookup goes one way, and we need both.
    struct alignas(32) Move {
        /// By seat: its column in the low four bits, and its new seat in the high four.
        std::array<std::uint8_t, kMostDigits> forward;
        std::uint32_t next_state;
        /// By place in the box, r to a column: its seat, in the low bits. By new seat: the old one, in the
        /// high.
        ByDigit backward;
    };

    /// How far one stack has got.
    struct Position {
        std::uint32_t state;
        std::uint32_t number;
    };

    explicit StackTable(Box box);

    std::uint32_t completions() const { return states_.back().ways; }
    /// For a number below that.
    Position start(std::uint32_t number) const {
        return {static_cast<std::uint32_t>(states_.size() - 1), number};
    }

    const Move& advance(Position& position) const {
        const State& state = states_[position.state];
        SUDOKUGEN_INVARIANT(position.number < state.ways);
        std::uint32_t found = 0;
        for (const std::int32_t end : state.ends)
            found += end <= static_cast<std::int32_t>(position.number) ? 1 : 0;
        const Group& group = state.groups[found];
        const std::uint32_t number = position.number - group.start;
        const Move& move = moves_[group.first_move + number / group.ways_each];
        position = {move.next_state, number % group.ways_each};
        return move;
    }

    /// Into the last box, where there is no choice.
    const Move& last_move() const { return moves_[0]; }

private:
    static constexpr std::size_t kMostGroups = 8;

    struct Group {
        std::uint32_t start;
        std::uint32_t ways_each;
        std::uint32_t first_move;
    };

    struct State {
        std::array<std::int32_t, kMostGroups>
            ends;  ///< Of each group's numbers. Vector code compares signed ones.
        std::array<Group, kMostGroups> groups;
        std::uint32_t ways;
    };

    std::uint32_t state_for(const ByDigit& used);
    Move move_for(const ByDigit& used, const ByDigit& columns);

    Box box_;
    std::vector<State> states_;
    std::vector<Move> moves_;
    std::unordered_map<std::uint64_t, std::uint32_t> known_;
};

}  // namespace sudokugen::detail::signatures
