// A minlex grid starts with the least band that any of its bands and stacks can become. These tables give
// that least band, and every way there.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "core/model/small_permutations.hpp"
#include "sudokugen/grid.hpp"

namespace sudokugen::detail {

/// Place i of a transformed line takes what was in place `order[i]`.
using LineOrder = std::array<std::uint8_t, 9>;

/// Which row of a band goes on top, and the order of the columns. The rest follows in a least band: the top
/// row is relabelled 1, 2, 3 and so on, and the others are sorted.
struct Way {
    std::uint8_t top = 0;
    LineOrder columns{};
};

/// A band, or a stack seen as one.
struct BandView {
    const std::uint8_t* cells;
    std::size_t row_step;
    std::size_t column_step;

    std::uint8_t operator()(unsigned row, unsigned column) const {
        return cells[row * row_step + column * column_step];
    }
};

/// For sides 4 and 6, where every band whose top row is 1, 2, 3 and so on can be listed.
class ListedBands {
public:
    struct Entry {
        std::uint64_t least = ~std::uint64_t{0};  ///< In the order of the least bands.
        std::vector<Way> ways;
    };

    explicit ListedBands(Shape shape);

    const Entry& operator[](const BandView& band) const { return entries_.at(key_of(band)); }

private:
    /// Relabelled and unsorted, four bits a cell.
    std::array<std::uint32_t, 2> lower_rows(const BandView& band, const Way& way) const;
    std::uint64_t key_of(const BandView& band) const;

    Shape shape_;
    std::unordered_map<std::uint64_t, Entry> entries_;
};

/// For 9×9. With each digit named after its place in the first box, and the columns of the other two
/// sorted by their top cells, a band is one of 56 · 36 · 36 cases:
///
///     0 1 2 | a a a | b b b     56: the digits in each row of the second box, which settle the third's
///     3 4 5 | c c c | d d d     36: the orders of c and e against a
///     6 7 8 | e e e | f f f     36: the orders of d and f against b
///
/// The cases fall into the 416 classes of Felgenhauer and Jarvis.
class BandCases {
public:
    struct Case {
        unsigned number;
        /// For the second and third box: how the cells of its top row compare.
        std::array<unsigned, 2> top_orders;
    };

    BandCases();

    [[gnu::always_inline]] Case case_of(const BandView& band) const {
        std::array<std::uint16_t, 10> bit_of;
#pragma GCC unroll 9
        for (unsigned i = 0; i < 9; ++i) bit_of[band(i / 3, i % 3)] = static_cast<std::uint16_t>(1 << i);
        unsigned digits[2] = {};
        unsigned orders[2] = {};
#pragma GCC unroll 6
        for (unsigned i = 0; i < 6; ++i) {
            const unsigned left = 3 + i / 3 * 3;
            const unsigned a = bit_of[band(i % 3, left)];
            const unsigned b = bit_of[band(i % 3, left + 1)];
            const unsigned c = bit_of[band(i % 3, left + 2)];
            orders[i / 3] = 8 * orders[i / 3] + comparisons(a, b, c);
            if (i < 2) digits[i] = a | b | c;
        }
        const unsigned split = split_numbers_[digits[0] | (digits[1] & 7)];
        return {(split * 36 + order_numbers_[orders[0]]) * 36 + order_numbers_[orders[1]],
                {orders[0] >> 6, orders[1] >> 6}};
    }

    /// Classes are numbered from 0 in the order of their least bands.
    unsigned class_of(const Case& band) const {
        return classes_[band.number];
    }
    std::size_t count_classes() const {
        return automorphisms_.size();
    }

    /// Calls `visit` with each way from the band to the least of its class.
    template <class Visit>
    void for_each_way(const Case& band, Visit visit) const {
        const Route& route = routes_[band.number];
        const LineOrder sorted = sorting(band);
        LineOrder columns;
        for (unsigned i = 0; i < 9; ++i) columns[i] = sorted[route.columns[i]];
        for (const Way& automorphism : automorphisms_[class_of(band)]) {
            Way way{route.rows[automorphism.top]};
            for (unsigned i = 0; i < 9; ++i) way.columns[i] = columns[automorphism.columns[i]];
            visit(way);
        }
    }

private:
    /// From a case to the least band of its class.
    struct Route {
        std::array<std::uint8_t, 3> rows;
        LineOrder columns;
    };

    static unsigned comparisons(unsigned a, unsigned b, unsigned c) {
        return 4 * unsigned{a < b} + 2 * unsigned{a < c} + unsigned{b < c};
    }
    /// The order of the columns that makes the band its case.
    LineOrder sorting(const Case& band) const {
        LineOrder order = {0, 1, 2};
        for (unsigned i = 0; i < 6; ++i)
            order[3 + i] =
                static_cast<std::uint8_t>(3 + i / 3 * 3 + ascending_[band.top_orders[i / 3]][i % 3]);
        return order;
    }
    void number_parts();
    void add_class(const BandView& least);

    std::array<std::uint8_t, 512> split_numbers_{};
    std::array<std::uint8_t, 512> order_numbers_{};
    std::array<std::array<std::uint8_t, 3>, 8> ascending_{};
    std::vector<std::uint16_t> classes_;
    std::vector<Route> routes_;
    std::vector<std::vector<Way>> automorphisms_;
};

}  // namespace sudokugen::detail
