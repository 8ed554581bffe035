#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "base/support/buffer.hpp"
#include "base/support/watch.hpp"
#include "core/solver/board/board.hpp"

namespace sudokugen::detail {

/// Lists the solutions of one puzzle after another, in an order that depends on the puzzle alone.
class Lister {
public:
    Lister(Shape shape, std::uint64_t limit) : shape_(shape), limit_(limit) {}

    /// Appends each solution to `cells`, and then calls `after_each`, which may empty it.
    std::uint64_t list(const std::uint8_t* puzzle, Buffer& cells, const Watch& watch,
                       const std::function<void()>& after_each = {});

private:
    Shape shape_;
    std::uint64_t limit_;
    std::optional<Board> board_;
};

}  // namespace sudokugen::detail
