#pragma once

#include <cstdint>

#include "sudokugen/run.hpp"

namespace sudokugen::detail {

/// A run stopped while a puzzle's solutions were being counted.
class Unfinished : public Stopped {
public:
    Unfinished(const Stopped& cause, std::uint64_t solutions) : Stopped(cause), solutions_(solutions) {}

    /// How many the puzzle was known to have by then.
    std::uint64_t solutions() const { return solutions_; }

private:
    std::uint64_t solutions_;
};

}  // namespace sudokugen::detail
