#include "core/methods/exact/signatures/band_table.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/support/invariant.hpp"

namespace sudokugen::detail::signatures {
namespace {

/// All the renamings that keep partition 0: the columns in any order, and the digits of each in any order.
std::vector<ByDigit> renamings_of_first_box(Box box) {
    const std::vector<ByDigit> inner_orders = permutations_of(box.rows);
    std::vector<ByDigit> renamings;
    for (const ByDigit& columns : permutations_of(box.columns)) {
        std::vector<ByDigit> partial(1);
        for (unsigned column = 0; column < box.columns; ++column) {
            std::vector<ByDigit> longer;
            for (ByDigit renaming : partial) {
                for (const ByDigit& inner : inner_orders) {
                    for (unsigned i = 0; i < box.rows; ++i)
                        renaming[column * box.rows + i] =
                            static_cast<std::uint8_t>(columns[column] * box.rows + inner[i]);
                    longer.push_back(renaming);
                }
            }
            partial = std::move(longer);
        }
        renamings.insert(renamings.end(), partial.begin(), partial.end());
    }
    return renamings;
}

}  // namespace

BandTable::BandTable(Box box, unsigned power)
    : box_(box), power_(power), partitions_(box), row_orders_(permutations_of(box.rows)) {
    add_steps({partitions_.all()[0]}, 1, 1, renamings_of_first_box(box));
    fillings_.push_back(0);
}

/// Adds a step for each partition of box number `box`, and returns the first. The boxes before it stand for
/// so many `ways`, and `renamings` are all that keep them as they are.
std::uint32_t BandTable::add_steps(Signature signature, unsigned box, std::uint64_t ways,
                                   std::span<const ByDigit> renamings) {
    const std::vector<ByDigit>& all = partitions_.all();
    const auto first = static_cast<std::uint32_t>(steps_.size());
    steps_.resize(first + all.size());
    fillings_after_.resize(steps_.size());
    std::vector<std::uint8_t> is_reached(all.size());
    std::vector<ByDigit> renamed(renamings.size());
    std::vector<ByDigit> keeping;
    std::vector<std::size_t> reached;
    for (std::size_t number = 0; number < all.size(); ++number) {
        if (is_reached[number] != 0) continue;
        signature.at(box) = all[number];
        for (std::size_t i = 0; i < renamings.size(); ++i) {
            for (unsigned digit = 0; digit < box_.digits(); ++digit)
                renamed[i][renamings[i][digit]] = all[number][digit];
        }
        keeping.clear();
        reached.clear();
        const bool is_last = box + 1 == box_.rows;
        for (std::size_t i = 0; i < renamings.size(); ++i) {
            const std::size_t other = partitions_.number_of(renamed[i]);
            if (other == number && !is_last) keeping.push_back(renamings[i]);
            if (std::exchange(is_reached[other], 1) != 0) continue;
            reached.push_back(first + other);
            std::copy_n(renamings[i].begin(), kMostDigits, steps_[first + other].renaming.begin());
        }

        const std::uint64_t all_ways = ways * reached.size();
        const std::uint32_t next =
            is_last ? add_kind(signature, all_ways) : add_steps(signature, box + 1, all_ways, keeping);
        for (const std::size_t at : reached) {
            steps_[at].next = next;
            if (is_last) fillings_after_[at] = static_cast<std::uint16_t>(kinds_[next].fillings);
        }
    }
    return first;
}

std::uint32_t BandTable::add_kind(const Signature& signature, std::uint64_t ways) {
    Kind kind{{}, static_cast<std::uint32_t>(fillings_.size()), 0};
    for (unsigned box = 0; box < box_.rows; ++box) {
        std::array<unsigned, kMostColumns> loads{};
        for (unsigned digit = 0; digit < box_.digits(); ++digit) {
            const unsigned column = signature[box][digit];
            kind.seats[box][digit] = static_cast<std::uint8_t>(column * box_.rows + loads[column]++);
        }
    }
    add_fillings(signature);
    kind.fillings = static_cast<std::uint32_t>(fillings_.size()) - kind.first_filling;
    kinds_.push_back(kind);

    Uint128 end = ways;
    for (unsigned i = 0; i < power_; ++i) end *= kind.fillings;
    end += weight_ends_.empty() ? 0 : weight_ends_.back();
    SUDOKUGEN_INVARIANT(kind.fillings > 0 && kind.fillings <= UINT16_MAX && end <= UINT64_MAX);
    weight_ends_.push_back(static_cast<std::uint64_t>(end));
    return static_cast<std::uint32_t>(kinds_.size() - 1);
}

/// Each digit is the one whose columns have the most digits before it, so that few partial fillings survive.
ByDigit BandTable::order_of_digits(const Signature& signature) const {
    ByDigit order{};
    std::iota(order.begin(), order.end(), 0);
    ByDigit neighbours{};
    for (unsigned done = 1; done < box_.digits(); ++done) {
        for (unsigned box = 0; box < box_.rows; ++box) {
            const std::uint8_t column = signature[box][order[done - 1]];
            for (std::size_t digit = 0; digit < neighbours.size(); ++digit)
                neighbours[digit] =
                    static_cast<std::uint8_t>(neighbours[digit] + (signature[box][digit] == column ? 1 : 0));
        }
        unsigned best = done;
        for (unsigned i = done + 1; i < box_.digits(); ++i)
            best = neighbours[order[i]] > neighbours[order[best]] ? i : best;
        std::swap(order[done], order[best]);
    }
    return order;
}

/// Gives one digit after another its rows, in all the partial fillings at once. Digit 0 has row i in box i.
void BandTable::add_fillings(const Signature& signature) {
    const ByDigit digits = order_of_digits(signature);
    partials_[0].resize(std::max<std::size_t>(partials_[0].size(), 1));
    partials_[0][0] = {0, 0};
    std::size_t count = 1;
    for (unsigned done = 0; done < box_.digits(); ++done, std::swap(partials_[0], partials_[1])) {
        const unsigned digit = digits[done];
        const std::size_t orders = done == 0 ? 1 : row_orders_.size();
        if (partials_[1].size() <= count * orders) partials_[1].resize(count * orders + 1);
        const std::span shorter(partials_[0].data(), count);
        Partial* end = partials_[1].data();
        for (std::uint64_t order = 0; order < orders; ++order) {
            Partial added{0, order << (digit % 8 * 8 + digit / 8 * 4)};
            for (unsigned box = 0; box < box_.rows; ++box)
                added.cells |= std::uint64_t{1} << (row_orders_[order][box] * box_.digits() +
                                                    box * box_.columns + signature[box][digit]);
            for (const Partial partial : shorter) {
                *end = {partial.cells | added.cells, partial.filling | added.filling};
                end += (partial.cells & added.cells) == 0 ? 1 : 0;
            }
        }
        count = static_cast<std::size_t>(end - partials_[1].data());
    }
    for (std::size_t i = 0; i < count; ++i) fillings_.push_back(partials_[0][i].filling);
}

}  // namespace sudokugen::detail::signatures
