#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <numeric>
#include <vector>

#include "random/stream.hpp"
#include "support/buffer.hpp"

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
        : side_(side),
          stride_(stride_for(side)),
          seats_(side),
          walkers_(side),
          claims_(side),
          next_seat_(side / 2) {
        for (std::size_t step = 1; step < side; ++step) {
            if (std::gcd(step, side) == 1) steps_.push_back(static_cast<std::uint16_t>(step));
        }
    }

    static std::size_t bytes_for(std::size_t side, std::size_t degree) {
        return degree * stride_for(side) * sizeof(Cell);
    }

    Cell* row(std::size_t k) { return reinterpret_cast<Cell*>(rows_.data()) + k * stride_; }

    /// Gives digit d the edges `edge(0, d)` to `edge(degree − 1, d)`, in a random order.
    /// Tells `tick` of the edges dealt as it goes.
    template <class Edge, class Tick>
    void deal(std::size_t degree, Stream& shared, Edge edge, Tick tick) {
        degree_ = degree;
        rows_.resize(bytes_for(side_, degree));
        Stream stream = shared;
        Cell* const rows = row(0);
        const std::size_t stride = stride_;
        for (std::size_t left = 0; left < side_; left += kDealWidth) {
            const std::size_t right = std::min(left + kDealWidth, side_);
            for (std::size_t digit = left; digit < right; ++digit) rows[digit] = edge(0, digit);
            tick(right - left);
            for (std::size_t k = 1; k < degree; ++k) {
                Cell* const last = rows + k * stride;
                const std::uint64_t bound = k + 1;
                for (std::size_t digit = left; digit < right;) {
                    std::uint64_t word = stream.word_for(bound * bound * bound * bound);
#pragma GCC unroll 4
                    for (int i = 0; i < 4 && digit < right; ++i, ++digit) {
                        Cell& other = rows[Stream::take(word, bound) * stride + digit];
                        last[digit] = other;
                        other = edge(k, digit);
                    }
                }
                tick(right - left);
            }
        }
        shared = stream;
    }

    /// Settles row `k`, given that the rows before it are. Each column has `capacity` seats.
    void settle(std::size_t k, std::size_t capacity, Stream& shared) {
        if (k + 1 == degree_) return;
        Stream stream = shared;
        std::fill(seats_.begin(), seats_.end(), kNobody);
        if (capacity == 1) {
            walk(k, SingleSeats{seats_.data()}, stream);
        } else {
            std::fill_n(next_seat_.begin(), side_ / capacity, 0);
            walk(k, SharedSeats{seats_.data(), next_seat_.data(), capacity}, stream);
        }
        shared = stream;
    }

private:
    static constexpr Cell kNobody = std::numeric_limits<Cell>::max();
    static constexpr std::size_t kDealWidth = 128;

    /// An odd number of cache lines, so that the rows do not compete for the same cache sets.
    static std::size_t stride_for(std::size_t side) {
        return (divide_up(side * sizeof(Cell), 64) | 1) * 64 / sizeof(Cell);
    }

    struct SingleSeats {
        Cell* seats;

        bool has_room(std::size_t column) const { return seats[column] == kNobody; }
        std::size_t claim(std::size_t column) const { return column; }
    };

    /// Seats are claimed in turn, so the digit that has sat longest is the one to leave.
    struct SharedSeats {
        Cell* seats;
        std::uint16_t* next;
        std::size_t capacity;

        bool has_room(std::size_t column) const { return seats[column * capacity + capacity - 1] == kNobody; }
        std::size_t claim(std::size_t column) const {
            const std::size_t seat = next[column];
            next[column] = static_cast<std::uint16_t>(std::min(seat + 1, seat + 1 - capacity));
            return column * capacity + seat;
        }
    };

    /// Gives the first `count` walkers the seats that they claimed, and leaves in their place the digits
    /// that were sitting there. Returns how many those are.
    std::size_t take_seats(std::size_t count) {
        Cell* __restrict const walkers = walkers_.data();
        Cell* __restrict const seats = seats_.data();
        const std::uint16_t* __restrict const claims = claims_.data();
        std::size_t still = 0;
        for (std::size_t i = 0; i < count; ++i) {
            const Cell unseated = std::exchange(seats[claims[i]], walkers[i]);

            walkers[still] = unseated;
            still += unseated != kNobody ? 1 : 0;
        }
        return still;
    }

    template <class Seats>
    void walk(std::size_t k, Seats seats, Stream& stream) {
        Cell* __restrict const front = row(k);
        Cell* __restrict const walkers = walkers_.data();
        std::uint16_t* __restrict const claims = claims_.data();
        const std::size_t side = side_;

        // Early comers are the ones to leave. In one fixed order, neighbours would share that fate in every
        // row and end up together too often.
        const std::size_t step = steps_[stream.below(steps_.size())];
#pragma GCC unroll 2
        for (std::size_t i = 0, digit = stream.below(side); i < side; ++i) {
            walkers[i] = static_cast<Cell>(digit);
            claims[i] = static_cast<std::uint16_t>(seats.claim(front[digit]));
            digit = std::min(digit + step, digit + step - side);
        }
        std::size_t count = take_seats(side);

        const std::size_t others = degree_ - k - 1;
        while (count > side / 64 + 8) {
            Cell* __restrict const other = row(k + 1 + stream.below(others));
            for (std::size_t i = 0; i < count; ++i) {
                const std::size_t digit = walkers[i];
                std::swap(front[digit], other[digit]);
                claims[i] = static_cast<std::uint16_t>(seats.claim(front[digit]));
            }
            count = take_seats(count);
        }
        while (count > 0) {
            count = others == 1   ? walk_singly<1>(k, count, seats, stream)
                    : others == 2 ? walk_singly<2>(k, count, seats, stream)
                    : others <= 4 ? walk_singly<4>(k, count, seats, stream)
                                  : walk_singly<8>(k, count, seats, stream);
        }
    }

    /// The last walks are the long ones. They keep for a while to `kRows` rows, which stay in cache, and
    /// look along all of those for a free seat before each step. Returns how many walks are left.
    template <std::size_t kRows, class Seats>
    std::size_t walk_singly(std::size_t k, std::size_t count, Seats seats, Stream& stream) {
        Cell* __restrict const front = row(k);
        const std::size_t others = degree_ - k - 1;
        const std::size_t distinct = std::min(kRows, others);
        std::array<Cell*, kRows> window{};
        std::size_t next = stream.below(others);
        for (Cell*& other : window) {
            other = row(k + 1 + next);
            next = next + 1 == others ? 0 : next + 1;
        }

        const std::size_t steps = others <= kRows ? 4 * side_ : side_ / 16 + 32;
        std::size_t digit = walkers_[count - 1];
        std::uint64_t word = 0;
        for (std::size_t step = 0; step < steps; ++step) {
            if (kRows > 1 && step % 16 == 0) word = stream.next();
            Cell* other = window[kRows > 1 ? Stream::take(word, distinct) : 0];
            for (Cell* const candidate : window) {
                if (kRows > 1 && seats.has_room(candidate[digit])) [[unlikely]] {
                    other = candidate;
                    break;
                }
            }
            const Cell column = std::exchange(other[digit], front[digit]);
            front[digit] = column;
            digit = std::exchange(seats.seats[seats.claim(column)], static_cast<Cell>(digit));
            if (digit == kNobody) {
                if (--count == 0) return 0;
                digit = walkers_[count - 1];
            }
        }
        walkers_[count - 1] = static_cast<Cell>(digit);
        return count;
    }

    std::size_t side_;
    std::size_t stride_;
    std::size_t degree_ = 0;
    Buffer rows_;
    std::vector<Cell> seats_;
    std::vector<Cell> walkers_;
    std::vector<std::uint16_t> claims_;
    std::vector<std::uint16_t> next_seat_;
    std::vector<std::uint16_t> steps_;  ///< The strides that visit every digit.
};

}  // namespace sudokugen::detail::coloring
