#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "storage/formats/columns.hpp"

namespace sudokugen::detail {

/// The text before each value of one of our JSON records, such as `,"puzzle":`.
struct JsonKeys {
    struct Fact {
        std::string key;
        OwnColumn column;
    };

    JsonKeys(bool has_puzzles, std::span<const OwnColumn> columns)
        : index(spell('{', kIndexColumn)),
          puzzle(spell(',', kPuzzleColumn)),
          solution(spell(',', has_puzzles ? kSolutionColumn : kGridKey)) {
        for (const OwnColumn& column : after_solution(columns))
            facts.push_back({spell(',', column.name), column});
    }

    std::string index;
    std::string puzzle;
    std::string solution;
    std::vector<Fact> facts;

private:
    static std::string spell(char before, std::string_view name) {
        return std::string{before, '"'}.append(name).append("\":");
    }
};

}  // namespace sudokugen::detail
