#include "storage/import/cells/notation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>

#include "storage/formats/cells/alphabet.hpp"
#include "storage/import/limits.hpp"

namespace sudokugen::detail {
namespace {

constexpr std::string_view kMarks = "_?xX*-+@~^$!oO";
/// These may be mixed, and may first appear after the sample. The others are rare.
constexpr std::string_view kUsualMarks = kMarks.substr(0, kMarks.find('+'));

/// Counts each mark, and each blank word under the character 0.
std::array<std::size_t, 256> count_marks(std::string_view sample) {
    std::array<std::size_t, 256> counts{};
    for (std::size_t at = 0, end = 1; at < sample.size(); at = end++) {
        const bool is_negative = sample[at] == '-' && sample.substr(end).starts_with('1');
        while ((is_letter(sample[at]) || is_negative) && end < sample.size() &&
               (is_negative ? is_digit : is_letter)(sample[end]))
            ++end;
        const std::string_view word = sample.substr(at, end - at);
        if (word.size() > 1 && is_blank_word(word)) ++counts[0];
        // Among letters that are symbols, an x stands in a word.
        const bool is_one_mark = is_negative || word.find_first_not_of(word[0]) == kNone;
        for (const char c : word)
            counts[static_cast<std::uint8_t>(c)] += c != 0 && (is_one_mark || is_one_of(c, "xX")) ? 1 : 0;
    }
    return counts;
}

/// As in "1 - 2 - 3": nearly every second character other than a space is a dash, and no two are neighbours.
bool has_dashes_between_cells(std::string_view sample, std::size_t dashes) {
    constexpr std::size_t kLeastPercent = 45;
    std::size_t others = 0;
    char last = 0;
    for (const char c : sample) {
        if (c == ' ') continue;
        if (c == '-' && last == '-') return false;
        last = c;
        ++others;
    }
    return others < sample.size() && 100 * dashes > kLeastPercent * others;
}

/// The digits and letters that the text has and that are no marks, in ASCII's order.
std::string symbols_in(std::string_view text, std::string_view marks) {
    std::array<bool, 256> occurs{};
    for (const char c : text) occurs[static_cast<std::uint8_t>(c)] = true;
    std::string symbols;
    for (char c = '0'; c <= 'z'; ++c) {
        if (occurs[c] && is_alphanumeric(c) && !is_one_of(c, marks)) symbols += c;
    }
    return symbols;
}

}  // namespace

std::string Notation::describe_digits() const {
    if (!symbols.empty()) return symbols;
    return from_zero ? fmt::format("0 to {}", side - 1) : fmt::format("1 to {}", side);
}

std::string Notation::describe_blanks() const {
    if (has_blank_words) return "-1 or a word such as null";
    if (!marks.empty()) return fmt::format("'{}'", marks);
    return std::string(has_gaps_for_blanks() ? "a gap or a dot" : "a dot") +
           (zero_is_a_digit() ? "" : " or 0");
}

bool is_blank_word(std::string_view token) {
    constexpr std::array<std::string_view, 10> kWords = {"-1",  "-1.0", "null", "NULL", "None",
                                                         "nil", "nan",  "NaN",  "NA",   "N/A"};
    return std::ranges::count(kWords, token) > 0 || token.starts_with("-1.00");
}

std::vector<Notation> blank_variants(std::string_view sample, const ReadOptions& options) {
    std::vector<Notation> variants(1);
    if (!options.blank.empty()) {
        variants[0].has_blank_words = options.blank.size() > 1;
        if (options.blank.size() == 1 && !is_one_of(options.blank[0], ".0"))
            variants[0].marks = options.blank;
        return variants;
    }
    const std::size_t least = options.puzzles ? 1 : kFewestMarks;
    auto counts = count_marks(sample = sample.substr(0, kGlance));
    if (counts['-'] > 0 && has_dashes_between_cells(sample, counts['-'])) counts['-'] = 0;
    Notation mixed;
    mixed.has_blank_words = counts[0] >= least;
    if (mixed.has_blank_words) variants.push_back(mixed);
    for (const char mark : kMarks) {
        const bool is_usual = is_one_of(mark, kUsualMarks);
        if (counts[mark] < (is_usual ? least : kFewestMarks) || is_one_of(mark, options.alphabet)) continue;
        variants.emplace_back().marks = mark;
        if (is_usual) mixed.marks += mark;
    }
    if (std::ranges::count(variants, mixed) == 0) variants.push_back(mixed);
    return variants;
}

std::vector<Notation> with_other_blanks(Notation notation) {
    notation.has_blank_words = true;
    notation.marks.clear();
    for (const char mark : kUsualMarks) {
        if (!is_one_of(lower_case({&mark, 1})[0], lower_case(notation.symbols))) notation.marks += mark;
    }
    std::vector<Notation> variants = {notation};
    if (!notation.has_gaps_for_blanks() &&
        kStandardSymbols.substr(0, kNumeralDigits).starts_with(notation.symbols)) {
        notation.spacing = Notation::Spacing::delimited;
        notation.symbols.clear();
        variants.push_back(std::move(notation));
    }
    return variants;
}

std::vector<Notation> digit_variants(const Notation& base, std::string_view cells,
                                     const ReadOptions& options) {
    std::vector<Notation> variants;
    const auto add = [&](std::string symbols) -> Notation& {
        variants.emplace_back(base).symbols = std::move(symbols);
        return variants.back();
    };
    if (!options.alphabet.empty()) {
        if (base.spacing != Notation::Spacing::spaced) add(options.alphabet);
        return variants;
    }
    const bool may_start_at_zero = base.side > 1 && options.blank != "0";
    if (!base.has_character_cells()) {
        add("");
        if (may_start_at_zero) add("").from_zero = true;
        if (base.spacing == Notation::Spacing::spaced) return variants;
    }

    const std::string used = symbols_in(cells.substr(0, kGlance), base.marks);
    const bool has_letters = !used.empty() && is_letter(used.back());
    if (base.has_gaps_for_blanks() && !has_letters && base.side <= kNumeralDigits) return variants;
    const bool is_lower = has_letters && used == lower_case(used);
    const auto add_known = [&](std::string_view all) {
        const std::string symbols(all.substr(0, base.side));
        const bool has_mark = lower_case(symbols).find_first_of(lower_case(base.marks)) != kNone;
        if (symbols.size() == base.side && !has_mark) add(is_lower ? lower_case(symbols) : symbols);
    };
    add_known(kStandardSymbols);
    if (may_start_at_zero) add_known('0' + std::string(kStandardSymbols));
    if ((has_letters || used.empty()) && base.side > 1) add_known(kStandardSymbols.substr(kNumeralDigits));
    const bool could_be_alphabet =
        used.size() == base.side && base.side > 1 && std::ranges::none_of(base.marks, is_letter);
    if (!could_be_alphabet || (used[0] == '0' && !may_start_at_zero)) return variants;
    if (std::ranges::count(variants, used, &Notation::symbols) == 0) add(used).is_guessed = true;
    return variants;
}

}  // namespace sudokugen::detail
