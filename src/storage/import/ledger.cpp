#include "storage/import/ledger.hpp"

#include <array>
#include <bit>
#include <utility>

#include "storage/import/limits.hpp"

namespace sudokugen::detail {
namespace {

/// Digits, symbols, the usual blanks, and the bars between boxes.
bool is_in_a_row(char c) {
    return is_alphanumeric(c) || is_one_of(c, "._*?+-|");
}

/// Whether the letters of a token could be digits. Those are the first N letters: a row of N cells has none
/// twice, and a grid has N² cells. Hardly a word is like either. `text` is the token and what follows it.
bool has_symbols(std::string_view token, std::string_view text, bool is_alone) {
    const std::size_t size = token.size();
    const std::string_view after = text.substr(size);
    if (size == 1) return !(after.starts_with(' ') && has_run_of(after.substr(1, 2), 2, is_letter));
    std::uint32_t letters = 0;
    bool has_repeats = false;
    bool has_lower_case = false;
    std::size_t blanks = 0;
    for (const char c : token) {
        blanks += is_one_of(c, ".*?") ? 1 : 0;
        if (!is_letter(c) || c == 'x') continue;  // A usual blank.
        const std::uint32_t letter = 1U << ((c | 32) - 'a');
        has_repeats = has_repeats || (letters & letter) != 0;
        has_lower_case = has_lower_case || c >= 'a';
        letters |= letter;
    }
    // No word is a quarter blanks, though a puzzle may have run into one.
    if (size >= kLeastCells && 4 * blanks > size) return true;
    const std::size_t side = std::bit_width(letters);
    // It may be a part of a grid, if it is too long for a word.
    if (has_repeats) return side * side <= (size > kLongestNumber ? 8 * size : size + kSlip);
    // It may be the part of a row that is in one box, unless it looks like prose.
    if (!has_lower_case || is_alone) return side <= size * (size + 1);
    return size >= kLeastSide && side <= size + kSlip;
}

/// Whether the text starts so, where a 9 in the form stands for any numeral.
bool starts_like(std::string_view text, std::string_view form) {
    const auto matches = [](char c, char wanted) { return wanted == '9' ? is_digit(c) : c == wanted; };
    return text.size() >= form.size() && std::ranges::equal(text.substr(0, form.size()), form, matches);
}

/// A hash or a UUID. No grid has that many cells and both numerals and letters among its digits.
bool is_hash(std::string_view token) {
    constexpr std::array<std::size_t, 5> kLengths = {32, 36, 40, 64, 128};
    return std::ranges::count(kLengths, token.size()) > 0 &&
           token.find_first_not_of("0123456789abcdefABCDEF-") == kNone &&
           token.find_first_of("123456789") != kNone && std::ranges::any_of(token, is_letter);
}

/// How much of the text is a date, a time, a fraction or a hash, which have many digits and are no cells.
/// `token` is its start.
std::size_t size_of_other_number(std::string_view token, std::string_view text) {
    if (starts_like(token, "2099-99-99T") ||
        (starts_like(text, "99:99:99") && !starts_like(text, "99:99:99:")))
        return std::min(text.find_first_not_of("0123456789-T:.+Z"), text.size());
    const bool is_date = starts_like(token, "2099-99-99") && token.size() == std::size("2099-99-99") - 1;
    const bool is_fraction = token.starts_with("0.") && is_decimal(token.substr(2)) &&
                             token.size() <= kLongestDecimal && token.find('0', 2) != 2;
    return is_date || is_hash(token) || (is_fraction && token.size() > kLeastCells) ? token.size() : 0;
}

/// Of a stretch of text between two words.
struct Numerals {
    std::uint64_t clues = 0;
    std::uint64_t zeros = 0;
    std::uint64_t room = 0;

    Numerals& operator+=(const Numerals& more) {
        clues += more.clues;
        zeros += more.zeros;
        room += more.room;
        return *this;
    }
};

/// Without the end of "Grid 100", which is too short for a row.
std::string_view without_label_number(std::string_view text) {
    const std::size_t space = text.find_last_not_of("0123456789");
    const bool is_label = space != kNone && space >= 2 && text.size() - space <= kLeastSide &&
                          text[space] == ' ' && is_letter(text[space - 1]) && is_letter(text[space - 2]);
    return is_label ? text.substr(0, space) : text;
}

}  // namespace

Capacity capacity_of(std::string_view text) {
    // Between many bars, spaces may be blanks.
    const bool has_few_bars = std::ranges::count(text.substr(0, kLongLine), '|') < kLeastSide;
    if (has_few_bars) text = trimmed(text, " \r\n\":|");
    const std::size_t size_with_label = text.size();
    if (has_few_bars) text = without_label_number(text);
    // In prose, a few numerals between two words are no row.
    constexpr std::size_t kWordsOfProse = 3;
    constexpr std::size_t kLeastRoomInProse = 8;
    Numerals all;
    Numerals in_long_stretches;
    Numerals stretch;
    std::size_t words = 0;
    std::string_view last_word;
    const auto end_stretch = [&] {
        all += stretch;
        if (stretch.room >= kLeastRoomInProse) in_long_stretches += stretch;
        stretch = {};
    };
    for (std::size_t at = 0; at < text.size();) {
        const std::string_view rest = text.substr(at);
        const std::string_view token(rest.begin(), std::ranges::find_if_not(rest, is_in_a_row));
        if (token.empty()) {
            // An escape, as for a line end, is one separator.
            at += rest[0] == '\\' ? 2 : 1;
            ++stretch.room;
            continue;
        }
        if (const std::size_t other = size_of_other_number(token, rest); other > 0) {
            at += other;
            continue;
        }
        const auto letters = static_cast<std::size_t>(std::ranges::count_if(token, is_letter));
        const auto zeros = static_cast<std::size_t>(std::ranges::count(token, '0'));
        const bool is_word = letters > 0 && !has_symbols(token, rest, token.size() == size_with_label);
        // Prose does not repeat a word, so one that comes again, such as null, stands for a blank.
        const bool is_prose = is_word && std::exchange(last_word, token) != token;
        if (is_prose) end_stretch();
        words += is_prose ? 1 : 0;
        stretch.room += is_word && !is_prose ? 1 : 0;
        const std::size_t dropped = is_word ? letters : 0;
        stretch += {std::ranges::count_if(token, is_digit) - zeros + letters - dropped, zeros,
                    token.size() - dropped};
        at += token.size() + (is_word && rest.substr(token.size()).starts_with(' ') ? 1 : 0);
    }
    end_stretch();
    const Numerals& counted = words >= kWordsOfProse ? in_long_stretches : all;
    // 0 may be a digit, but then it comes no more often than the others.
    return {counted.clues + std::min<std::uint64_t>(counted.zeros, kNumeralDigits), counted.room};
}

Capacity least_grid(unsigned side) {
    // The fewest clues that leave one solution, and half of the cells, which spares a seed or a
    // few ratings. A 9×9 puzzle should not get lost among larger ones either.
    if (side <= 4) return {4, 16};
    if (side <= 6) return {8, 18};
    return side <= 8 ? Capacity{14, 32} : Capacity{17, 40};
}

Ledger::Ledger(std::string_view text, Between between, Capacity grid, Capacity piece, Unread& unread)
    : text_(text), between_(between), grid_(grid), piece_(piece), unread_(unread), cursor_(text.data()) {}

void Ledger::leave_between(std::string_view text, std::uint64_t next_line) {
    if (between_ == Between::lines) leave_lines(text, next_line);
    if (between_ == Between::names) examine_names(text);
}

void Ledger::finish(std::uint64_t lines) {
    leave_between({cursor_, text_.data() + text_.size()}, text_.ends_with('\n') ? lines + 1 : lines);
    judge_value();
}

/// `next_line` is the one in which the text ends.
void Ledger::leave_lines(std::string_view text, std::uint64_t next_line) {
    if (!has_text(text)) return unread_.add_room(text.size());
    std::uint64_t line = next_line - std::ranges::count(text, '\n');
    bool follows_record = text.data() != text_.data() && text.data()[-1] != '\n';
    for (; !text.empty(); ++line, follows_record = false) {
        const std::string_view one = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(one.size() + 1, text.size()));
        if (follows_record) {
            leave_piece(one, {Unread::kBesideCells});
        } else if (has_text(one)) {
            // A grid may start beside the record's cells, and go on below.
            Capacity capacity = capacity_of(one);
            capacity += capacity_of(std::exchange(tail_, {}));
            unread_.list_line(line, capacity, grid_);
        } else {
            unread_.add_room(one.size());
        }
    }
}

void Ledger::leave(std::string_view text, Field field, std::span<const std::string_view> cells) {
    bool is_split = false;
    for (const std::string_view read : cells) {
        if (!lies_in(read, text)) continue;
        field = {.name = Unread::kBesideCells, .is_examined = field.is_examined, .continues = is_split};
        leave_piece({text.data(), read.data()}, field);
        is_split = field.continues = true;
        text = {read.data() + read.size(), text.data() + text.size()};
    }
    leave_piece(text, field);
}

void Ledger::leave_piece(std::string_view text, Field field) {
    if (field.is_listed && has_text(text)) unread_.list_field(field.name);
    if (!field.is_examined) return;
    if (!field.continues) {
        judge_value();
        value_.line = line_;
        value_.least = field.stands_alone ? grid_ : piece_;
    }
    // Each piece counts with the separator after it.
    value_.size += text.size() + 1;
    if (value_.size <= value_.least.room) {
        value_.uncounted.append(text).push_back(',');
    } else {
        value_.name = field.name;
        value_.capacity += capacity_of(text);
        ++value_.capacity.room;
    }
}

void Ledger::judge_value() {
    if (value_.size > value_.least.room) {
        value_.capacity += capacity_of(value_.uncounted);
        --value_.capacity.room;  // The last piece has no separator.
        if (value_.capacity.reaches(value_.least)) unread_.suspect_field(value_.name, value_.line);
    }
    value_.size = 0;
    value_.capacity = {};
    value_.uncounted.clear();
}

}  // namespace sudokugen::detail
