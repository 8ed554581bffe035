// The usual way to a random Latin square, to time beside ours: Jacobson and Matthews's Markov chain, for N³
// moves from a cyclic square. It prints a square a line, in numbers.
//
//     sudokugen_chain SIDE SQUARES
#include <fmt/format.h>

#include <array>
#include <cstdint>
#include <exception>
#include <iostream>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "base/random/stream.hpp"

namespace {

using sudokugen::detail::Stream;

/// A row, a column and a digit.
using Triple = std::array<unsigned, 3>;

class Chain {
public:
    explicit Chain(unsigned side) : side_(side), tables_(std::size_t{3} * side * side) {
        for (unsigned row = 0; row < side; ++row) {
            for (unsigned column = 0; column < side; ++column) put({row, column, (row + column) % side});
        }
    }

    /// Goes on past those moves until the square is proper, which is when no triple is owed.
    void run(std::uint64_t moves, Stream& stream) {
        for (std::uint64_t move = 0; move < moves || is_owed_; ++move) {
            std::uint64_t word = stream.next();
            Triple other{};
            if (is_owed_) {
                // Each line through the owed triple has two others, and gives up one of them.
                for (unsigned axis = 0; axis < 3; ++axis) {
                    other[axis] = spare_[axis];
                    if (Stream::take(word, 2) == 1) std::swap(other[axis], entry(axis, at_));
                }
            } else {
                for (unsigned& part : at_) part = static_cast<unsigned>(Stream::take(word, side_));
                for (unsigned axis = 0; axis < 3; ++axis) other[axis] = entry(axis, at_);
                if (other == at_) continue;
                put(at_);
            }
            turn_towards(other);
        }
    }

    std::span<const unsigned> digits() const { return std::span(tables_).last(std::size_t{side_} * side_); }

private:
    /// The part on one axis of the triple that has the other two.
    unsigned& entry(unsigned axis, const Triple& triple) {
        return tables_[(axis * side_ + triple[(axis + 1) % 3]) * side_ + triple[(axis + 2) % 3]];
    }

    void put(const Triple& triple) {
        for (unsigned axis = 0; axis < 3; ++axis) entry(axis, triple) = triple[axis];
    }

    /// Adds the three corners of the box between `at_` and `other` that are next to `other`, and takes that
    /// away.
    void turn_towards(const Triple& other) {
        is_owed_ = entry(0, other) != other[0];
        for (unsigned axis = 0; axis < 3; ++axis) {
            spare_[axis] = entry(axis, other);
            Triple corner = other;
            corner[axis] = at_[axis];
            put(corner);
        }
        at_ = other;
    }

    unsigned side_;
    std::vector<unsigned> tables_;
    Triple at_{};
    Triple spare_{};
    bool is_owed_ = false;
};

}  // namespace

int main(int argc, char** argv) {
    try {
        if (argc != 3) throw std::invalid_argument("usage: sudokugen_chain SIDE SQUARES");
        const auto side = static_cast<unsigned>(std::stoul(argv[1]));
        Stream stream(sudokugen::detail::Key(1, sudokugen::detail::Purpose::paper), 0);
        for (auto left = static_cast<std::uint64_t>(std::stod(argv[2])); left > 0; --left) {
            Chain chain(side);
            chain.run(std::uint64_t{side} * side * side, stream);
            std::string line;
            for (const unsigned digit : chain.digits())
                line.append(fmt::format_int(digit + 1).c_str()).append(" ");
            fmt::print("{}\n", line);
        }
        return 0;
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 2;
    }
}
