#include "storage/import/titles.hpp"

#include <algorithm>
#include <bitset>
#include <cstdint>
#include <string>

namespace sudokugen::detail {
namespace {

/// A label is a number, or two or three as in "2/5", and a word is shorter than any row in letters.
constexpr std::size_t kMostLabelTokens = 3;
constexpr std::size_t kLongestWord = 9;
/// An unknown blank, and one typing error.
constexpr std::size_t kMostUnknownCharacters = 1 + kTypo;

bool name_has_any(std::string_view name, std::initializer_list<std::string_view> parts) {
    const std::string lower = lower_case(name);
    return std::ranges::any_of(parts, [&](auto part) { return lower.find(part) != kNone; });
}

/// Such as 2026-01-05 or 05.01.2026.
bool has_date(std::string_view line) {
    if (std::ranges::count_if(line, [](char c) { return is_one_of(c, "-/."); }) < 2) return false;
    const auto matches = [](char c, char wanted) {
        return wanted == '-' ? is_one_of(c, "-/.") : wanted == '9' ? is_digit(c) : is_one_of(c, "12");
    };
    const auto has = [&](std::string_view date) {
        return std::search(line.begin(), line.end(), date.begin(), date.end(), matches) != line.end();
    };
    return has("2999-99-99") || has("9-99-2999");
}

/// How many tokens there are if they count up one by one, as column headings do. Over each further grid,
/// they start again.
std::size_t count_headings(std::string_view line, const CellParser& parser) {
    std::size_t count = 0;
    std::size_t first = 0;
    for (std::string_view token; !(token = parser.next_token(line)).empty(); ++count) {
        const bool is_name = token.size() == 1 && is_letter(token[0]);
        const unsigned value = is_name ? (token[0] | 32) - 'a' + 10 : number_of(token);
        if (count == 0) first = value;
        if (value != first + count && value != first + count % parser.notation().side) return 0;
    }
    return first < CellParser::kOutOfRange ? count : 0;
}

/// A line measured in characters where cells are glued, and in tokens elsewhere.
struct Census {
    std::size_t cells = 0;
    std::size_t others = 0;
    std::size_t tokens = 0;
    std::size_t longest_token = 0;  ///< That has a digit.
    bool could_start_a_row = true;

    Census(std::string_view line, const CellParser& parser) {
        std::bitset<256> seen;
        for (std::string_view token; !(token = parser.next_token(line)).empty(); ++tokens) {
            if (!parser.notation().has_character_cells()) {
                ++(parser.digit_of(token) == CellParser::kWord ? others : cells);
                continue;
            }
            if (std::ranges::any_of(token, is_digit)) longest_token = std::max(longest_token, token.size());
            // Where letters are symbols, so are those of most words.
            const bool is_word = token.size() > 1 && token.size() <= kLongestWord && is_letter(token[0]) &&
                                 (!parser.is_cell(token[0]) || std::ranges::all_of(token, is_letter));
            for (const char c : token) {
                ++(!is_word && (parser.is_cell(c) || is_digit(c)) ? cells : others);
                could_start_a_row = could_start_a_row && c != '0' && !seen[static_cast<std::uint8_t>(c)];
                seen[static_cast<std::uint8_t>(c)] = true;
            }
        }
    }
};

}  // namespace

bool has_grid_in_it(std::string_view text, const CellParser& parser) {
    std::size_t run = 0;
    bool has_symbol = false;
    for (const char c : text) {
        const bool is_cell = is_digit(c) || parser.is_cell(c) || c == 'x';
        run = is_cell ? run + 1 : 0;
        has_symbol = is_cell && (has_symbol || is_alphanumeric(c));
        if (run > kLongestNumber && has_symbol) return true;
    }
    return false;
}

bool numbers_the_columns(std::string_view line, const CellParser& parser) {
    return count_headings(line, parser) >= kLeastSide;
}

std::optional<std::string_view> find_rounded_grid(std::string_view text) {
    if (text.find("e+") == kNone && text.find("E+") == kNone) return std::nullopt;
    static const CellParser parser({.spacing = Notation::Spacing::spaced, .marks = "+"});
    for (std::string_view token; !(token = parser.next_token(text)).empty();) {
        const std::size_t sign = std::min(token.find("E+"), token.find("e+"));
        if (sign == kNone || !is_digit(token[0]) || !is_one_of(token[1], ".eE")) continue;
        const unsigned exponent = number_of(token.substr(sign + 2));
        if (exponent + kSlip >= kLeastCells && exponent < CellParser::kOutOfRange) return token;
    }
    return std::nullopt;
}

bool resembles_grid(std::string_view field, const CellParser& parser) {
    const std::size_t cells = parser.notation().grid_cells();
    const bool is_glued = parser.notation().has_character_cells();
    std::size_t count = 0;
    std::bitset<256> others;
    constexpr std::string_view kSeparators = " \t\r\n,;|[]\"'";
    for (std::size_t at = 0; at < field.size(); ++at) {
        const char c = field[at];
        if (is_one_of(c, kSeparators)) continue;
        const bool starts_token = at == 0 || is_one_of(field[at - 1], kSeparators);
        // A name, such as r1c1.
        if (!is_glued && starts_token && is_letter(c) && at + 1 < field.size() && is_digit(field[at + 1]))
            return false;
        count += is_glued || starts_token ? 1 : 0;
        if (!parser.is_cell(c) && (is_glued || !is_digit(c))) others.set(static_cast<std::uint8_t>(c));
    }
    // Any longer, and it is nearer to two grids.
    const bool has_the_size = count >= least_of(cells) && count <= cells + cells / 2;
    return cells > 1 && ((has_the_size && others.count() <= kMostUnknownCharacters) ||
                         (field.size() <= kLongestDecimal && find_rounded_grid(field)));
}

std::optional<Note::Kind> classify_misfit(std::string_view line, const PlaceReader& place, const Fit& fit) {
    using enum Note::Kind;
    const CellParser& parser = place.parser();
    if (has_grid_in_it(line, parser) || find_rounded_grid(line)) return damage;
    const std::size_t cells = place.place().cells();
    const std::size_t side = parser.notation().side;
    const bool is_whole = place.place().is_whole && cells > 1;
    const Census census(line, parser);
    // A row has little else on its line, and a spreadsheet's title has a row of empty fields after it.
    const std::optional<NearMiss> miss = place.near_miss(fit);
    const bool is_alone = is_whole || parser.count_ink(line) <= parser.count_ink(fit.text) + kSlip;
    const bool has_word = has_run_of(line, 2, is_letter);
    const bool is_near_miss =
        miss && is_alone && !(parser.notation().has_gaps_for_blanks() && miss->clues <= 1 && has_word);
    const bool has_most_cells = is_whole && census.cells >= least_of(cells) && census.cells > census.others;

    if (std::ranges::none_of(line, is_alphanumeric)) {
        if (is_near_miss && !is_whole) return fit.kind == Fit::Kind::foreign ? damage : empty_row;
        const bool is_blank_grid = has_most_cells && census.cells < cells + side;
        return is_blank_grid && line.find_first_of("-=") == kNone ? std::optional(damage) : std::nullopt;
    }
    // No date or seed is as long as a grid that is larger than 4×4.
    const bool has_long_token = is_whole && is_near(census.longest_token, cells);
    if (cells > kLongestNumber ? has_long_token || has_most_cells : has_long_token && is_near_miss)
        return damage;
    const std::size_t headings = count_headings(line, parser);
    if (has_date(is_near_miss ? fit.text : line) ||
        headings >= (is_near_miss ? std::min(side, kLongNumber) : kLeastSide))
        return gap;
    // A puzzle whose blanks are unknown, because only solutions could be read.
    if (is_whole && resembles_grid(line.substr(line.rfind(':') + 1), parser)) return damage;

    const bool is_short = census.tokens <= kMostLabelTokens && census.cells <= kLongestWord;
    const bool could_be_cells = is_near_miss || (census.cells > kMostLabelTokens && census.could_start_a_row);
    if (census.others > 0) {
        const bool is_over_a_third_words = census.cells < 2 * census.others && !has_most_cells;
        if (is_near_miss ||
            !(is_over_a_third_words || (is_short && !could_be_cells) || census.cells <= kLeastSide))
            return damage;
        return trimmed(line).starts_with('[') && trimmed(line).ends_with(']') && is_short ? section : gap;
    }
    // An index and the start of a puzzle, or a row that is nearly whole and too long for a number.
    if (!is_short || (census.tokens > 1 && line.find(" .") != kNone) ||
        (is_near_miss && cells > kLeastSide && line.find('.') + 1 != line.size()))
        return damage;
    return could_be_cells ? remnant : label;
}

const TextRecord* find_header(std::span<const TextRecord> records, std::size_t grid, const Place& place) {
    const CellParser parser(place.notation);
    const auto is_telling = [](std::string_view name) { return names_solution(name) || names_puzzle(name); };
    const TextRecord* header = nullptr;
    for (const TextRecord& record : records.first(grid)) {
        // A title, set off by a blank line.
        if (record.text.empty() && header != nullptr && header->line + 1 == record.line &&
            !is_telling(header->text))
            header = nullptr;
        if (record.kind != TextRecord::Kind::row || record.looks_like_comment ||
            record.fields.size() < place.field + place.fields || has_grid_in_it(record.text, parser))
            continue;
        const std::string_view name = record.field(place.field + place.fields - 1);
        // Numbered columns have got past one numeral by the end of a grid.
        const bool is_name =
            name.size() == 1 ? is_letter(name[0]) || (is_digit(name[0]) && place.fields <= kNumeralDigits + 1)
                             : !name.empty() && !is_blank_word(name) &&
                                   (!is_digit(name[0]) || name.size() < kLeastSide || place.fields > 1);
        if (is_name && (header == nullptr || is_telling(name))) header = &record;
    }
    return header;
}

bool names_puzzle(std::string_view name) {
    return name_has_any(name, {"puzzle", "quiz", "question", "problem", "unsolved", "initial", "given"});
}

bool names_solution(std::string_view name) {
    return name_has_any(name, {"solution", "answer", "solved"}) && !name_has_any(name, {"unsolved"});
}

}  // namespace sudokugen::detail
