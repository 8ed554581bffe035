#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "base/support/buffer.hpp"
#include "sudokugen/format.hpp"
#include "sudokugen/generator.hpp"
#include "sudokugen/puzzle.hpp"

namespace sudokugen::detail {

/// What a file's records are.
enum class Payload {
    grids,
    puzzles,
    pairs,    ///< Puzzles with their solutions.
    answers,  ///< The same, where a format that shows just one of the two shows the solution.
};

/// What is known about a file before its records.
struct Contents {
    Shape shape;
    std::uint64_t first = 0;  ///< The number of its first record.
    std::optional<std::uint64_t> count{};
    std::optional<Recipe> recipe{};
    Payload payload = Payload::grids;
    /// With the recipe: how its grids became puzzles, if that is known.
    std::optional<Digging> digging{};
    bool has_given_regions = false;   ///< By the options that it was read with.
    bool has_ratings = false;         ///< Of its puzzles, in a column of ours.
    bool has_counts = false;          ///< Of their solutions, the same.
    bool has_unread_puzzles = false;  ///< Its grids are read, and they are the solutions of those.

    /// Whether its jigsaws would be of no use without their regions. Otherwise the user has their one map.
    bool needs_its_regions() const {
        return shape.has_regions() && !has_given_regions && !(recipe && recipe->regions);
    }
    /// Whether some of its solutions may not be the recipe's grids. The recipe then says nothing true without
    /// the digging.
    bool has_spare_grids() const { return digging && digging->replace_after; }
    /// Where neither the options nor a suffix name one.
    Format usual_format() const { return needs_its_regions() ? Format::csv : Format::line; }
};

inline bool asks_for_ratings(const std::optional<Digging>& digging) {
    return digging && (digging->rate || digging->rating);
}

/// The same for new grids or puzzles.
inline Format usual_format(const Recipe& recipe, const std::optional<Digging>& digging) {
    return asks_for_ratings(digging) ? Format::csv
                                     : Contents{.shape = recipe.shape, .recipe = recipe}.usual_format();
}

/// What is known of a puzzle, or what a file claims.
struct Facts {
    std::optional<Grade> grade{};
    bool is_undecided = false;   ///< Its time ran out before its solutions were counted.
    bool is_unreadable = false;  ///< It stands in for a record that could not be read.
    bool is_unanswered = false;  ///< It has words in place of its solution, or an empty answer.
    /// If a column of ours has something that is no count: the place of that column among them.
    std::optional<std::uint8_t> garbled_column{};
    std::optional<std::uint32_t> clues{};
    std::optional<std::uint64_t> solutions{};
    std::optional<std::uint32_t> rating{};
};

enum class Layer { puzzle, solution, regions };

/// Consecutive records in someone else's memory, with a Buffer's slack after their cells.
struct RecordSpan {
    Shape shape;
    std::uint64_t first = 0;
    std::size_t count = 0;
    /// Complete grids, or the puzzles' solutions: all blank where one has none, and null if none has.
    const std::uint8_t* grids = nullptr;
    const std::uint8_t* puzzles = nullptr;
    const Facts* facts = nullptr;
    /// In place of `puzzles`, for one huge record: a bit for each cell of its solution that is a clue.
    std::span<const std::uint8_t> clue_bits{};
    /// If set, each record's `index`, which never goes down. Otherwise that is its number.
    const std::uint64_t* indexes = nullptr;

    std::uint64_t index_of(std::size_t i) const { return indexes != nullptr ? indexes[i] : first + i; }
    Facts facts_of(std::size_t i) const { return facts != nullptr ? facts[i] : Facts{}; }
    std::size_t count_clues(std::size_t i) const;
    /// Writes some rows of that puzzle.
    void spell_out_clues(unsigned row_begin, unsigned row_end, std::uint8_t* cells) const;

    /// Those of the first record. A jigsaw's regions lie behind its puzzle, and again behind its solution.
    const std::uint8_t* cells(Layer layer) const {
        if (layer == Layer::regions) return (puzzles != nullptr ? puzzles : grids) + shape.cells();
        return layer == Layer::puzzle ? puzzles : grids;
    }
    /// That layer of all the records, with nothing in between. For jigsaws it is copied to `scratch`.
    std::span<const std::uint8_t> gather(Layer layer, Buffer& scratch) const;

    // These two take no `Layer::regions`.
    Batch batch(Layer layer) const { return {shape, first, {cells(layer), count * shape.grid_bytes()}}; }
    GridView view(Layer layer, std::size_t i) const {
        return {shape, {cells(layer) + i * shape.grid_bytes(), shape.grid_bytes()}};
    }
    /// For records that have been checked, in which a solution is complete or missing.
    bool has_solution(std::size_t i) const {
        const std::size_t at = i * shape.grid_bytes();
        return grids != nullptr && (grids[at] | grids[at + shape.cell_bytes() - 1]) != 0;
    }

    RecordSpan slice(std::size_t begin, std::size_t size) const {
        const auto from = [](auto* all, std::size_t offset) { return all == nullptr ? all : all + offset; };
        const std::size_t at = begin * shape.grid_bytes();
        return {shape,     first + begin,       size, from(grids, at), from(puzzles, at), from(facts, begin),
                clue_bits, from(indexes, begin)};
    }
};

}  // namespace sudokugen::detail
