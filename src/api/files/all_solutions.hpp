#pragma once

#include <cstdint>
#include <vector>

#include "api/files/answering.hpp"

namespace sudokugen::detail {

/// Every solution of a file's puzzles, up to the limit for each, as grids whose index is their puzzle's.
/// Short lists are made on all threads. A long one is made as it is written, so the memory is bounded.
class AllSolutions : public Feed {
public:
    AllSolutions(Answering& answers, const SolveOptions& what, Run& run);

    Contents contents() override {
        return {.shape = shape_, .has_given_regions = answers_.contents().has_given_regions};
    }
    std::size_t slots() const override { return 1; }
    void run(const Step& in_parallel, const Step& in_order) override;

private:
    /// Of a block's puzzles that have several solutions.
    struct ShortLists {
        Buffer cells;
        std::vector<std::uint64_t> counts;  ///< By puzzle; 0 if it is not listed here.
    };

    void list_short(const Block& block, ShortLists& lists) const;

    Answering& answers_;
    const SolveOptions& what_;
    Run& run_;
    Shape shape_;
    std::uint64_t first_;
};

}  // namespace sudokugen::detail
