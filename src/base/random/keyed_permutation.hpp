#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>

#include "base/random/stream.hpp"

namespace sudokugen::detail {

/// The number `high` · base + `low`, for some base.
struct TwoDigits {
    std::uint64_t high = 0;
    std::uint64_t low = 0;
};

/// A pseudo-random bijection on the numbers below `bounds.high` · `bounds.low`, in constant memory.
/// It is a Feistel network that adds modulo each bound in turn (Black and Rogaway), so no value
/// falls outside the range. It is not meant to resist an attacker.
class KeyedPermutation {
public:
    KeyedPermutation(const Key& key, TwoDigits bounds) : bounds_(bounds) {
        Stream stream(key, 0);
        for (std::uint64_t& round_key : round_keys_) round_key = stream.next();
    }

    /// Round by round over all the numbers, so that their multiplications overlap.
    void apply(std::span<TwoDigits> numbers) const {
        for (std::size_t round = 0; round < round_keys_.size(); round += 2) {
            for (TwoDigits& number : numbers) {
                number.high = step(number.high, number.low + round_keys_[round], bounds_.high);
                number.low = step(number.low, number.high + round_keys_[round + 1], bounds_.low);
            }
        }
    }

private:
    static std::uint64_t step(std::uint64_t digit, std::uint64_t keyed_other, std::uint64_t bound) {
        const std::uint64_t sum = digit + multiply_high(mix(keyed_other), bound);
        return std::min(sum, sum - bound);  // The difference wraps round unless the sum reached the bound.
    }

    TwoDigits bounds_;
    std::array<std::uint64_t, 8> round_keys_{};
};

}  // namespace sudokugen::detail
