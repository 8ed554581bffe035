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
    const auto ends_later = [](const std::optional<Words>& one, const std::optional<Words>& other) {
        return one && (!other || &one->back() > &other->back());
    };
    const auto find = [&](bool are_numbers) {
        const std::optional<Words> piece = find_last_fit(words_, are_numbers, Gap::before_prose);
        const std::optional<Words> rows = find_last_rows(are_numbers);
        return ends_later(rows, piece) ? rows : piece;
    };
    const std::optional<Words> numbers = find(true);
    const std::optional<Words> symbols = has_symbols_ ? find(false) : std::nullopt;
    if (numbers && !ends_later(symbols, numbers)) {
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
    const auto count = [&](std::string_view kinds) {
        return std::ranges::count_if(gap, [&](char c) { return is_one_of(c, kinds); });
    };
    const auto brackets = std::max(count("[("), count("])"));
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
        if (!words_.empty()) words_.back().after = std::max(words_.back().after, classify(before));
        if (has_line_end(before)) last_line_start = words_.size() - 1;
        if (!first_line_end) first_line_end = last_line_start;
        // As in "**Done**." or "(step 3).". It could be a blank too, so it only marks a place to cut.
        const bool ends_sentence =
            word == "." && (before.ends_with(')') || (starts_in_prose && word.data() == &text[begin]));
        words_.push_back({word, ends_sentence ? Gap::line : Gap::none});
    }
    const bool ends_in_prose = end < text.size() && !has_line_end(gap);
    if (starts_in_prose && first_line_end) words_[*first_line_end].after = Gap::after_prose;
    if (ends_in_prose && last_line_start) words_[*last_line_start].after = Gap::before_prose;
}

std::size_t AnswerReader::count_cells(Words words, bool are_numbers) {
    std::size_t count = 0;
    for (const Word& word : words) count += are_numbers ? 1 : word.text.size();
    return count;
}

bool AnswerReader::has_cells(Words words, bool are_numbers, std::size_t wanted, bool may_end_sentence) {
    const std::size_t count = count_cells(words, are_numbers);
    const auto is_number = [](const Word& word) { return number_of_word(word.text).has_value(); };
    if (count == wanted) return !are_numbers || std::ranges::all_of(words, is_number);
    const std::string_view last = words.back().text;
    return may_end_sentence && !are_numbers && count == wanted + 1 && last.size() > 1 && last.ends_with('.');
}

/// The line, if it is a row. Of a line that it shares with prose, also the row that is furthest from that.
std::optional<AnswerReader::Words> AnswerReader::row_in(Words line, bool are_numbers) const {
    const bool is_last = &line.back() == &words_.back();
    const bool follows_prose = line.back().after == Gap::after_prose;
    const bool precedes_prose = line.data() != words_.data() && line.data()[-1].after == Gap::before_prose;
    if (!follows_prose && !precedes_prose)
        return has_cells(line, are_numbers, shape_.side(), is_last) ? std::optional(line) : std::nullopt;
    const auto part = [&](std::size_t size) { return follows_prose ? line.last(size) : line.first(size); };
    std::size_t size = 0;
    for (std::size_t cells = 0; size < line.size() && cells < shape_.side(); ++size)
        cells += count_cells(line.subspan(follows_prose ? line.size() - 1 - size : size, 1), are_numbers);
    return has_cells(part(size), are_numbers, shape_.side(), is_last) ? std::optional(part(size))
                                                                      : std::nullopt;
}

/// For grids that no gap sets off. The rows must make whole grids, or else nobody knows which one is too
/// many.
std::optional<AnswerReader::Words> AnswerReader::find_last_rows(bool are_numbers) const {
    const Words words = words_;
    std::optional<Words> found;
    std::optional<Words> grid;  // The latest of a run of rows, so far.
    std::size_t rows = 0;
    for (std::size_t begin = 0, end = 0; begin < words.size(); begin = end) {
        do ++end;
        while (end < words.size() && words[end - 1].after < Gap::line);
        if (const std::optional<Words> row = row_in(words.subspan(begin, end - begin), are_numbers)) {
            const bool starts_grid = rows++ % shape_.side() == 0;
            grid = Words(starts_grid || !grid ? row->data() : grid->data(), row->data() + row->size());
            if (end < words.size()) continue;
        }
        if (rows > 0 && rows % shape_.side() == 0) found = grid;
        rows = 0;
    }
    return found;
}

std::optional<AnswerReader::Words> AnswerReader::find_last_fit(Words words, bool are_numbers,
                                                               Gap strongest) const {
    if (has_cells(words, are_numbers, shape_.cells(), true)) return words;
    if (count_cells(words, are_numbers) <= shape_.cells() || strongest == Gap::none) return std::nullopt;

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
