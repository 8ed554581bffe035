// Serves rows, columns and boxes only.
#include "core/symmetry/minlex.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "base/support/fail.hpp"
#include "base/support/made_once.hpp"
#include "core/model/shapes.hpp"
#include "core/symmetry/band_table.hpp"

namespace sudokugen::detail {
namespace {

/// Keeps the least of the images that it is offered. Boxes have `kRows` rows, and there are `kBands` bands.
template <unsigned kRows, unsigned kBands>
class Contest {
public:
    static constexpr unsigned kSide = kRows * kBands;
    /// The bands, then the stacks if the grid may be transposed.
    static constexpr unsigned kChutes = kRows == kBands ? 2 * kBands : kBands;

    Contest(std::uint8_t* grid, std::uint8_t* puzzle) : grid_(grid), puzzle_(puzzle) {}

    BandView chute(unsigned number) const {
        if (number < kBands) return {grid_ + number * kRows * kSide, kSide, 1};
        return {grid_ + (number - kBands) * kRows, 1, kSide};
    }

    /// The way must lead from that chute to the least band.
    void offer(unsigned number, const Way& way) {
        const Image image = image_of(number, way);
        int order = ties_ == 0 ? -1 : 0;
        for (unsigned i = kRows * kSide; i < kSide * kSide && order == 0; ++i)
            order = image(grid_, i / kSide, i % kSide) - best_(grid_, i / kSide, i % kSide);
        if (order > 0) return;
        ties_ = order < 0 ? 1 : ties_ + 1;
        for (unsigned i = 0; i < kSide * kSide && order == 0 && puzzle_ != nullptr; ++i)
            order = image(puzzle_, i / kSide, i % kSide) - best_(puzzle_, i / kSide, i % kSide);
        if (order < 0) best_ = image;
    }

    unsigned finish() {
        transform(grid_);
        if (puzzle_ != nullptr) transform(puzzle_);
        return ties_;
    }

private:
    /// A transformation. A cell comes from the sum of its row's and its column's offset.
    struct Image {
        std::array<std::uint8_t, kSide> rows;
        std::array<std::uint8_t, kSide> columns;
        std::array<std::uint8_t, kSide + 1> labels;

        std::uint8_t operator()(const std::uint8_t* cells, unsigned row, unsigned column) const {
            return labels[cells[rows[row] + columns[column]]];
        }
    };

    /// The first column has no digit twice, so it alone decides the order of the rows.
    Image image_of(unsigned number, const Way& way) const {
        const bool is_stack = number >= kBands;
        const unsigned row_step = is_stack ? 1 : kSide;
        const unsigned column_step = is_stack ? kSide : 1;
        const unsigned top = (number % kBands * kRows + way.top) * row_step;
        Image image;
        image.labels[0] = 0;
#pragma GCC unroll 9
        for (unsigned i = 0; i < kSide; ++i) {
            image.columns[i] = static_cast<std::uint8_t>(way.columns[i] * column_step);
            image.labels[grid_[top + way.columns[i] * column_step]] = static_cast<std::uint8_t>(i + 1);
        }
        // A row is its first digit and its number, a byte in all, and a band is its rows, the first highest.
        std::array<unsigned, kBands> bands;
#pragma GCC unroll 3
        for (unsigned band = 0; band < kBands; ++band) {
            std::array<unsigned, kRows> rows;
#pragma GCC unroll 3
            for (unsigned i = 0; i < kRows; ++i) {
                const unsigned row = band * kRows + i;
                rows[i] = 16U * image.labels[grid_[row * row_step + image.columns[0]]] + row;
            }
            sort_few(rows);
            bands[band] = 0;
            for (const unsigned row : rows) bands[band] = bands[band] << 8 | row;
        }
        sort_few(bands);
#pragma GCC unroll 9
        for (unsigned i = 0; i < kSide; ++i)
            image.rows[i] =
                static_cast<std::uint8_t>((bands[i / kRows] >> 8 * (kRows - 1 - i % kRows) & 15) * row_step);
        return image;
    }

    /// Two or three values, with no branch.
    template <std::size_t kCount>
    static void sort_few(std::array<unsigned, kCount>& values) {
        const auto exchange = [&](std::size_t i) {
            const unsigned both = values[i] ^ values[i + 1];
            values[i] = values[i] < values[i + 1] ? values[i] : values[i + 1];
            values[i + 1] = both ^ values[i];
        };
        exchange(0);
        if constexpr (kCount == 3) {
            exchange(1);
            exchange(0);
        }
    }

    void transform(std::uint8_t* cells) const {
        std::array<std::uint8_t, kSide * kSide> result;
        for (unsigned row = 0; row < kSide; ++row) {
#pragma GCC unroll 9
            for (unsigned column = 0; column < kSide; ++column)
                result[row * kSide + column] = best_(cells, row, column);
        }
        std::memcpy(cells, result.data(), result.size());
    }

    std::uint8_t* grid_;
    std::uint8_t* puzzle_;
    Image best_{};
    unsigned ties_ = 0;
};

template <unsigned kRows, unsigned kBands>
unsigned make_small_minlex(std::uint8_t* grid, std::uint8_t* puzzle) {
    const ListedBands& table = made_once([] { return ListedBands(Shape(kRows, kBands)); });
    Contest<kRows, kBands> contest(grid, puzzle);
    std::array<const ListedBands::Entry*, contest.kChutes> entries;
    std::uint64_t least = ~std::uint64_t{0};
    for (unsigned chute = 0; chute < entries.size(); ++chute) {
        entries[chute] = &table[contest.chute(chute)];
        least = std::min(least, entries[chute]->least);
    }
    for (unsigned chute = 0; chute < entries.size(); ++chute) {
        if (entries[chute]->least != least) continue;
        for (const Way& way : entries[chute]->ways) contest.offer(chute, way);
    }
    return contest.finish();
}

unsigned make_9x9_minlex(std::uint8_t* grid, std::uint8_t* puzzle) {
    const BandCases& table = made_once([] { return BandCases(); });
    Contest<3, 3> contest(grid, puzzle);
    std::array<BandCases::Case, 6> cases;
    unsigned least = ~0U;
#pragma GCC unroll 6
    for (unsigned chute = 0; chute < 6; ++chute) {
        cases[chute] = table.case_of(contest.chute(chute));
        least = std::min(least, table.class_of(cases[chute]));
    }
    unsigned chutes = 0;
    for (unsigned chute = 0; chute < 6; ++chute)
        chutes |= unsigned{table.class_of(cases[chute]) == least} << chute;
    for (; chutes != 0; chutes &= chutes - 1) {
        const auto chute = static_cast<unsigned>(std::countr_zero(chutes));
        table.for_each_way(cases[chute], [&](const Way& way) { contest.offer(chute, way); });
    }
    return contest.finish();
}

}  // namespace

void require_canonical_forms(Shape shape) {
    require_classic(shape, "equivalence can be decided");
    if (shape.box_rows() > 3 || shape.box_cols() > 3)
        fail_usage("equivalence can be decided for boxes up to 3x3, not {}", shape.name());
}

unsigned make_minlex(Shape shape, std::uint8_t* grid, std::uint8_t* puzzle) {
    if (shape.side() == 9) return make_9x9_minlex(grid, puzzle);
    if (shape.side() == 1) return 1;
    if (shape.side() == 4) return make_small_minlex<2, 2>(grid, puzzle);
    return shape.box_rows() == 2 ? make_small_minlex<2, 3>(grid, puzzle)
                                 : make_small_minlex<3, 2>(grid, puzzle);
}

}  // namespace sudokugen::detail
