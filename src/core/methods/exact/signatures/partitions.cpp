#include "core/methods/exact/signatures/partitions.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace sudokugen::detail::signatures {
namespace {

/// How many digits each column has.
using Loads = std::array<unsigned, kMostColumns>;

/// A digit may open only the first column that is empty, so each partition comes once.
void list_partitions(Box box, unsigned digit, ByDigit& columns, Loads& loads, std::vector<ByDigit>& all) {
    if (digit == box.digits()) return all.push_back(columns);
    for (unsigned column = 0; column < box.columns; ++column) {
        if (loads[column] == box.rows) continue;
        columns[digit] = static_cast<std::uint8_t>(column);
        ++loads[column];
        list_partitions(box, digit + 1, columns, loads, all);
        if (--loads[column] == 0) break;
    }
}

/// Calls `visit(loads)` for each way to give so many digits their columns, in the order of their values.
template <class Visit>
void for_each_half(Box box, unsigned digits, Visit visit) {
    std::size_t values = 1;
    for (unsigned i = 0; i < digits; ++i) values *= box.columns;
    for (std::size_t value = 0; value < values; ++value) {
        Loads loads{};
        for (std::size_t i = 0, rest = value; i < digits; ++i, rest /= box.columns)
            ++loads[rest % box.columns];
        visit(loads);
    }
}

constexpr std::uint64_t mask_of_bytes(unsigned count) {
    return (std::uint64_t{1} << 8 * count) - 1;
}

}  // namespace

std::vector<ByDigit> permutations_of(unsigned size) {
    ByDigit order{};
    std::iota(order.begin(), order.begin() + size, 0);
    std::vector<ByDigit> all;
    do all.push_back(order);
    while (std::next_permutation(order.begin(), order.begin() + size));
    return all;
}

Partitions::Partitions(Box box)
    : columns_(box.columns),
      pair_weights_(columns_ * columns_ * columns_ * columns_ | columns_ * columns_ << 16 |
                    std::uint64_t{1} << 32),
      front_mask_(mask_of_bytes(std::min(box.digits(), kHalf))),
      back_mask_(mask_of_bytes(box.digits() - std::min(box.digits(), kHalf))) {
    ByDigit columns{};
    Loads loads{};
    list_partitions(box, 0, columns, loads, all_);
    index_halves(box);

    const std::vector<ByDigit> orders = permutations_of(box.columns);
    numbers_.resize(all_.size() * orders.size());
    std::vector<ByDigit> reordered(orders.size());
    for (std::size_t number = 0; number < all_.size(); ++number) {
        // In two loops, so that no word is read just after its bytes were written.
        for (unsigned digit = 0; digit < box.digits(); ++digit) {
            const std::uint8_t column = all_[number][digit];
            for (std::size_t i = 0; i < orders.size(); ++i) reordered[i][digit] = orders[i][column];
        }
        for (const ByDigit& way : reordered) numbers_[place_of(way)] = static_cast<std::uint16_t>(number);
    }
}

void Partitions::index_halves(Box box) {
    const unsigned front = std::min(box.digits(), kHalf);
    std::map<Loads, std::uint16_t> backs;
    for_each_half(box, box.digits() - front, [&](const Loads& loads) { ranks_.push_back(backs[loads]++); });
    std::uint32_t start = 0;
    for_each_half(box, front, [&](const Loads& loads) {
        starts_.push_back(start);
        if (std::ranges::max(loads) > box.rows) return;
        Loads rest{};
        for (unsigned column = 0; column < box.columns; ++column) rest[column] = box.rows - loads[column];
        start += backs[rest];
    });
}

}  // namespace sudokugen::detail::signatures
