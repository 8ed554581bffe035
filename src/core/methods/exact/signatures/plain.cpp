#include "core/methods/exact/signatures/plain.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <numeric>
#include <span>

namespace sudokugen::detail::signatures {
namespace {

std::uint64_t raised(std::uint64_t base, unsigned power) {
    return power == 0 ? 1 : base * raised(base, power - 1);
}

std::vector<unsigned> random_order(unsigned size, Stream& stream) {
    std::vector<unsigned> order(size);
    std::iota(order.begin(), order.end(), 0);
    stream.shuffle(std::span(order));
    return order;
}

/// Whether each column first appears after those before it, which holds for one order of the columns.
bool has_columns_in_order(const std::vector<unsigned>& columns) {
    unsigned seen = 0;
    for (const unsigned column : columns) {
        if (column > seen) return false;
        seen = std::max(seen, column + 1);
    }
    return true;
}

}  // namespace

PlainSampler::PlainSampler(Shape shape, unsigned power)
    : shape_(shape),
      rows_(shape.box_rows()),
      columns_(shape.box_cols()),
      row_orders_(permutations_of(rows_)) {
    // Step 4 renames the digits and reorders the columns. So the first box can be fixed, and so can that
    // order.
    std::vector<unsigned> first_box(shape.side());
    for (unsigned digit = 0; digit < shape.side(); ++digit) first_box[digit] = digit / rows_;
    first_bands_ = {{first_box}};
    for (unsigned box = 1; box < rows_; ++box) {
        std::vector<Signature> longer;
        std::vector<unsigned> columns = first_box;
        do {
            if (!has_columns_in_order(columns)) continue;
            for (const Signature& start : first_bands_) longer.emplace_back(start).push_back(columns);
        } while (std::next_permutation(columns.begin(), columns.end()));
        first_bands_ = std::move(longer);
    }
    std::uint64_t total = 0;
    for (const Signature& signature : first_bands_)
        weight_ends_.push_back(total += raised(fillings_of(signature).size(), power));
}

std::vector<PlainSampler::Filling> PlainSampler::fillings_of(const Signature& signature) const {
    std::vector<Filling> all;
    Filling filling;
    const std::function<void(std::uint64_t)> go_on = [&](std::uint64_t taken) {
        const std::size_t digit = filling.size();
        if (digit == shape_.side()) return all.push_back(filling);
        for (const ByDigit& rows : row_orders_) {
            std::uint64_t cells = 0;
            for (unsigned box = 0; box < rows_; ++box)
                cells |= std::uint64_t{1}
                         << (rows[box] * shape_.side() + box * columns_ + signature[box][digit]);
            if ((cells & taken) != 0) continue;
            filling.push_back(rows);
            go_on(taken | cells);
            filling.pop_back();
        }
    };
    go_on(0);
    return all;
}

/// Each digit takes its other columns in a random order, until that gives every box r digits in each column.
void PlainSampler::complete_stack(Try& bands, unsigned stack, Stream& stream) const {
    for (bool is_even = false; !is_even;) {
        is_even = true;
        std::array<std::array<unsigned, kMostColumns>, kMostColumns> loads{};
        for (unsigned digit = 0; digit < shape_.side() && is_even; ++digit) {
            std::array<unsigned, kMostColumns> order = {0, 1, 2, 3, 4};
            std::swap(order[0], order.at(bands[0][stack][digit]));
            stream.shuffle(std::span(order).subspan(1, columns_ - 1));
            for (unsigned band = 1; band < columns_; ++band) {
                bands[band][stack][digit] = order[band];
                is_even = is_even && ++loads[band][order[band]] <= rows_;
            }
        }
    }
}

PlainSampler::Try PlainSampler::draw_try(Stream& stream) const {
    const auto chosen = std::ranges::upper_bound(weight_ends_, stream.below(weight_ends_.back()));
    Try bands(columns_, first_bands_[chosen - weight_ends_.begin()]);
    for (unsigned stack = 0; stack < rows_; ++stack) complete_stack(bands, stack, stream);
    return bands;
}

bool PlainSampler::accepts(const Try& bands, Stream& stream) const {
    std::uint64_t product = 1;
    std::uint64_t powers = 0;
    for (const Signature& signature : bands) {
        const std::uint64_t fillings = fillings_of(signature).size();
        product *= fillings;
        powers += raised(fillings, columns_);
    }
    return stream.below(powers) < columns_ * product;
}

Grid PlainSampler::fill(Try bands, Stream& stream) const {
    stream.shuffle(std::span(bands));
    const std::vector<unsigned> names = random_order(shape_.side(), stream);
    std::vector<std::vector<unsigned>> column_orders;
    column_orders.reserve(rows_);
    for (unsigned stack = 0; stack < rows_; ++stack) column_orders.push_back(random_order(columns_, stream));

    Grid grid(shape_);
    for (unsigned band = 0; band < columns_; ++band) {
        const std::vector<Filling> fillings = fillings_of(bands[band]);
        const Filling& filling = fillings[stream.below(fillings.size())];
        for (unsigned digit = 0; digit < shape_.side(); ++digit) {
            for (unsigned box = 0; box < rows_; ++box) {
                const unsigned row = band * rows_ + filling[digit][box];
                const unsigned column = box * columns_ + column_orders[box][bands[band][box][digit]];
                grid.bytes()[row * shape_.side() + column] = static_cast<std::uint8_t>(names[digit] + 1);
            }
        }
    }
    return grid;
}

Grid PlainSampler::sample(Stream& stream) const {
    for (;;) {
        Try bands = draw_try(stream);
        if (accepts(bands, stream)) return fill(std::move(bands), stream);
    }
}

}  // namespace sudokugen::detail::signatures
