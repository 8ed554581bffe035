#pragma once

#include <functional>
#include <string>
#include <vector>

#include "formats/reader.hpp"
#include "pipeline/run.hpp"

namespace sudokugen::detail {

/// A block after its grids have been checked.
struct alignas(64) CheckedBlock : Block {
    /// Its invalid grids, in order. They do not include the block's damage.
    std::vector<Problem> problems;

    /// The damage, as a problem of `file`.
    std::optional<Problem> damage_problem(const std::string& file) const;
};

/// The reading half of a pipeline: blocks are read in order and checked in parallel.
class Reading {
public:
    /// Gets a block and the number of its slot.
    using Step = std::function<void(const CheckedBlock&, std::size_t)>;

    /// Reads the first block, which settles the shape.
    Reading(Reader& reader, std::string file, Run& run);

    std::size_t slots() const { return blocks_.size(); }

    /// Passes each block to `in_parallel`, then to `in_order`. Call it inside `Run::execute`.
    void run(const Step& in_parallel, const Step& in_order);

private:
    void check(CheckedBlock& block) const;

    Reader& reader_;
    std::string file_;
    Run& run_;
    std::vector<CheckedBlock> blocks_;
    bool has_first_ = false;
};

}  // namespace sudokugen::detail
