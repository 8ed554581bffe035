#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "sudokugen/reading.hpp"

namespace sudokugen::detail {

/// How a file spells its cells.
struct Notation {
    enum class Spacing {
        solid,      ///< A character a cell, and no separators.
        glued,      ///< A character a cell, with or without separators.
        spaced,     ///< A number a cell, with any separators.
        delimited,  ///< Whatever is between two delimiters, so nothing there is a blank.
        aligned,    ///< So many characters a cell, between any bars, so spaces there are a blank.
    };

    Spacing spacing = Spacing::glued;
    unsigned side = 0;
    std::string symbols{};   ///< Empty where cells are numbers.
    bool from_zero = false;  ///< For numbers.
    /// Characters that are blanks, beside a dot and a 0 that are no symbols.
    std::string marks{};
    bool has_blank_words = false;
    bool restores_zeros = false;  ///< The cells were taken for a number, and have lost their leading zeros.
    char delimiter = ',';
    bool is_guessed = false;  ///< The symbols are no known alphabet.
    /// "| 1   3 |" has width 2 and a frame, and "1   3" has width 2 and is tight.
    struct Alignment {
        unsigned width = 0;
        bool has_frame = false;
        bool is_tight = false;
        bool operator==(const Alignment&) const = default;
    } alignment{};
    bool is_trimmed = false;  ///< Spaces are blanks, and a row lacks those at its end.

    bool has_gaps_for_blanks() const { return spacing >= Spacing::delimited; }
    /// Outside a frame, so that they could as well be separators.
    bool has_spaces_for_blanks() const {
        return marks == " " || (spacing == Spacing::aligned ? !alignment.has_frame : delimiter == ' ');
    }
    bool has_character_cells() const { return spacing <= Spacing::glued; }
    std::size_t grid_cells() const { return std::size_t{side} * side; }
    /// As `Shape::cell_bytes`.
    std::size_t cell_bytes() const { return side > UINT8_MAX ? 2 : 1; }
    bool zero_is_a_digit() const { return from_zero || symbols.starts_with('0'); }
    /// Such as "1 to 100" or "123456789".
    std::string describe_digits() const;
    std::string describe_blanks() const;

    bool operator==(const Notation&) const = default;
};

/// What draws the upright lines of a frame. Any byte past ASCII may be part of such a character.
constexpr bool is_bar(char c) {
    return c == '|' || c == '!' || static_cast<unsigned char>(c) > 127;
}

/// -1, and what programs write for a missing value.
bool is_blank_word(std::string_view token);

/// One notation for each way of marking blanks that the sample suggests, with no further marks first.
std::vector<Notation> blank_variants(std::string_view sample, const ReadOptions& options);

/// `base`, which has its side and spacing, under each numbering and each alphabet that could spell `cells`.
std::vector<Notation> digit_variants(const Notation& base, std::string_view cells,
                                     const ReadOptions& options);

/// The same digits with any usual blank: as a mark, and as a word or nothing in a list.
std::vector<Notation> with_other_blanks(Notation notation);

}  // namespace sudokugen::detail
