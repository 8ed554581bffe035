#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/puzzles/extreme/cell_set.hpp"

namespace sudokugen::detail::extreme {

/// A difference is a set of cells on which another solution differs from the grid. A puzzle with one solution
/// has a clue in each, so the known ones answer many questions with no search.
///
/// They are also kept transposed, so that one pass over a puzzle's clues compares it with them all:
///
///                 difference 0   1   2   …   511
///     cell 0    │      0         1   0        0   │      a block
///       ⋮       │                                 │
///     cell 80   │      1         0   0        1   │
class Differences {
public:
    static constexpr unsigned kWordsInRow = 8;
    static constexpr unsigned kInBlock = 64 * kWordsInRow;
    /// With more, looking through them costs more than the searches that they save.
    static constexpr unsigned kMostBlocks = 8;

    struct alignas(64) Row : std::array<std::uint64_t, kWordsInRow> {};
    using Block = std::array<Row, kCells>;

    /// Once it is full, the oldest one goes.
    void add(CellSet difference);

    /// Those of `among` that lie in every difference which has none of the clues.
    CellSet common_to_unmet(CellSet clues, CellSet among) const;
    /// Those of `among` that are the only clue in some difference.
    CellSet needed(CellSet clues, CellSet among) const;

private:
    std::vector<CellSet> sets_;
    std::vector<Block> blocks_;
    std::size_t added_ = 0;
};

}  // namespace sudokugen::detail::extreme
