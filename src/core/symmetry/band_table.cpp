#include "core/symmetry/band_table.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

#include "core/symmetry/group.hpp"

namespace sudokugen::detail {
namespace {

constexpr std::uint16_t kNoClass = 0xFFFF;

std::vector<LineOrder> column_orders(Shape shape) {
    std::vector<LineOrder> orders;
    for (const auto& order : all_line_orders(shape.box_rows(), shape.box_cols()))
        std::copy_n(order.begin(), LineOrder().size(), orders.emplace_back().begin());
    return orders;
}

/// Calls `visit` for each band that starts with `cells`, in lexicographic order.
template <class Visit>
void complete_band(Shape shape, std::vector<std::uint8_t>& cells, const Visit& visit) {
    const unsigned side = shape.side();
    const std::size_t at = cells.size();
    if (at == std::size_t{side} * shape.box_rows()) return visit(BandView{cells.data(), side, 1});
    unsigned free = (2U << side) - 2;
    const std::size_t row = at - at % side;
    const std::size_t left = at % side / shape.box_cols() * shape.box_cols();
    for (std::size_t i = row; i < at; ++i) free &= ~(1U << cells[i]);
    for (std::size_t above = left; above < row; above += side) {
        for (std::size_t i = 0; i < shape.box_cols(); ++i) free &= ~(1U << cells[above + i]);
    }
    for (; free != 0; free &= free - 1) {
        cells.push_back(static_cast<std::uint8_t>(std::countr_zero(free)));
        complete_band(shape, cells, visit);
        cells.pop_back();
    }
}

}  // namespace

ListedBands::ListedBands(Shape shape) : shape_(shape) {
    const std::vector<LineOrder> orders = column_orders(shape);
    std::vector<std::uint8_t> cells(shape.side());
    std::iota(cells.begin(), cells.end(), 1);
    complete_band(shape, cells, [&](const BandView& band) {
        Entry& entry = entries_[key_of(band)];
        for (Way way; way.top < shape.box_rows(); ++way.top) {
            for (const LineOrder& order : orders) {
                way.columns = order;
                const std::array<std::uint32_t, 2> lower = lower_rows(band, way);
                const std::uint64_t rows =
                    std::uint64_t{std::min(lower[0], lower[1])} << 32 | std::max(lower[0], lower[1]);
                if (rows < entry.least) entry = {rows, {}};
                if (rows == entry.least) entry.ways.push_back(way);
            }
        }
    });
}

std::array<std::uint32_t, 2> ListedBands::lower_rows(const BandView& band, const Way& way) const {
    const unsigned side = shape_.side();
    std::array<std::uint32_t, 10> label;
    for (unsigned i = 0; i < side; ++i) label[band(way.top, way.columns[i])] = i;
    std::array<std::uint32_t, 2> rows{};
    for (unsigned row = 0; row + 1 < shape_.box_rows(); ++row) {
        for (unsigned i = 0; i < side; ++i)
            rows[row] = 16 * rows[row] + label[band(row < way.top ? row : row + 1, way.columns[i])];
    }
    return rows;
}

std::uint64_t ListedBands::key_of(const BandView& band) const {
    return std::bit_cast<std::uint64_t>(lower_rows(band, {0, {0, 1, 2, 3, 4, 5}}));
}

BandCases::BandCases() : classes_(std::size_t{56} * 36 * 36, kNoClass), routes_(classes_.size()) {
    number_parts();
    // Bands come in lexicographic order, so the first of each class is its least. Every class has one whose
    // second row starts 456 or 457.
    for (const std::uint8_t third : {std::uint8_t{6}, std::uint8_t{7}}) {
        std::vector<std::uint8_t> cells = {1, 2, 3, 4, 5, 6, 7, 8, 9, 4, 5, third};
        complete_band(Shape(3), cells, [&](const BandView& band) {
            if (class_of(case_of(band)) == kNoClass) add_class(band);
        });
    }
}

void BandCases::number_parts() {
    // Bits 3 to 8 say which digits are in the top row of the second box, and bits 0 to 2 which of the first
    // three are in its middle row: as many as the top row has from 6 to 8.
    std::uint8_t splits = 0;
    for (unsigned bits = 0; bits < 512; ++bits) {
        if (std::popcount(bits >> 3) == 3 && std::popcount(bits & 7) == std::popcount(bits & 0700))
            split_numbers_[bits] = splits++;
    }
    const auto order_of = [](const auto& row) { return comparisons(row[0], row[1], row[2]); };
    for (const auto& top : kPermutations<3>) {
        for (std::uint8_t i = 0; i < 3; ++i) ascending_[order_of(top)][top[i]] = i;
        for (unsigned number = 0; number < 36; ++number) {
            unsigned orders = order_of(top);
            for (const auto& row : {kPermutations<3>[number / 6], kPermutations<3>[number % 6]})
                orders = 8 * orders + comparisons(row[top[0]], row[top[1]], row[top[2]]);
            order_numbers_[orders] = static_cast<std::uint8_t>(number);
        }
    }
}

/// Takes the band to every case of its class, and notes the routes back.
void BandCases::add_class(const BandView& least) {
    const auto number = static_cast<std::uint16_t>(automorphisms_.size());
    std::vector<Way>& automorphisms = automorphisms_.emplace_back();
    const unsigned own = case_of(least).number;
    // The orders within the second and third box make no difference to the case.
    for (unsigned framing = 0; framing < 216; ++framing) {
        const auto& rows = kPermutations<3>[framing / 36];
        const auto& boxes = kPermutations<3>[framing / 6 % 6];
        LineOrder columns;
        for (unsigned i = 0; i < 9; ++i)
            columns[i] = static_cast<std::uint8_t>(3 * boxes[i / 3] +
                                                   (i < 3 ? kPermutations<3>[framing % 6][i] : i % 3));
        std::array<std::uint8_t, 27> cells;
        for (unsigned i = 0; i < 27; ++i) cells[i] = least(rows[i / 9], columns[i % 9]);
        const Case found = case_of({cells.data(), 9, 1});
        const LineOrder sorted = sorting(found);

        Route& back = routes_[found.number];
        if (std::exchange(classes_[found.number], number) == kNoClass) {
            for (std::uint8_t i = 0; i < 3; ++i) back.rows[rows[i]] = i;
            for (std::uint8_t i = 0; i < 9; ++i) back.columns[columns[sorted[i]]] = i;
        }
        if (found.number != own) continue;
        Way& there_and_back = automorphisms.emplace_back(Way{rows[back.rows[0]]});
        for (unsigned i = 0; i < 9; ++i) there_and_back.columns[i] = columns[sorted[back.columns[i]]];
    }
}

}  // namespace sudokugen::detail
