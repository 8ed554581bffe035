#pragma once

#include <cstdint>

#include "core/puzzles/request.hpp"
#include "run/pipeline/generation.hpp"
#include "storage/formats/format.hpp"

namespace sudokugen::detail {

/// Grids, and a puzzle for each.
class PuzzleGeneration : public Generation {
public:
    /// Puzzles are graded only if `format` shows that.
    PuzzleGeneration(const PuzzleGenerator& generator, Range range, Format format, Run& run);

    Contents contents() override;
    bool draw_ranks(Range range, Rank* ranks) const override {
        return !digging_.replace_after && Generation::draw_ranks(range, ranks);
    }

private:
    void add_records(Block& block, std::size_t count, std::size_t whole) override;

    Request request_;
    Digging digging_;
    std::uint64_t first_;
    bool grades_;
    Run& run_;
};

}  // namespace sudokugen::detail
