#pragma once

#include <cstdint>
#include <memory>

#include "core/solver/board/board.hpp"

namespace sudokugen::detail {

/// A local search for solutions. It is quick where a large puzzle has many, and it can never show that there
/// is none. Its course depends on the board alone, so it is the same on every CPU.
class Ejection {
public:
    virtual ~Ejection() = default;

    /// Goes on until it has a solution, or has used up `steps`, which it counts down. After a solution it
    /// first breaks away from that, but it may come back to it.
    virtual bool run(std::uint64_t& steps) = 0;
    /// The solution that `run` has just found.
    virtual void write(Grid& solution) const = 0;
};

/// The board must be sound and unsolved, with no single left. It is not needed afterwards.
std::unique_ptr<Ejection> start_ejection(const Board& board);

}  // namespace sudokugen::detail
