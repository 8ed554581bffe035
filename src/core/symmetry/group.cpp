#include "core/symmetry/group.hpp"

#include <algorithm>
#include <numeric>

#include "base/support/made_once.hpp"

namespace sudokugen::detail {

std::vector<Lines> all_line_orders(unsigned groups, unsigned size) {
    std::vector<Lines> orders;
    std::vector<unsigned> places(groups);
    std::iota(places.begin(), places.end(), 0);
    do {
        Lines order{};
        for (unsigned i = 0; i < groups * size; ++i)
            order[i] = static_cast<std::uint8_t>(places[i / size] * size + i % size);
        // An odometer: a group that has been through all its orders starts again and carries.
        for (unsigned group = groups; group > 0;) {
            orders.push_back(order);
            group = groups;
            while (group > 0 &&
                   !std::next_permutation(order.begin() + (group - 1) * size, order.begin() + group * size))
                --group;
        }
    } while (std::next_permutation(places.begin(), places.end()));
    return orders;
}

const Group9x9& Group9x9::get() {
    return made_once([] {
        Group9x9 group{all_line_orders(3, 3), {}, {}};
        Lines labels = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9};
        do {
            group.of_first_six.push_back(labels);
        } while (std::next_permutation(&labels[1], &labels[7]));
        for (unsigned number = 0; number < 504; ++number) {
            Lines& picked = group.of_last_three.emplace_back(labels);
            std::swap(picked[9], picked[1 + number / 56]);
            std::swap(picked[8], picked[1 + number / 7 % 8]);
            std::swap(picked[7], picked[1 + number % 7]);
        }
        return group;
    });
}

}  // namespace sudokugen::detail
