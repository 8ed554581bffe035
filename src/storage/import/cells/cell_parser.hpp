#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "base/support/buffer.hpp"
#include "storage/formats/cells/symbol_lines.hpp"
#include "storage/import/cells/notation.hpp"

namespace sudokugen::detail {

/// Text that holds cells and separators only.
struct Stretch {
    std::string_view text{};
    std::size_t cells = 0;
    std::size_t tokens = 0;
};

struct CellTally {
    std::vector<std::size_t> counts;  ///< Of the blanks, then of each digit.
    std::size_t ink = 0;
};

/// Turns text into cells under one notation. A token is a run of letters, digits, symbols and marks; all
/// else separates. A token that can be no cell is a word.
class CellParser {
public:
    /// What `digit_of` gives for a number that is no digit, and for a word.
    static constexpr unsigned kOutOfRange = 1 << 16;
    static constexpr unsigned kWord = 2 << 16;

    explicit CellParser(Notation notation);

    const Notation& notation() const { return notation_; }
    /// Set if the vector path can read the symbols.
    const std::optional<SymbolRuns>& runs() const { return runs_; }

    /// Takes the next token off `text`. Empty at its end.
    std::string_view next_token(std::string_view& text) const;
    bool is_cell(char character) const { return (kind_of(character) & kCell) != 0; }
    /// The digit that a whole token stands for; 0 for a blank.
    unsigned digit_of(std::string_view token) const;
    /// The characters in its tokens, with the sign of −1 and without spaces.
    std::size_t count_ink(std::string_view text) const;

    struct Found {
        Stretch stretch;    ///< The long one with the wanted index, or failing that the longest.
        std::size_t count;  ///< Of the long ones.
    };
    /// Stretches end at words and at the colon of a label. A long one has `cells` or more.
    Found find_stretches(std::string_view text, std::size_t cells, std::size_t index = 0) const;
    /// Without its first and last tokens.
    Stretch trim(Stretch stretch, unsigned front, unsigned back) const;

    /// Appends `count` cells, after the first `skipped`. Returns the first thing that is no cell, if any.
    std::optional<std::string_view> decode(std::string_view stretch, std::size_t skipped, std::size_t count,
                                           Buffer& out) const;
    /// Counts the same cells, and leaves out what is no cell.
    CellTally tally(std::string_view stretch, std::size_t skipped, std::size_t count) const;
    /// Whether lists in brackets, if the cells are in several, could be a grid's rows or their parts.
    bool has_even_lists(std::string_view cells) const;
    /// The fast path: appends the cells if the text is `count` of them in the plainest spelling.
    bool decode_plain(std::string_view text, std::size_t count, Buffer& out) const;

private:
    // What a character is. The low byte has a cell's digit.
    static constexpr unsigned kCell = 1 << 15;
    static constexpr unsigned kInToken = 1 << 9;
    static constexpr unsigned kNotPlain = 1 << 10;
    static constexpr unsigned kInk = 1 << 11;

    unsigned kind_of(char character) const { return kinds_[static_cast<std::uint8_t>(character)]; }
    bool is_in_token(std::string_view text, std::size_t at) const;
    std::size_t cells_in(std::string_view token) const;
    void extend_over_numbers(Stretch& stretch, std::string_view& rest) const;
    template <class Visit>
    void for_each_cell(std::string_view stretch, std::size_t skipped, std::size_t count, Visit visit) const;
    bool decode_plain_symbols(std::string_view text, std::size_t count, std::uint8_t* cells) const;

    Notation notation_;
    std::array<std::uint16_t, 256> kinds_{};
    std::optional<SymbolRuns> runs_;
};

/// The value of a token such as 9, 09, 9.0 or 9.0e+00, or one of CellParser's two constants.
unsigned number_of(std::string_view token);

}  // namespace sudokugen::detail
