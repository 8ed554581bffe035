#pragma once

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

    explicit JsonKeys(Payload payload)
        : index(spell('{', kIndexColumn)),
          puzzle(spell(',', kPuzzleColumn)),
          solution(spell(',', payload == Payload::grids ? kGridKey : kSolutionColumn)) {
        for (const OwnColumn& column : facts_for(payload)) facts.push_back({spell(',', column.name), column});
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
