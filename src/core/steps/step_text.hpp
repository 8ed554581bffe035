// Explanations as text. Each call appends.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "base/support/buffer.hpp"
#include "sudokugen/explain.hpp"

namespace sudokugen::detail {

/// What the sentences say first about a puzzle.
struct Heading {
    std::optional<std::uint64_t> index;      ///< Nothing if it stands alone.
    std::optional<std::uint64_t> solutions;  ///< Up to 2; nothing if it could not be read.
};

/// For people: a heading, and a sentence a step, counting from 1. With no `symbols`, digits are numbers.
void append_sentences(Heading heading, GridView puzzle, std::string_view symbols,
                      const Explanation& explanation, Buffer& out);

/// One line of JSON.
void append_steps_as_json(std::uint64_t index, GridView puzzle, const Explanation& explanation, Buffer& out);

}  // namespace sudokugen::detail
