// Finds a grid of a known size in free text, by the rules in docs/answers.md. Nothing is guessed.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "sudokugen/grid.hpp"

namespace sudokugen::detail {

class AnswerReader {
public:
    explicit AnswerReader(Shape shape);

    /// Writes the cells of the text's last grid, if it has one. `cells` needs a Buffer's slack. A number that
    /// is no digit may be written as it is, or as a blank.
    bool read(std::string_view text, std::uint8_t* cells);

private:
    /// What parts a word from the next. A stretch with too many cells is cut at the strongest first.
    enum class Gap : std::uint8_t { none, space, line, paragraph, after_prose, before_prose };

    /// Symbols with nothing between them: a cell each, or together one number.
    struct Word {
        std::string_view text;
        Gap after = Gap::none;
    };
    using Words = std::span<const Word>;

    std::uint8_t meaning_of(char c) const { return meanings_[static_cast<std::uint8_t>(c)]; }
    bool is_symbol(char c) const;
    bool is_prose(std::string_view text, std::size_t at) const;
    bool read_plain_line(std::string_view text, std::uint8_t* cells) const;
    bool read_stretch(std::string_view text, std::size_t begin, std::size_t end, std::uint8_t* cells);
    static Gap classify(std::string_view gap);
    void list_words(std::string_view text, std::size_t begin, std::size_t end);
    static std::size_t count_cells(Words words, bool are_numbers);
    static bool has_cells(Words words, bool are_numbers, std::size_t wanted, bool may_end_sentence);
    std::optional<Words> row_in(Words line, bool are_numbers) const;
    std::optional<Words> find_last_rows(bool are_numbers) const;
    std::optional<Words> find_last_fit(Words words, bool are_numbers, Gap strongest) const;
    void write_symbols(std::string_view text, std::uint8_t* cells) const;
    void write_numbers(Words words, std::uint8_t* cells) const;

    Shape shape_;
    bool has_symbols_;
    std::array<std::uint8_t, 256> meanings_{};  ///< By character: a cell's digit, or one of a few codes.
    std::vector<Word> words_;
};

}  // namespace sudokugen::detail
