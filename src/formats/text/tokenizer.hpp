#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/input.hpp"
#include "sudokugen/grid.hpp"

namespace sudokugen::detail {

/// The tokens of a line: its runs of letters, digits and dots. Everything else only separates them.
struct Record {
    // Values in `numbers` that no cell has.
    static constexpr std::uint16_t kDot = 65533;
    static constexpr std::uint16_t kLarge = 65534;
    static constexpr std::uint16_t kWord = 65535;

    struct Token {
        std::uint32_t begin;
        std::uint16_t length;
        bool follows_colon;
    };

    std::uint64_t line = 0;
    bool follows_gap = false;  ///< A blank line or a comment came before.
    unsigned delimiters = 0;   ///< Commas, semicolons and tabs.
    unsigned colons = 0;
    bool is_commented_out = false;  ///< A '#' stands right before its first token.
    // For JSON.
    bool is_under_key = false;  ///< All of it is in an object, and none in a list.
    bool closes_object = false;
    std::string key;  ///< The last one before its end.
    /// Every token's value as a number.
    std::vector<std::uint16_t> numbers;
    /// The text of the first tokens only: a line that has more can only be numbers.
    std::vector<Token> tokens;
    std::string characters;

    std::string_view text(std::size_t token) const {
        return std::string_view(characters).substr(tokens[token].begin, tokens[token].length);
    }
    /// A token such as 9.58348E+80: what a spreadsheet makes of a grid.
    std::optional<std::string_view> rounded_token() const;
};

/// Cuts text into records and drops comments. A record is a line, except that brackets can override
/// the line breaks: JSON may put every cell on a line of its own, or every grid on the same line.
class Tokenizer {
public:
    /// `extra_symbols` count as letters.
    Tokenizer(Input input, std::string_view extra_symbols);

    /// False at the end. Throws an invalid-data error for a token or line that no grid could fill.
    bool next(Record& record);

    /// Lets lines be refused sooner.
    void limit_side(unsigned side) { side_limit_ = side; }
    // Signs, at the end of the input, that it was cut off.
    bool is_inside_object() const { return objects_ > 0; }
    bool is_inside_line() const { return !line_is_empty_; }

    /// For a caller that reads whole lines by itself; it reports them with `count_lines`.
    Input* input_at_line_start() { return at_line_start_ && !in_list_ ? &input_ : nullptr; }
    std::uint64_t line() const { return line_; }
    void count_lines(std::uint64_t lines) { line_ += lines; }

private:
    std::string_view scan_token();
    bool add_token(Record& record);
    bool starts_negative_number();
    bool starts_comment(std::string_view rest, const Record& record) const;
    bool separate(Record& record);
    bool end_line(char first, const Record& record);
    bool bracket(char character, Record& record);
    void skip_until(bool (*is_end)(std::uint8_t));

    Input input_;
    std::array<bool, 256> is_symbol_{};
    std::uint64_t line_ = 1;
    bool at_line_start_ = true;
    bool line_is_empty_ = true;
    bool gap_ = false;
    char previous_ = '\n';          ///< The last character.
    char previous_visible_ = '\n';  ///< The last one that is not white space.
    unsigned objects_ = 0;          ///< Open braces.
    bool in_list_ = false;          ///< The last bracket was an opening one.
    std::size_t list_characters_ = 0;
    bool list_is_numbers_ = false;
    bool in_quotes_ = false;
    std::string key_;
    unsigned side_limit_ = Shape::max_side;
    unsigned largest_ = 0;  ///< Of the record's numbers.
};

}  // namespace sudokugen::detail
