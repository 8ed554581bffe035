#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>
#include <numeric>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include "base/os/extras.hpp"
#include "base/random/stream.hpp"
#include "base/support/buffer.hpp"
#include "base/support/resources.hpp"

namespace sudokugen::detail::coloring {

/// Colours a regular bipartite graph of digits against columns. Row k holds edge k of every digit, and
/// colouring reorders each digit's edges until every row has every column equally often.
///
/// A row is settled by random augmenting walks, after Goel, Kapralov and Khanna. Every digit takes a seat in
/// the column that it has in that row, and one that loses its seat moves along another of its edges. The
/// walks advance in rounds while they are many, all along the same row, so that their memory accesses
/// overlap.
template <class Cell>
class LargeMatcher {
public:
    explicit LargeMatcher(std::size_t side)
        : side_(side), stride_(stride_for(side)), seats_(side), walkers_(side), next_seat_(side / 2) {
        for (std::size_t step = 1; step < side; ++step) {
            if (std::gcd(step, side) == 1) steps_.push_back(static_cast<std::uint16_t>(step));
        }
    }

    static std::size_t bytes_for(std::size_t side, std::size_t degree) {
        const std::size_t bytes = degree * stride_for(side) * sizeof(Cell);
        return bytes < os::kHugePage / 2 ? bytes : round_up(bytes, os::kHugePage) + os::kHugePage;
    }

    /// Gives each digit its `degree` edges, in a random order. `edges(k, left, right, out)` writes edge k of
    /// the digits from `left` up to `right`. Tells `tick` of the edges dealt as it goes.
    template <class Edges, class Tick>
    void deal(std::size_t degree, Stream& shared, Edges edges, Tick tick) {
        degree_ = degree;
        make_room();
        Stream stream = shared;
        std::array<Cell, kDealWidth> fresh;
        for (std::size_t left = 0; left < side_; left += kDealWidth) {
            const std::size_t right = std::min(left + kDealWidth, side_);
            edges(0, left, right, row(0) + left);
            for (std::size_t k = 1; k < degree; ++k) {
                edges(k, left, right, fresh.data());
                insert_edges(row(0) + left, k, std::span(fresh).first(right - left), stream);
            }
            tick(degree * (right - left));
        }
        shared = stream;
    }

    /// In place of `deal`, for edges that are in a random order already: `degree` rows, back to back.
    void take_dealt(std::size_t degree, const Cell* edges) {
        degree_ = degree;
        make_room();
        for (std::size_t k = 0; k < degree; ++k) std::copy_n(edges + k * side_, side_, row(k));
    }

    // Each of these two settles row `k`, given that the rows before it are.

    /// Each column has `capacity` seats. Returns each digit's column.
    const Cell* settle_shared(std::size_t k, std::size_t capacity, Stream& stream) {
        std::fill_n(next_seat_.begin(), side_ / capacity, 0);
        if (k + 1 < degree_) walk(k, SharedSeats{seats_.data(), next_seat_.data(), capacity, row(k)}, stream);
        return row(k);
    }

    /// Each column has one seat. Returns each column's digit.
    const Cell* settle_single(std::size_t k, Stream& stream) {
        if (k + 1 < degree_) {
            walk(k, SingleSeats{seats_.data()}, stream);
        } else {
            const Cell* const columns = row(k);
            Cell* const seats = seats_.data();
            for (std::size_t digit = 0, side = side_; digit < side; ++digit)
                seats[columns[digit]] = static_cast<Cell>(digit);
        }
        return seats_.data();
    }

private:
    static constexpr Cell kNobody = std::numeric_limits<Cell>::max();
    static constexpr std::size_t kDealWidth = 128;
    static constexpr std::size_t kManySeats = 32;
    static constexpr std::size_t kWidestWindow = 8;
    static constexpr std::size_t kStepsInWord = 16;

    /// An odd number of cache lines, so that the rows do not compete for the same cache sets.
    static std::size_t stride_for(std::size_t side) {
        return (divide_up(side * sizeof(Cell), 64) | 1) * 64 / sizeof(Cell);
    }

    Cell* row(std::size_t k) { return rows_ + k * stride_; }

    /// Large rows start on a huge page, since they are read all over.
    void make_room() {
        room_.resize(bytes_for(side_, degree_));
        const auto address = reinterpret_cast<std::uintptr_t>(room_.data());
        rows_ = reinterpret_cast<Cell*>(
            room_.data() + (room_.size() < os::kHugePage ? 0 : round_up(address, os::kHugePage) - address));
    }

    /// One step of Fisher and Yates for each of some digits: its new edge takes one of the rows up to `k`,
    /// and the edge that was there moves to row `k`. `top` is the first of those digits' place in row 0.
    void insert_edges(Cell* top, std::size_t k, std::span<const Cell> fresh, Stream& stream) const {
        constexpr std::size_t kDrawsInWord = 4;
        const std::size_t stride = stride_;
        const std::uint64_t bound = k + 1;
        Cell* const last = top + k * stride;
        const auto insert = [&](std::size_t first, std::size_t count) {
            std::uint64_t word = stream.word_for(bound * bound * bound * bound);
            for (std::size_t digit = first; digit < first + count; ++digit) {
                Cell& other = top[Stream::take(word, bound) * stride + digit];
                last[digit] = other;
                other = fresh[digit];
            }
        };
        std::size_t done = 0;
        for (; done + kDrawsInWord <= fresh.size(); done += kDrawsInWord) insert(done, kDrawsInWord);
        if (done < fresh.size()) insert(done, fresh.size() - done);
    }

    /// A digit that has lost its seat, and the column in which that was.
    struct Walker {
        Cell digit;
        Cell column;
    };

    /// The seats alone say which digit has which column, so the row that is being settled goes stale.
    struct SingleSeats {
        Cell* seats;

        bool has_room(std::size_t column) const { return seats[column] == kNobody; }
        std::size_t claim(std::size_t column) const { return column; }
        void note_move(std::size_t /*digit*/, Cell /*column*/) const {}
    };

    /// Seats are claimed in turn, so the digit that has sat longest is the one to leave.
    struct SharedSeats {
        Cell* seats;
        std::uint16_t* next;
        std::size_t capacity;
        Cell* columns;  ///< By digit.

        bool has_room(std::size_t column) const { return seats[column * capacity + capacity - 1] == kNobody; }
        std::size_t claim(std::size_t column) const {
            const std::size_t seat = next[column];
            next[column] = static_cast<std::uint16_t>(std::min(seat + 1, seat + 1 - capacity));
            return column * capacity + seat;
        }
        void note_move(std::size_t digit, Cell column) const { columns[digit] = column; }
    };

    /// Seats a digit in a column. Whoever sat there becomes walker number `count`. Returns the new count.
    template <class Seats>
    static std::size_t sit(std::size_t digit, Cell column, Seats seats, Walker* walkers, std::size_t count) {
        const Cell unseated = std::exchange(seats.seats[seats.claim(column)], static_cast<Cell>(digit));
        walkers[count] = {unseated, column};
        return count + (unseated != kNobody ? 1 : 0);
    }

    /// Calls `visit` on each digit. Early comers are the ones to leave their seats. In one fixed order,
    /// neighbours would share that fate in every row and end up together too often.
    template <class Visit>
    void in_random_order(Stream& stream, Visit visit) const {
        const std::size_t side = side_;
        const auto after = [side](std::size_t digit, std::size_t by) {
            return std::min(digit + by, digit + by - side);
        };
        const std::size_t step = steps_[stream.below(steps_.size())];
        // Two at a time, so that finding the next digit does not set the pace.
        const std::size_t two_steps = after(step, step);
        std::size_t first = stream.below(side);
        std::size_t second = after(first, step);
        for (std::size_t pairs = side / 2; pairs > 0; --pairs) {
            visit(first);
            visit(second);
            first = after(first, two_steps);
            second = after(second, two_steps);
        }
        if (side % 2 != 0) visit(first);
    }

    /// Seats every digit in the column that it has in row `k`. Returns how many have lost their seats again.
    template <class Seats>
    std::size_t seat_all(std::size_t k, Seats seats, Stream& stream) {
        if constexpr (std::is_same_v<Seats, SharedSeats>) {
            if (seats.capacity >= kManySeats) return seat_among_many(k, seats, stream);
        }
        std::size_t count = 0;
        in_random_order(stream,
                        [&count, seats, front = row(k), walkers = walkers_.data()](std::size_t digit) {
                            count = sit(digit, front[digit], seats, walkers, count);
                        });
        return count;
    }

    /// The same where so few digits find their column full that it is quicker to branch on that.
    std::size_t seat_among_many(std::size_t k, SharedSeats seats, Stream& stream) {
        std::size_t count = 0;
        in_random_order(stream,
                        [&count, seats, front = row(k), walkers = walkers_.data()](std::size_t digit) {
                            const Cell column = front[digit];
                            Cell* const its_seats = seats.seats + column * seats.capacity;
                            std::size_t seat = seats.next[column]++;
                            if (seat >= seats.capacity) [[unlikely]] {
                                seat %= seats.capacity;
                                walkers[count++] = {its_seats[seat], column};
                            }
                            its_seats[seat] = static_cast<Cell>(digit);
                        });
        for (std::size_t column = 0; column < degree_; ++column)
            seats.next[column] %= static_cast<std::uint16_t>(seats.capacity);
        return count;
    }

    /// Moves each of `count` walkers along its edge in the row `other`. Returns how many walk on.
    template <class Seats>
    std::size_t walk_one_round(Cell* other, std::size_t count, Seats seats) {
        Walker* const walkers = walkers_.data();
        std::size_t still = 0;
#pragma GCC unroll 2
        for (std::size_t i = 0; i < count; ++i) {
            const std::size_t digit = walkers[i].digit;
            const Cell column = std::exchange(other[digit], walkers[i].column);
            seats.note_move(digit, column);
            still = sit(digit, column, seats, walkers, still);
        }
        return still;
    }

    template <class Seats>
    void walk(std::size_t k, Seats seats, Stream& shared) {
        Stream stream = shared;
        std::fill(seats_.begin(), seats_.end(), kNobody);
        const std::size_t others = degree_ - k - 1;
        const std::size_t few = side_ / 64 + 8;
        std::size_t count = seat_all(k, seats, stream);
        while (count > few) count = walk_one_round(row(k + 1 + stream.below(others)), count, seats);
        while (count > 0) {
            count = others == 1   ? walk_singly<1>(k, count, seats, stream)
                    : others == 2 ? walk_singly<2>(k, count, seats, stream)
                    : others <= 4 ? walk_singly<4>(k, count, seats, stream)
                                  : walk_singly<kWidestWindow>(k, count, seats, stream);
        }
        shared = stream;
    }

    /// Brings some memory into the second-level cache, a little at a time.
    struct Prefetcher {
        const Cell* next = nullptr;
        const Cell* end = nullptr;

        void advance() {
            // At this pace it covers a window in the steps that are spent on the one before.
            constexpr std::ptrdiff_t kLines = 4;
            constexpr std::ptrdiff_t kLineCells = 64 / sizeof(Cell);
            if (end - next < kLines * kLineCells) return;
            for (std::ptrdiff_t line = 0; line < kLines; ++line, next += kLineCells)
                __builtin_prefetch(next, 0, 2);
        }
    };

    /// The rows that the walks will keep to after `steps` more. The draws until then do not depend on the
    /// walks, so a copy of the stream can tell.
    Prefetcher next_window(std::size_t k, std::size_t steps, Stream stream) {
        constexpr std::size_t kCachedBytes = 256 << 10;
        const std::size_t others = degree_ - k - 1;
        if (others <= kWidestWindow || others * side_ * sizeof(Cell) <= kCachedBytes) return {};
        for (std::size_t step = 0; step < steps; step += kStepsInWord) stream.next();
        const std::size_t first = stream.below(others);
        return {row(k + 1 + first), row(k + 1 + std::min(first + kWidestWindow, others))};
    }

    /// The last walks are the long ones. They keep for a while to `kRows` rows, which stay in cache, and
    /// look along all of those for a free seat before each step. Returns how many walks are left.
    template <std::size_t kRows, class Seats>
    std::size_t walk_singly(std::size_t k, std::size_t count, Seats seats, Stream& stream) {
        const std::size_t others = degree_ - k - 1;
        const std::size_t distinct = std::min(kRows, others);
        std::array<Cell*, kRows> window{};
        std::size_t next = stream.below(others);
        for (Cell*& other : window) {
            other = row(k + 1 + next);
            next = next + 1 == others ? 0 : next + 1;
        }

        const std::size_t steps = others <= kRows ? 4 * side_ : side_ / 16 + 32;
        std::size_t digit = walkers_[count - 1].digit;
        Cell column = walkers_[count - 1].column;
        std::uint64_t word = 0;
        Prefetcher ahead = kRows == kWidestWindow ? next_window(k, steps, stream) : Prefetcher();
        for (std::size_t step = 0; step < steps; ++step) {
            if (kRows > 1 && step % kStepsInWord == 0) word = stream.next();
            if (sizeof(Cell) > 1) ahead.advance();
            Cell* other = window[kRows > 1 ? Stream::take(word, distinct) : 0];
            for (Cell* const candidate : window) {
                if (kRows > 1 && seats.has_room(candidate[digit])) [[unlikely]] {
                    other = candidate;
                    break;
                }
            }
            std::swap(column, other[digit]);
            seats.note_move(digit, column);
            digit = std::exchange(seats.seats[seats.claim(column)], static_cast<Cell>(digit));
            if (digit == kNobody) {
                if (--count == 0) return 0;
                digit = walkers_[count - 1].digit;
                column = walkers_[count - 1].column;
            }
        }
        walkers_[count - 1] = {static_cast<Cell>(digit), column};
        return count;
    }

    std::size_t side_;
    std::size_t stride_;
    std::size_t degree_ = 0;
    Buffer room_;
    Cell* rows_ = nullptr;
    std::vector<Cell> seats_;
    std::vector<Walker> walkers_;
    std::vector<std::uint16_t> next_seat_;
    std::vector<std::uint16_t> steps_;  ///< The strides that visit every digit.
};

}  // namespace sudokugen::detail::coloring
