#pragma once

#include <bit>
#include <cstdint>
#include <cstring>

namespace sudokugen::detail {

static_assert(std::endian::native == std::endian::little, "cells and files are read as little-endian");

__extension__ using Uint128 = unsigned __int128;

constexpr std::uint64_t multiply_high(std::uint64_t a, std::uint64_t b) {
    return static_cast<std::uint64_t>(Uint128{a} * b >> 64);
}

constexpr std::uint64_t divide_up(std::uint64_t a, std::uint64_t b) {
    return a / b + (a % b != 0 ? 1 : 0);
}

constexpr std::uint64_t round_up(std::uint64_t a, std::uint64_t multiple) {
    return divide_up(a, multiple) * multiple;
}

constexpr std::uint64_t factorial(unsigned n) {
    std::uint64_t product = 1;
    for (; n > 1; --n) product *= n;
    return product;
}

template <class T>
T load(const void* from) {
    T value;
    std::memcpy(&value, from, sizeof value);
    return value;
}

template <class T>
void store(void* to, T value) {
    std::memcpy(to, &value, sizeof value);
}

}  // namespace sudokugen::detail
