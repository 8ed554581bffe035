#pragma once

#include <functional>
#include <string>
#include <vector>

#include "pipeline/problems.hpp"

namespace sudokugen::detail {

/// Finds repeated grids by their 128-bit hashes, in 32 bytes a grid.
class DuplicateFinder {
public:
    /// Call it before each file's blocks.
    void start_file(const std::string& name);
    /// Remembers the block's valid grids.
    void add(const Block& block);
    /// Reports each grid that repeats an earlier one, in the order that they were added, and counts them.
    std::uint64_t report(const std::function<void(const Problem&)>& tell);

private:
    struct File {
        std::string name;
        std::uint64_t first_ordinal;
    };
    struct Entry;

    Problem locate(const Entry& entry) const;

    std::vector<File> files_;
    std::uint64_t next_ordinal_ = 0;
    Buffer entries_;
};

}  // namespace sudokugen::detail
