#include <cstdint>
#include <random>

#include "sudokugen/generator.hpp"

namespace sudokugen {

std::uint64_t fresh_seed() {
    std::random_device device;
    // 53 bits, so that a seed survives JSON readers that hold every number in a double.
    return (std::uint64_t{device()} << 32 | device()) >> 11;
}

}  // namespace sudokugen
