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
inline constexpr std::string_view kCountColumn = "solutions";
inline constexpr std::string_view kRatingColumn = "rating";
inline constexpr std::string_view kVariantColumn = "variant";
inline constexpr std::string_view kRegionsColumn = "regions";
/// What JSON calls the solution of a record that has no puzzle.
inline constexpr std::string_view kGridKey = "grid";

struct OwnColumn {
    /// A fact says something about a puzzle. A table has its columns in this order.
    enum class Role { index, puzzle, solution, fact, variant, regions };

    /// GCC returns this in registers, and a `std::optional` through memory, which stalls.
    struct Value {
        std::uint64_t number = 0;
        bool is_known = true;
    };

    std::string_view name;
    Role role;
    /// For a column that only some tables have: whether this one does. Readers take a table with or
    /// without it.
    bool (*is_wanted)(const Contents& contents) = nullptr;
    bool can_be_empty = false;
    /// Other programs use its name for something else. So it is read only from a file that is just as we
    /// write it.
    bool is_ambiguous = false;
    /// For a value that is written as a word: those words. Its value is then a place in this list.
    std::span<const std::string_view> words{};
    /// Unless it holds cells: the value in record `i`.
    Value (*get)(const RecordSpan& records, std::size_t i) = nullptr;
    /// For the facts: puts a value into its member, which has room for up to `most`.
    void (*set)(Facts& facts, std::uint64_t value) = nullptr;
    std::uint64_t most = UINT32_MAX;

    /// Notes what a file says. Nothing stands for text that is no number.
    void claim(Facts& facts, std::optional<std::uint64_t> value) const {
        value&&* value <= most ? set(facts, *value) : note_garbled(facts);
    }
    void note_garbled(Facts& facts) const;

    std::optional<std::uint64_t> value_in(const RecordSpan& records, std::size_t i) const {
        const Value value = get(records, i);
        return value.is_known ? std::optional(value.number) : std::nullopt;
    }
    bool is_optional() const { return is_wanted != nullptr; }
    bool holds_cells() const {
        return role == Role::puzzle || role == Role::solution || role == Role::regions;
    }
    /// For one that does.
    Layer layer() const {
        return role == Role::puzzle     ? Layer::puzzle
               : role == Role::solution ? Layer::solution
                                        : Layer::regions;
    }
    std::optional<std::uint64_t> value_of_word(std::string_view word) const;
};

/// Has the contents say that they have the column of that name, if it is one that only some tables have.
void note_column(std::string_view name, Contents& contents);
/// For facts that have a garbled column: such as "its 'clues' is no whole number from 0 to 4294967295".
std::string describe_garbled(const Facts& facts);

/// All that there are, in their order.
std::span<const OwnColumn> own_columns();
/// Those that a file with these contents is written with.
std::vector<OwnColumn> columns_for(const Contents& contents);
std::vector<OwnColumn> facts_among(std::span<const OwnColumn> columns);
/// The facts, the variant and the regions.
std::vector<OwnColumn> after_solution(std::span<const OwnColumn> columns);

/// Whether we write a table with just these columns. `grids` is the name of the second in a table without
/// puzzles.
bool are_own_columns(std::span<const std::string> names, std::string_view grids);

}  // namespace sudokugen::detail
