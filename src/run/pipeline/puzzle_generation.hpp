#pragma once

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
    void run(const Step& in_parallel, const Step& in_order) override;

private:
    Request request_;
    Digging digging_;
    bool grades_;
    Run& run_;
};

}  // namespace sudokugen::detail
