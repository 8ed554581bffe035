#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <type_traits>

namespace sudokugen::detail {

/// For the oldest x86-64 CPUs, which this code must run on, std::popcount calls a function. Compilers know
/// this form, and use the instruction where there is one.
constexpr unsigned count_ones(std::uint64_t word) {
    word -= word >> 1 & 0x5555555555555555;
    word = (word & 0x3333333333333333) + (word >> 2 & 0x3333333333333333);
    return static_cast<unsigned>(((word + (word >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101 >> 56);
}

/// A set of numbers below 64 · kWords: digits, or places in a row, a column or a box.
template <std::size_t kWords>
struct Bits {
    static constexpr unsigned kSize = 64 * kWords;

    std::array<std::uint64_t, kWords> words{};

    // Without an index, so that the words can stay in registers.
    void toggle(unsigned bit, bool does_toggle = true) {
        for (unsigned i = 0; i < kWords; ++i)
            words[i] ^= std::uint64_t{does_toggle && (kWords == 1 || bit / 64 == i)} << bit % 64;
    }
    bool has(unsigned bit) const { return (words[kWords == 1 ? 0 : bit / 64] >> bit % 64 & 1) != 0; }
    bool is_empty() const {
        std::uint64_t any = 0;
        for (const std::uint64_t word : words) any |= word;
        return any == 0;
    }
    unsigned count() const {
        unsigned sum = 0;
        for (const std::uint64_t word : words) sum += count_ones(word);
        return sum;
    }
    /// Quick for a small constant.
    bool has_at_most(unsigned members) const {
        if constexpr (kWords > 1) return count() <= members;
        std::uint64_t rest = words[0];
        for (unsigned i = 0; i < members; ++i) rest &= rest - 1;
        return rest == 0;
    }

    /// The first member from `start` on, going round after the last. The set must not be empty.
    unsigned first_from(unsigned start) const {
        if constexpr (kWords == 1)
            return (start +
                    static_cast<unsigned>(std::countr_zero(std::rotr(words[0], static_cast<int>(start))))) %
                   64;
        unsigned i = start / 64;
        std::uint64_t rest = words[i] >> start % 64 << start % 64;
        while (rest == 0) rest = words[i = (i + 1) % kWords];
        return i * 64 + static_cast<unsigned>(std::countr_zero(rest));
    }

    template <class Visit>
    [[gnu::always_inline]] void for_each(Visit visit) const {
        for (unsigned i = 0; i < kWords; ++i) {
            for (std::uint64_t rest = words[i]; rest != 0; rest &= rest - 1)
                visit(i * 64 + static_cast<unsigned>(std::countr_zero(rest)));
        }
    }

    friend Bits operator&(Bits a, const Bits& b) {
        for (unsigned i = 0; i < kWords; ++i) a.words[i] &= b.words[i];
        return a;
    }
    friend Bits operator|(Bits a, const Bits& b) {
        for (unsigned i = 0; i < kWords; ++i) a.words[i] |= b.words[i];
        return a;
    }
    friend Bits operator^(Bits a, const Bits& b) {
        for (unsigned i = 0; i < kWords; ++i) a.words[i] ^= b.words[i];
        return a;
    }
};

/// Calls `work` with the least of 1, 2 and 4 words that holds `side` bits, as a compile-time constant.
template <class Work>
auto with_words_for(unsigned side, Work work) {
    if (side <= 64) return work(std::integral_constant<std::size_t, 1>());
    if (side <= 128) return work(std::integral_constant<std::size_t, 2>());
    return work(std::integral_constant<std::size_t, 4>());
}

}  // namespace sudokugen::detail
