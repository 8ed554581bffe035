// The table of our columns. csv, JSON and Parquet are written from it, and read back by it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "storage/formats/record_span.hpp"

namespace sudokugen::detail {

inline constexpr std::string_view kIndexColumn = "index";
inline constexpr std::string_view kPuzzleColumn = "puzzle";
inline constexpr std::string_view kSolutionColumn = "solution";
/// What JSON calls the solution of a record that has no puzzle.
inline constexpr std::string_view kGridKey = "grid";

struct OwnColumn {
    /// A fact says something about a puzzle. The facts come last.
    enum class Role { index, puzzle, solution, fact };
    /// Each kind of table also has the columns of the kinds before it.
    enum class Tables { grids, puzzles, answers };

    std::string_view name;
    Role role;
    Tables from;
    bool can_be_empty = false;
    /// For a fact that is written as a word: those words. Its value is then a place in this list.
    std::span<const std::string_view> words{};
    /// For the index and the facts: the value in record `i`, if it has one.
    std::optional<std::uint64_t> (*value_in)(const RecordSpan& records, std::size_t i) = nullptr;
    /// For the facts: notes what a file says, if the member has room for it.
    void (*claim)(Facts& facts, std::uint64_t value) = nullptr;

    bool holds_cells() const { return role == Role::puzzle || role == Role::solution; }
    std::optional<std::uint64_t> value_of_word(std::string_view word) const;
};

/// In their order.
std::vector<OwnColumn> columns_for(Payload payload);
/// Only the facts among those. `Payload::answers` has them all.
std::vector<OwnColumn> facts_for(Payload payload);

/// Such as "index,solution".
std::string header_for(Payload payload);
/// The same for JSON's keys.
std::string keys_for(Payload payload);

}  // namespace sudokugen::detail
