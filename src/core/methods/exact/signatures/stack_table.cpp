#include "core/methods/exact/signatures/stack_table.hpp"

#include <algorithm>
#include <map>

namespace sudokugen::detail::signatures {
namespace {

/// Each way to give every seat a column that it has not `used`, with r seats to a column.
std::vector<ByDigit> list_boxes(Box box, const ByDigit& used) {
    struct Partial {
        std::uint64_t columns;  ///< Four bits for each seat.
        std::uint32_t loads;    ///< Four bits for each column.
    };
    std::vector<Partial> partials = {{0, 0}};
    std::vector<Partial> longer;
    for (unsigned seat = 0; seat < box.digits(); ++seat) {
        longer.resize(partials.size() * box.columns + 1);
        std::size_t count = 0;
        for (unsigned column = 0; column < box.columns; ++column) {
            if ((used[seat] >> column & 1) != 0) continue;
            for (const Partial& partial : partials) {
                longer[count] = {partial.columns | std::uint64_t{column} << 4 * seat,
                                 partial.loads + (1U << 4 * column)};
                count += (partial.loads >> 4 * column & 15) < box.rows ? 1 : 0;
            }
        }
        partials.assign(longer.begin(), longer.begin() + static_cast<std::ptrdiff_t>(count));
    }
    std::vector<ByDigit> boxes(partials.size());
    for (std::size_t i = 0; i < boxes.size(); ++i) {
        for (unsigned seat = 0; seat < kMostDigits; ++seat)
            boxes[i][seat] = partials[i].columns >> 4 * seat & 15;
    }
    return boxes;
}

}  // namespace

StackTable::StackTable(Box box) : box_(box) {
    ByDigit used{};
    for (unsigned seat = 0; seat < box.digits(); ++seat)
        used[seat] = static_cast<std::uint8_t>(1U << seat / box.rows);
    state_for(used);
    known_ = {};
}

/// `used` has a bit for each column that a seat has had. A state is added after all that can follow it.
std::uint32_t StackTable::state_for(const ByDigit& used) {
    std::uint64_t key = 0;
    for (unsigned seat = 0; seat < box_.digits(); ++seat) key = key << kMostColumns | used[seat];
    if (const auto found = known_.find(key); found != known_.end()) return found->second;

    std::map<std::uint32_t, std::vector<Move>> by_ways;
    for (const ByDigit& columns : list_boxes(box_, used)) {
        const Move move = move_for(used, columns);
        by_ways[states_[move.next_state].ways].push_back(move);
    }
    State state{};
    state.ends.fill(INT32_MAX);
    std::size_t group = 0;
    for (const auto& [ways_each, moves] : by_ways) {
        state.groups.at(group) = {state.ways, ways_each, static_cast<std::uint32_t>(moves_.size())};
        state.ways += ways_each * static_cast<std::uint32_t>(moves.size());
        state.ends.at(group++) = static_cast<std::int32_t>(state.ways);
        moves_.insert(moves_.end(), moves.begin(), moves.end());
    }
    // By König's theorem a stack can always go on, until it is complete.
    if (by_ways.empty()) state.ways = 1;
    states_.push_back(state);
    return known_[key] = static_cast<std::uint32_t>(states_.size() - 1);
}

StackTable::Move StackTable::move_for(const ByDigit& used, const ByDigit& columns) {
    // With its seat below it, each key is different, and its new seat is the number of smaller ones.
    std::array<std::uint16_t, 16> keys{};
    keys.fill(UINT16_MAX);
    for (unsigned seat = 0; seat < box_.digits(); ++seat)
        keys[seat] = static_cast<std::uint16_t>((used[seat] | 1U << columns[seat]) << 4 | seat);
    std::array<std::uint16_t, 16> new_seats{};
    for (unsigned other = 0; other < box_.digits(); ++other) {
        for (unsigned seat = 0; seat < keys.size(); ++seat)
            new_seats[seat] =
                static_cast<std::uint16_t>(new_seats[seat] + (keys[other] < keys[seat] ? 1 : 0));
    }

    Move move{};
    ByDigit next{};
    std::array<unsigned, kMostColumns> loads{};
    for (std::uint8_t seat = 0; seat < static_cast<std::uint8_t>(box_.digits()); ++seat) {
        const unsigned column = columns[seat];
        next[new_seats[seat]] = static_cast<std::uint8_t>(keys[seat] >> 4);
        move.forward[seat] = static_cast<std::uint8_t>(column | new_seats[seat] << 4);
        move.backward[column * box_.rows + loads[column]++] |= seat;
        move.backward[new_seats[seat]] |= static_cast<std::uint8_t>(seat << 4);
    }
    move.next_state = state_for(next);
    return move;
}

}  // namespace sudokugen::detail::signatures
