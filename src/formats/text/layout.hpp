#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "formats/alphabet.hpp"
#include "formats/text/tokenizer.hpp"

namespace sudokugen::detail {

/// Consecutive tokens of a record.
struct TokenRange {
    std::size_t begin = 0;
    std::size_t end = 0;

    std::size_t size() const { return end - begin; }
};

/// Where the cells are in a text file's records.
struct Layout {
    unsigned side = 0;
    /// A record holds a whole grid; otherwise one row.
    bool whole = true;
    /// With an alphabet a cell is a character; without one, a number.
    std::optional<Alphabet> alphabet{};
    bool zero_based = false;
    bool guessed_alphabet = false;
    /// Tokens before and after the cells that look like cells and are not: an index, a rating.
    std::size_t front = 0;
    std::size_t back = 0;
    /// If not 0, a line has this many tokens as long as a grid, and ours is number `field`, from 0.
    std::size_t fields = 0;
    std::size_t field = 0;
    /// The commas, semicolons and tabs on a line that holds cells.
    unsigned delimiters = 0;
    /// JSON keys that hold puzzles, beside one that holds their solutions.
    std::set<std::string> ignored_keys{};
    /// Each grid starts with a line that numbers its columns.
    bool ruler = false;

    std::size_t cells_per_record() const { return whole ? std::size_t{side} * side : side; }

    /// The tokens that should be the cells, whether or not they are the right number.
    TokenRange select(const Record& record) const;
    std::size_t count_cells(const Record& record, TokenRange range) const;
    /// The tokens of the cells, if they are the right number.
    std::optional<TokenRange> fit(const Record& record) const;

    /// Writes the first `limit` cells, with 0 for a blank. Returns the first thing that is neither, if any.
    template <class Cell>
    std::optional<std::string> decode(const Record& record, TokenRange range, std::size_t limit,
                                      Cell* cells) const;

    /// The tokens that are about as long as a grid.
    std::vector<std::size_t> wide_tokens(const Record& record) const;
    /// The longest stretch of tokens that could be cells.
    TokenRange longest_run(const Record& record) const;
};

/// Whether the tokens count up one by one, as column headings do.
bool is_ruler(const Record& record, TokenRange range);

}  // namespace sudokugen::detail
