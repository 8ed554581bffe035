#include "core/model/clues.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "base/support/fail.hpp"
#include "base/support/integers.hpp"
#include "core/model/faults.hpp"

namespace sudokugen::detail {
namespace {

/// For sides below 64, where one word holds the digits of a house. Serves rows, columns and boxes only.
bool has_clash_small(GridView puzzle) {
    const Shape shape = puzzle.shape();
    const std::uint8_t* cell = puzzle.bytes().data();
    std::array<std::uint64_t, 64> columns;
    std::array<std::uint64_t, 32> boxes;
    std::fill_n(columns.begin(), shape.side(), 0);
    std::uint64_t repeats = 0;
    unsigned largest = 0;
    for (unsigned band = 0; band < shape.box_cols(); ++band) {
        std::fill_n(boxes.begin(), shape.box_rows(), 0);
        for (unsigned r = 0; r < shape.box_rows(); ++r) {
            std::uint64_t row = 0;
            for (unsigned box = 0, column = 0; box < shape.box_rows(); ++box) {
                for (unsigned c = 0; c < shape.box_cols(); ++c, ++column, ++cell) {
                    const std::uint64_t bit = std::uint64_t{1} << (*cell % 64);
                    largest = std::max<unsigned>(largest, *cell);
                    repeats |= bit & (row | columns[column] | boxes[box]);
                    row |= bit;
                    columns[column] |= bit;
                    boxes[box] |= bit;
                }
            }
        }
    }
    return repeats > 1 || largest > shape.side();  // Bit 0 is the blank's.
}

template <class Cell>
std::size_t count_differing(GridView solution, GridView puzzle) {
    const std::uint8_t* const digits = solution.bytes().data();
    const std::span<const std::uint8_t> clues = cells_of(puzzle);
    std::size_t count = 0;
    for (std::size_t at = 0; at < clues.size(); at += sizeof(Cell)) {
        const auto clue = load<Cell>(&clues[at]);
        count += static_cast<unsigned>(clue != 0) & static_cast<unsigned>(clue != load<Cell>(digits + at));
    }
    return count;
}

template <class Cell>
unsigned largest_cell(std::span<const std::uint8_t> bytes) {
    Cell largest = 0;
    for (std::size_t at = 0; at < bytes.size(); at += sizeof(Cell))
        largest = std::max(largest, load<Cell>(&bytes[at]));
    return largest;
}

}  // namespace

void require_digits(const Batch& grids) {
    const auto largest =
        grids.shape.cell_bytes() == 1 ? largest_cell<std::uint8_t> : largest_cell<std::uint16_t>;
    const unsigned side = grids.shape.side();
    if (largest(grids.bytes) <= side) return;
    std::size_t i = 0;
    while (largest(grids[i].bytes()) <= side) ++i;
    fail_data("grid number {} has {}, which is no digit from 1 to {}", grids.first + i,
              largest(grids[i].bytes()), side);
}

std::size_t count_clues(GridView puzzle) {
    const std::span<const std::uint8_t> bytes = cells_of(puzzle);
    std::size_t count = 0;
    std::size_t at = 0;
    if (puzzle.shape().cell_bytes() == 2) {
        for (; at < bytes.size(); at += 2) count += load<std::uint16_t>(&bytes[at]) != 0 ? 1 : 0;
    }
    for (constexpr std::uint64_t kEachByte = 0x0101'0101'0101'0101; at + 8 <= bytes.size(); at += 8) {
        // Adding 127 to a byte's low bits carries into its top one unless they are all 0.
        const auto word = load<std::uint64_t>(&bytes[at]);
        const std::uint64_t filled = (((word & 127 * kEachByte) + 127 * kEachByte) | word) >> 7 & kEachByte;
        count += filled * kEachByte >> 56;
    }
    for (; at < bytes.size(); ++at) count += bytes[at] != 0 ? 1 : 0;
    return count;
}

std::size_t count_repeats(GridView puzzle, House kind, unsigned houses) {
    const unsigned side = puzzle.shape().side();
    std::vector<unsigned> last_house(side + 1, side);
    std::size_t repeats = 0;
    for (unsigned house = 0; house < std::min(houses, side); ++house) {
        Houses(puzzle.shape()).for_each_cell(kind, house, [&](Coordinates cell) {
            const unsigned digit = puzzle(cell.row, cell.column);
            repeats +=
                digit > side || (digit != 0 && std::exchange(last_house[digit], house) == house) ? 1 : 0;
        });
    }
    return repeats;
}

std::optional<std::string> find_clash(GridView puzzle) {
    const unsigned side = puzzle.shape().side();
    if (side < 64 && !has_clash_small(puzzle)) return find_clash_in_other_houses(puzzle);
    for (const House kind : Houses(puzzle.shape()).usual_kinds()) {
        for (unsigned house = 0; house < side; ++house) {
            if (auto fault = describe_fault(puzzle, kind, house, true)) return fault;
        }
    }
    return std::nullopt;
}

std::size_t count_mismatches(GridView solution, GridView puzzle) {
    const bool is_narrow = puzzle.shape().cell_bytes() == 1;
    return (is_narrow ? count_differing<std::uint8_t> : count_differing<std::uint16_t>)(solution, puzzle);
}

std::optional<std::string> find_mismatch(GridView solution, GridView puzzle) {
    if (count_mismatches(solution, puzzle) == 0) return std::nullopt;
    for (unsigned row = 0;; ++row) {
        for (unsigned column = 0; column < puzzle.shape().side(); ++column) {
            const unsigned clue = puzzle(row, column);
            if (clue == 0 || clue == solution(row, column)) continue;
            return fmt::format("the clue in row {}, column {} is {}, but the solution has {}", row + 1,
                               column + 1, clue, solution(row, column));
        }
    }
}

}  // namespace sudokugen::detail
