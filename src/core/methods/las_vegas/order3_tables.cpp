#include "core/methods/las_vegas/order3_tables.hpp"

#include "base/support/made_once.hpp"
#include "core/model/small_permutations.hpp"

namespace sudokugen::detail::order3 {

Tables::Tables() {
    constexpr std::array<unsigned, 3> kPlace = {1, 3, 9};
    for (unsigned box = 0; box < 3; ++box) {
        for (unsigned pattern = 0; pattern < kPatterns; ++pattern) {
            const unsigned column = 3 * box + pattern / kOrders / kPlace[box] % 3;
            const unsigned cell = 9U * kPermutations<3>[pattern % kOrders][box] + column;
            cells[pattern][box] = static_cast<std::uint8_t>(cell);
            bits[pattern] |= 1U << cell;
        }
        for (unsigned step = 0; step < kSteps; ++step) {
            for (unsigned triple = 0; triple < kTriples; ++triple) {
                const unsigned column = (triple / kPlace[box] + 1 + (step >> box & 1)) % 3;
                shifted[step][triple] += static_cast<std::uint8_t>(column * kPlace[box]);
            }
        }
    }
    for (unsigned pattern = 0; pattern < kPatterns; ++pattern) {
        auto& orders = disjoint[pattern].of_triple;
        for (unsigned other = 0; other < kPatterns; ++other) {
            if ((bits[pattern] & bits[other]) != 0) continue;
            orders[other / kOrders] |= static_cast<std::uint8_t>(1U << other % kOrders);
        }
        for (unsigned step = 0; step < kSteps; ++step) {
            for (unsigned triple = 0; triple < kTriples; ++triple) {
                disjoint_shifted[pattern][step].of_triple[triple] = orders[shifted[step][triple]];
            }
        }
    }
    for (unsigned set = 0; set < members.size(); ++set) {
        unsigned found = 0;
        for (std::uint8_t order = 0; order < kOrders; ++order) {
            if ((set >> order & 1) != 0) members[set][found++] = order;
        }
    }
}

const Tables& tables() {
    return made_once([] { return Tables(); });
}

}  // namespace sudokugen::detail::order3
