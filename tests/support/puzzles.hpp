#pragma once

#include <algorithm>
#include <string_view>
#include <vector>

#include "oracle.hpp"
#include "sudokugen/puzzle.hpp"

namespace testing {

inline std::vector<oracle::Cells> puzzles_made(const sudokugen::Recipe& recipe,
                                               const sudokugen::Digging& digging, sudokugen::Range range,
                                               unsigned threads = 0) {
    std::vector<oracle::Cells> puzzles;
    const auto keep = [&](const sudokugen::PuzzleBatch& batch) {
        for (std::size_t i = 0; i < batch.size(); ++i) puzzles.push_back(oracle::cells_of(batch[i]));
    };
    sudokugen::PuzzleGenerator(recipe, digging).stream(range, keep, {.threads = threads});
    return puzzles;
}

inline constexpr std::string_view kJigsawMap =
    "111222222311124242331154444331555544635555747633888777639988877669999887666699987";

inline bool keeps_clues(const oracle::Cells& puzzle, const oracle::Cells& solution) {
    return std::equal(puzzle.begin(), puzzle.end(), solution.begin(),
                      [](unsigned clue, unsigned digit) { return clue == 0 || clue == digit; });
}

}  // namespace testing
