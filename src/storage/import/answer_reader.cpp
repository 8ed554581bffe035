// It walks back from the text's end, one stretch at a time:
//
//     Row 1 lacks a 4, so the answer is:   [[1, 2, 3, 4], … [4, 3, 2, 1]]   I hope that helps.
//        └─┘       └───┘                └─────────────────────────────────┘
#include "storage/import/answer_reader.hpp"

#include <algorithm>
#include <utility>

#include "base/support/characters.hpp"
#include "storage/formats/cells/alphabet.hpp"

namespace sudokugen::detail {
namespace {

// The meanings of the characters that are no cells.
constexpr std::uint8_t kBetweenCells = 64;
constexpr std::uint8_t kDash = 65;    ///< Between cells, unless it is a minus sign.
constexpr std::uint8_t kLetter = 66;  ///< It makes prose of the symbols that it touches.
constexpr std::uint8_t kOtherSign = 67;

bool has_line_end(std::string_view gap) {
    return is_one_of('\n', gap);
}

/// Also "7." at the end of a sentence, or as NumPy prints a float. A lone dot is a blank.
std::optional<std::uint16_t> number_of_word(std::string_view word) {
    if (word.ends_with('.')) word.remove_suffix(1);
    return word.empty() ? 0 : number_in<std::uint16_t>(word);
}

}  // namespace

AnswerReader::AnswerReader(Shape shape)
    : shape_(shape), has_symbols_(shape.side() <= kStandardSymbols.size()) {
    const auto give = [&](std::string_view characters, std::uint8_t meaning) {
        for (const char c : characters) meanings_[static_cast<std::uint8_t>(c)] = meaning;
    };
    for (std::size_t c = 0; c < meanings_.size(); ++c)
        meanings_[c] = is_letter(static_cast<char>(c)) ? kLetter : kOtherSign;
    give(" \t\r\n,;|+[]()'\"", kBetweenCells);
    give("-", kDash);
    give(".0", 0);
    constexpr unsigned kNumerals = 9;
    const unsigned symbols = has_symbols_ ? std::max(shape.side(), kNumerals) : kNumerals;
    for (std::uint8_t digit = 1; digit <= symbols; ++digit)
        give(kStandardSymbols.substr(digit - 1U, 1), digit);
}

bool AnswerReader::is_symbol(char c) const {
    return meaning_of(c) < kBetweenCells;
}

/// A letter that is no cell, or the sign of a negative number, which must not pass for a digit.
bool AnswerReader::is_prose(std::string_view text, std::size_t at) const {
    if (text[at] != '-') return meaning_of(text[at]) == kLetter;
    const bool follows_cell_or_rule = at > 0 && (is_symbol(text[at - 1]) || text[at - 1] == '-');
    return at + 1 < text.size() && is_digit(text[at + 1]) && !follows_cell_or_rule;
}

bool AnswerReader::read(std::string_view text, std::uint8_t* cells) {
    if (read_plain_line(text, cells)) return true;
    for (std::size_t end = text.size(); end >= shape_.cells();) {
        std::size_t begin = end;
        std::size_t symbols = 0;
        for (; begin > 0; --begin) {
            const std::uint8_t meaning = meaning_of(text[begin - 1]);
            if (meaning > kBetweenCells && (meaning != kDash || is_prose(text, begin - 1))) break;
            symbols += meaning < kBetweenCells ? 1 : 0;
        }
        std::size_t next_end = begin - std::min<std::size_t>(begin, 1);
        if (begin > 0 && is_prose(text, begin - 1)) {
            for (; begin < end && is_symbol(text[begin]); ++begin) --symbols;
            while (next_end > 0 && (is_symbol(text[next_end - 1]) || is_letter(text[next_end - 1])))
                --next_end;
        }
        if (symbols == shape_.cells() && has_symbols_) {
            write_symbols(text.substr(begin, end - begin), cells);
            return true;
        }
        if (symbols >= shape_.cells() && read_stretch(text, begin, end, cells)) return true;
        end = next_end;
    }
    return false;
}

/// The most usual answer is nothing but numerals, and vector code can read that.
bool AnswerReader::read_plain_line(std::string_view text, std::uint8_t* cells) const {
    if (text.size() != shape_.cells() || !has_symbols_) return false;
    std::uint8_t largest = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        cells[i] = static_cast<std::uint8_t>(text[i] - '0');
        largest = std::max(largest, cells[i]);
    }
    return largest <= 9;
}

/// For one that may have more than the grid.
bool AnswerReader::read_stretch(std::string_view text, std::size_t begin, std::size_t end,
                                std::uint8_t* cells) {
    list_words(text, begin, end);
    const std::optional<Words> numbers = find_last_fit(words_, true, Gap::before_prose);
    const std::optional<Words> symbols =
        has_symbols_ ? find_last_fit(words_, false, Gap::before_prose) : std::nullopt;
    if (numbers && (!symbols || &numbers->back() >= &symbols->back())) {
        write_numbers(*numbers, cells);
    } else if (symbols) {
        const std::string_view last = symbols->back().text;
        write_symbols({symbols->front().text.data(), last.data() + last.size()}, cells);
    }
    return numbers || symbols;
}

AnswerReader::Gap AnswerReader::classify(std::string_view gap) {
    bool has_empty_line = false;
    for (bool is_line_empty = false; const char c : gap) {
        has_empty_line |= c == '\n' && is_line_empty;
        is_line_empty = c == '\n' || (is_line_empty && is_one_of(c, " \t\r"));
    }
    // Between two rows, one list closes and one opens. More than that is the end of a grid.
    const auto brackets = std::max(std::ranges::count(gap, '['), std::ranges::count(gap, ']'));
    if (has_empty_line || brackets > 1) return Gap::paragraph;
    return brackets > 0 || has_line_end(gap) ? Gap::line : Gap::space;
}

void AnswerReader::list_words(std::string_view text, std::size_t begin, std::size_t end) {
    words_.clear();
    // The words after which the first line ends, and the last one starts.
    std::optional<std::size_t> first_line_end;
    std::optional<std::size_t> last_line_start;
    std::string_view rest = text.substr(begin, end - begin);
    const auto take_run = [&](bool of_symbols) {
        const std::string_view run(
            rest.begin(), std::ranges::find_if(rest, [&](char c) { return is_symbol(c) != of_symbols; }));
        rest.remove_prefix(run.size());
        return run;
    };
    const bool starts_in_prose = !has_line_end(take_run(false)) && begin > 0;
    std::string_view gap;
    while (!rest.empty()) {
        const std::string_view word = take_run(true);
        const bool follows_frame = !gap.empty() && is_one_of(gap.back(), ")]+'\"");
        const std::string_view before = std::exchange(gap, take_run(false));
        if (word == "." && follows_frame && rest.empty()) break;  // A full stop.
        if (!words_.empty()) words_.back().after = classify(before);
        if (has_line_end(before)) last_line_start = words_.size() - 1;
        if (!first_line_end) first_line_end = last_line_start;
        words_.push_back({word});
    }
    const bool ends_in_prose = end < text.size() && !has_line_end(gap);
    if (starts_in_prose && first_line_end) words_[*first_line_end].after = Gap::after_prose;
    if (ends_in_prose && last_line_start) words_[*last_line_start].after = Gap::before_prose;
}

std::optional<AnswerReader::Words> AnswerReader::find_last_fit(Words words, bool are_numbers,
                                                               Gap strongest) const {
    std::size_t count = words.size();
    if (!are_numbers) {
        count = 0;
        for (const Word& word : words) count += word.text.size();
        const std::string_view last = words.back().text;
        const bool ends_in_full_stop = last.size() > 1 && last.ends_with('.');
        if (count == shape_.cells() + 1 && ends_in_full_stop) return words;
    }
    const auto is_number = [](const Word& word) { return number_of_word(word.text).has_value(); };
    if (count == shape_.cells() && (!are_numbers || std::ranges::all_of(words, is_number))) return words;
    if (count <= shape_.cells() || strongest == Gap::none) return std::nullopt;

    const auto weaker = static_cast<Gap>(static_cast<unsigned>(strongest) - 1);
    for (std::size_t end = words.size(), begin = end; end > 0; end = begin) {
        do --begin;
        while (begin > 0 && words[begin - 1].after < strongest);
        if (const auto fit = find_last_fit(words.subspan(begin, end - begin), are_numbers, weaker))
            return fit;
    }
    return std::nullopt;
}

/// Whatever stands between the cells is written too, and then overwritten. That spares a branch.
void AnswerReader::write_symbols(std::string_view text, std::uint8_t* cells) const {
    for (const char c : text) {
        *cells = meaning_of(c);
        cells += is_symbol(c) ? 1 : 0;
    }
}

void AnswerReader::write_numbers(Words words, std::uint8_t* cells) const {
    for (const Word& word : words) {
        const std::uint16_t number = number_of_word(word.text).value_or(0);
        const std::uint16_t digit = number <= shape_.side() ? number : 0;
        *cells++ = static_cast<std::uint8_t>(digit);
        if (shape_.cell_bytes() == 2) *cells++ = static_cast<std::uint8_t>(digit >> 8);
    }
}

}  // namespace sudokugen::detail
