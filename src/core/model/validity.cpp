#include "core/model/validity.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <cstring>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "base/support/fail.hpp"
#include "base/support/integers.hpp"
#include "base/support/parallel.hpp"
#include "core/model/faults.hpp"

namespace sudokugen {
namespace detail {
namespace {

/// A set of digits, a bit each.
template <std::size_t kWords>
struct DigitSet {
    std::array<std::uint64_t, kWords> words{};

    DigitSet& operator|=(const DigitSet& other) {
        for (std::size_t i = 0; i < kWords; ++i) words[i] |= other.words[i];
        return *this;
    }
    bool operator==(const DigitSet&) const = default;
};

/// For a byte a cell, and sides up to 64 · `kWords`. Serves rows, columns and boxes only.
template <std::size_t kWords>
bool is_valid_narrow(Shape shape, const std::uint8_t* cell) {
    using Set = DigitSet<kWords>;
    // Empty for a byte that is no digit, which then leaves its houses short of one.
    static constexpr auto kSetOf = [] {
        std::array<Set, 256> sets{};
        for (unsigned digit = 1; digit <= 64 * kWords; ++digit)
            sets[digit].words[(digit - 1) / 64] = 1ULL << (digit - 1) % 64;
        return sets;
    }();
    const unsigned side = shape.side();
    Set every_digit;
    for (unsigned digit = 1; digit <= side; ++digit) every_digit |= kSetOf[digit];
    std::array<Set, 64 * kWords> columns;
    std::array<Set, 32 * kWords> boxes;
    bool is_valid = true;
    for (unsigned band = 0; band < shape.box_cols(); ++band) {
        for (unsigned r = 0; r < shape.box_rows(); ++r) {
            Set row;
            for (unsigned box = 0, column = 0; box < shape.box_rows(); ++box) {
                Set mini_row;
                for (unsigned c = 0; c < shape.box_cols(); ++c, ++column) {
                    const Set digit = kSetOf[*cell++];
                    mini_row |= digit;
                    columns[column] |= digit;
                }
                boxes[box] |= mini_row;
                row |= mini_row;
            }
            is_valid &= row == every_digit;
        }
        for (unsigned box = 0; box < shape.box_rows(); ++box)
            is_valid &= std::exchange(boxes[box], {}) == every_digit;
    }
    for (unsigned column = 0; column < side; ++column) is_valid &= columns[column] == every_digit;
    return is_valid;
}

/// Houses are checked this many at a time, so that a strip of columns uses whole cache lines.
constexpr unsigned kStrip = 32;

/// The first house from `begin` to `end` that lacks a digit, or `end`.
template <class Cell>
unsigned first_incomplete(GridView grid, House kind, unsigned begin, unsigned end) {
    const unsigned side = grid.shape().side();
    const auto digit_at = [&, bytes = grid.bytes().data()](std::size_t row, unsigned column) {
        return std::min<unsigned>(load<Cell>(bytes + (row * side + column) * sizeof(Cell)), side + 1);
    };
    if (kind == House::column) {
        // One word a digit and one bit a column.
        std::vector<std::uint32_t> seen(side + 2);
        for (unsigned row = 0; row < side; ++row) {
            if (row + 8 < side)
                __builtin_prefetch(&grid.bytes()[((row + 8UL) * side + end - 1) * sizeof(Cell)]);
            for (unsigned c = begin; c < end; ++c) seen[digit_at(row, c)] |= 1U << (c - begin);
        }
        std::uint32_t complete = ~0U;
        for (unsigned digit = 1; digit <= side; ++digit) complete &= seen[digit];
        return std::min(end, begin + static_cast<unsigned>(std::countr_one(complete)));
    }
    const Houses houses(grid.shape());
    std::vector<std::uint8_t> seen(side + 2);
    for (unsigned house = begin; house < end; ++house) {
        std::uint8_t* const marks = seen.data();
        std::fill(seen.begin(), seen.end(), 0);
        houses.for_each_cell(kind, house,
                             [&](Coordinates cell) { marks[digit_at(cell.row, cell.column)] = 1; });
        if (std::memchr(marks + 1, 0, side) != nullptr) return house;
    }
    return end;
}

/// The first house of a kind that lacks a digit, or the side.
unsigned first_incomplete(GridView grid, House kind) {
    const unsigned side = grid.shape().side();
    std::atomic<unsigned> first = side;
    const auto check_strip = [&](std::size_t strip) {
        const auto begin = static_cast<unsigned>(strip * kStrip);
        const unsigned end = std::min(begin + kStrip, side);
        if (begin > first) return;
        const unsigned found = grid.shape().cell_bytes() == 1
                                   ? first_incomplete<std::uint8_t>(grid, kind, begin, end)
                                   : first_incomplete<std::uint16_t>(grid, kind, begin, end);
        for (unsigned known = first; found < std::min(end, known);) first.compare_exchange_weak(known, found);
    };
    if (side >= kParallelSide) {
        parallel_each(divide_up(side, kStrip), check_strip);
    } else {
        for (unsigned strip = 0; strip * kStrip < side; ++strip) check_strip(strip);
    }
    return first;
}

}  // namespace

std::size_t count_leading_valid(const Batch& batch) {
    if (batch.shape == Shape(3)) return count_leading_valid_9x9(batch.bytes.data(), batch.size());
    const std::size_t count = batch.size();
    std::size_t valid = 0;
    while (valid < count && is_valid(batch[valid])) ++valid;
    return valid;
}

void require_valid(GridView grid) {
    if (is_valid(grid)) return;
    fail_data("not a {}: {}", grid.shape().variant() == Variant::latin ? "Latin square" : "Sudoku matrix",
              find_fault(grid).value_or(""));
}

}  // namespace detail

std::optional<std::string> find_fault(GridView grid) {
    for (const detail::House kind : detail::Houses(grid.shape()).usual_kinds()) {
        const unsigned house = detail::first_incomplete(grid, kind);
        if (house < grid.shape().side()) return detail::describe_fault(grid, kind, house, false);
    }
    return detail::find_clash_in_other_houses(grid);
}

bool is_valid(GridView grid) {
    if (grid.shape() == Shape()) return detail::count_leading_valid_9x9(grid.bytes().data(), 1) == 1;
    if (grid.shape().side() <= 64)
        return detail::is_valid_narrow<1>(grid.shape(), grid.bytes().data()) &&
               !(detail::Houses(grid.shape()).has_others() && detail::find_clash_in_other_houses(grid));
    if (grid.shape().side() <= 128) return detail::is_valid_narrow<2>(grid.shape(), grid.bytes().data());
    return !find_fault(grid);
}

}  // namespace sudokugen
