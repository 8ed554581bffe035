// The tries go down the square in a batch, a row at a time, and those that survive close ranks. To count the
// ways to fill a row, each try takes a 16-bit lane of a table that has a vector for each set of digits:
//
//                      try 0   try 1       try 15
//     no digit        │   1   │   1   │ … │   1   │     the ways to put a set of s digits into columns 1 to s
//     the first       │   0   │   1   │ … │   1   │
//       ⋮
//     all of them     │  811  │  790  │ … │  802  │     the ways to fill the row
//
// A survivor then finds the way with its number by going back through its lane, from the last column.
#include "core/methods/exact/latin/tries.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

#include "base/support/invariant.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/methods/exact/latin/tries.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::latin::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

/// With more lanes the table would fill the first-level cache.
using WayTag = hn::CappedTag<std::uint16_t, 16>;
using Ways = hn::Vec<WayTag>;
constexpr std::size_t kWayLanes = hn::MaxLanes(WayTag());
constexpr std::size_t kMostColumns = kLargestExactSide - 1;
constexpr std::size_t kLargestBatch = 256;

/// A fraction of the tries that a square takes, since those after the accepted one are wasted.
constexpr std::size_t batch_size_for(unsigned side) {
    return side <= 8 ? 32 : side == 9 ? 96 : kLargestBatch;
}

/// The tries that have come to one row.
struct Survivors {
    /// By column, from the second.
    alignas(32) std::array<std::array<DigitBits, kLargestBatch>, kMostColumns> lacking;
    std::array<std::uint8_t, kLargestBatch> place_in_batch;
    std::array<std::uint8_t, kLargestBatch> place_above;  ///< Among the survivors of the row above.
    std::size_t count;
};

/// A survivor on its way back through a table of ways.
struct Descent {
    const std::uint16_t* ways;
    std::size_t place;
    unsigned set;     ///< The digits that are still to be placed.
    unsigned number;  ///< Of its way, among those of that set.
};

class TryBatch {
public:
    explicit TryBatch(const TryPlan& plan)
        : plan_(plan), side_(plan.side), columns_(side_ - 1), all_digits_((1U << columns_) - 1) {
        // Spare lanes are counted too, and must not read memory that was never written.
        for (Survivors& row : std::span(rows_).subspan(2, side_ - 2)) {
            for (auto& column : row.lacking) std::fill_n(column.begin(), batch_size_for(side_), 0);
        }
    }

    /// Whether any try of the stream's next batch is accepted.
    bool run(Stream& stream) {
        for (Survivors& row : rows_) row.count = 0;
        begin(stream);
        for (unsigned row = kFirstRiskyRow; row + 1 < side_; ++row) {
            for (std::size_t first = 0; first < rows_[row].count; first += kWayLanes) fill_row(row, first);
        }
        return rows_[side_ - 1].count > 0;
    }

    /// The first accepted try of that batch. A row has the digits that its columns lack, and those of the
    /// next row do not.
    AcceptedTry accepted() const {
        const std::size_t number = rows_[side_ - 1].place_in_batch[0];
        AcceptedTry found{{kFirstRow, numbers_[number].beginning->second.digits}, number + 1};
        std::array<unsigned, kMostColumns> later{};
        for (std::size_t row = side_ - 1, place = 0; row >= 2; place = rows_[row--].place_above[place]) {
            found.square[row][0] = static_cast<std::uint8_t>(row);
            for (std::size_t column = 0; column < columns_; ++column) {
                const unsigned bits = rows_[row].lacking[column][place];
                const unsigned digits = (bits << (row + 1) | bits >> (columns_ - row)) & ((1U << side_) - 1);
                SUDOKUGEN_INVARIANT(std::has_single_bit(digits ^ later[column]));
                found.square[row][column + 1] =
                    static_cast<std::uint8_t>(std::countr_zero(digits ^ later[column]));
                later[column] = digits;
            }
        }
        return found;
    }

private:
    /// The third row's ways are known beforehand.
    void begin(Stream& stream) {
        constexpr std::size_t kAtOnce = 16;
        Survivors& third = rows_[2];
        for (std::size_t first = 0; first < batch_size_for(side_); first += kAtOnce) {
            std::array<Descent, kAtOnce> descents;
            for (std::size_t place = first; place < first + kAtOnce; ++place) {
                const TryNumbers& numbers = numbers_[place] = plan_.draw_numbers(stream);
                for (std::size_t column = 0; column < kMostColumns; ++column)
                    third.lacking[column][place] = numbers.beginning->lacking[column];
                third.place_in_batch[place] = third.place_above[place] = static_cast<std::uint8_t>(place);
                descents[place - first] = {numbers.beginning->ways.data(), place, all_digits_,
                                           numbers.ways[2]};
            }
            descend<1>(2, descents);
        }
    }

    /// For one vector's worth of the row's tries.
    void fill_row(unsigned row, std::size_t first) {
        const Survivors& tries = rows_[row];
        count_ways(tries, first);
        std::array<Descent, kWayLanes> descents;
        std::size_t count = 0;
        for (std::size_t lane = 0; lane < std::min(kWayLanes, tries.count - first); ++lane) {
            const unsigned number = numbers_[tries.place_in_batch[first + lane]].ways[row];
            const unsigned ways = ways_[all_digits_ * kWayLanes + lane];
            SUDOKUGEN_INVARIANT(ways >= 1 && ways <= plan_.bounds[row]);
            descents[count] = {&ways_[lane], first + lane, all_digits_, number};
            count += number < ways ? 1 : 0;
        }
        descend<kWayLanes>(row, std::span(descents).first(count));
    }

    /// A set's ways are the sum of those of the sets with one digit less, if its last column lacks that
    /// digit. The eight sets that differ only in the three lowest digits are a block, which stays in
    /// registers.
    HWY_NOINLINE void count_ways(const Survivors& tries, std::size_t first) {
        constexpr unsigned kLowDigits = 3;
        constexpr unsigned kBlock = 1U << kLowDigits;
        constexpr std::array<unsigned, kBlock> kSizeOf = {0, 1, 1, 2, 1, 2, 2, 3};
        const WayTag d;
        Ways lacks[1 + kMostColumns][kMostColumns];
        for (std::size_t column = 0; column < columns_; ++column) {
            const Ways lacking = hn::Load(d, &tries.lacking[column][first]);
#pragma GCC unroll 9
            for (unsigned digit = 0; digit < kMostColumns; ++digit)
                lacks[1 + column][digit] =
                    hn::VecFromMask(d, hn::TestBit(lacking, hn::Set(d, static_cast<DigitBits>(1U << digit))));
        }
        for (unsigned high = 0; high <= all_digits_; high += kBlock) {
            const auto* const of_size = &lacks[hwy::PopCount(high)];
            Ways block[kBlock];
            for (Ways& ways : block) ways = hn::Zero(d);
            if (high == 0) block[0] = hn::Set(d, 1);
            for (unsigned rest = high; rest != 0; rest &= rest - 1) {
                const int digit = std::countr_zero(rest);
                const std::uint16_t* const without = &ways_[(high ^ (rest & -rest)) * kWayLanes];
#pragma GCC unroll 8
                for (unsigned low = 0; low < kBlock; ++low)
                    block[low] = hn::Add(block[low], hn::And(of_size[kSizeOf[low]][digit],
                                                             hn::Load(d, without + low * kWayLanes)));
            }
#pragma GCC unroll 8
            for (unsigned low = 0; low < kBlock; ++low) {
#pragma GCC unroll 3
                for (unsigned digit = 0; digit < kLowDigits; ++digit) {
                    if ((low >> digit & 1) == 0) continue;
                    block[low] =
                        hn::Add(block[low], hn::And(of_size[kSizeOf[low]][digit], block[low ^ 1U << digit]));
                }
                hn::Store(block[low], d, &ways_[(high + low) * kWayLanes]);
            }
        }
    }

    /// Fills the row of each, and adds it to the next row's tries. A column's digits are passed over, lowest
    /// first, while the number is past their ways. All go a column at a time, so that their loads overlap.
    template <std::size_t kStride>
    HWY_NOINLINE void descend(unsigned row, std::span<Descent> descents) {
        const Survivors& tries = rows_[row];
        Survivors& next = rows_[row + 1];
        const unsigned side = side_;
        for (unsigned column = columns_; column-- > 0;) {
            const unsigned most_passed = std::min(column, side - row - 1);
            DigitBits* kept = &next.lacking[column][next.count];
            for (Descent& descent : descents) {
                const unsigned lacking = tries.lacking[column][descent.place];
                const unsigned set = descent.set;
                unsigned number = descent.number;
                unsigned rest = lacking & set;
                for (unsigned i = 0; i < most_passed; ++i) {
                    const unsigned ways = descent.ways[(set ^ (rest & -rest)) * kStride];
                    const unsigned passes = number >= ways ? ~0U : 0;
                    number -= ways & passes;
                    rest &= rest + passes;
                }
                SUDOKUGEN_INVARIANT(rest != 0 && number < descent.ways[(set ^ (rest & -rest)) * kStride]);
                descent.set = set ^ (rest & -rest);
                descent.number = number;
                *kept++ = for_next_row(lacking ^ (rest & -rest), side);
            }
        }
        for (const Descent& descent : descents) {
            next.place_in_batch[next.count] = tries.place_in_batch[descent.place];
            next.place_above[next.count++] = static_cast<std::uint8_t>(descent.place);
        }
    }

    alignas(32) std::array<std::uint16_t, kWayLanes << kMostColumns> ways_;
    std::array<Survivors, kLargestExactSide> rows_;
    std::array<TryNumbers, kLargestBatch> numbers_;
    const TryPlan& plan_;
    unsigned side_;
    unsigned columns_;  ///< After the first.
    unsigned all_digits_;
};

}  // namespace

AcceptedTry try_in_batches(const TryPlan& plan, Stream stream) {
    const auto batch = std::make_unique<TryBatch>(plan);
    std::uint64_t failures = 0;
    while (!batch->run(stream)) failures += batch_size_for(plan.side);
    AcceptedTry found = batch->accepted();
    found.tries += failures;
    return found;
}

}  // namespace sudokugen::detail::latin::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "base/simd/targets.hpp"

namespace sudokugen::detail::latin {

HWY_EXPORT(try_in_batches);

AcceptedTry find_accepted_try(const TryPlan& plan, Stream stream) {
    return SUDOKUGEN_DISPATCH(exact, try_in_batches)(plan, stream);
}

}  // namespace sudokugen::detail::latin
#endif
