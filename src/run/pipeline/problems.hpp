#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "storage/formats/block.hpp"
#include "sudokugen/reading.hpp"

namespace sudokugen::detail {

/// As `to_string`, with the settings that it names.
Message message_of(const Problem& problem);

/// Adds a fault for each grid that is invalid, each puzzle that repeats a clue, and each solution that is
/// invalid or lacks a clue.
void find_faults(Block& block);

/// Calls `visit(entry, number)` for each entry, with its place in the file, from 1.
template <class Visit>
void for_each_numbered(const Block& block, Visit visit) {
    std::uint64_t number = block.position;
    block.walk(
        [&](std::size_t begin, std::size_t end) {
            for (std::size_t i = begin; i < end; ++i) visit(i, ++number);
        },
        [&](const Note& damage) { number += damage.grids; });
}

/// Tells of the block's damage and faults in the file's order, each with the number of grids that it stands
/// for.
void for_each_problem(const Block& block, const std::string& file,
                      const std::function<void(const Problem&, std::uint64_t)>& tell);

}  // namespace sudokugen::detail
