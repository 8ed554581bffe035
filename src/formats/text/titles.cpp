#include "formats/text/titles.hpp"

#include <strings.h>

#include <algorithm>
#include <set>

namespace sudokugen::detail {
namespace {

/// A record measured in the layout's units: characters with an alphabet, else tokens.
struct Census {
    std::size_t units = 0;
    std::size_t cells = 0;  ///< Digits and blanks.
    std::size_t digits = 0;
    std::size_t widest = 0;  ///< The most cells in one token, or run of numbers, that has little else.
    /// The longest stretch of different digits that a token, or a run of single ones, starts with.
    std::size_t row_start = 0;
    std::set<unsigned> distinct;
    std::set<std::string_view> foreign;

    Census(const Layout& layout, const Record& record) {
        for (std::size_t i = 0; i < (layout.alphabet ? record.tokens.size() : record.numbers.size()); ++i) {
            if (layout.alphabet) {
                count_symbols(*layout.alphabet, record.text(i));
                continue;
            }
            const unsigned digit = record.numbers[i] + (layout.zero_based ? 1U : 0U);
            const bool is_blank = digit == 0 || record.numbers[i] == Record::kDot;
            count(digit >= 1 && digit <= layout.side ? digit : 0, is_blank,
                  i < record.tokens.size() ? record.text(i) : "");
        }
        if (!layout.alphabet) widest = layout.longest_run(record).size();
    }

private:
    static constexpr std::size_t kEnough = 256;

    void count_symbols(const Alphabet& alphabet, std::string_view token) {
        const std::size_t before = cells;
        if (token.size() > 3) stretch_.clear();
        in_stretch_ = true;
        for (std::size_t i = 0; i < token.size(); ++i) {
            const std::uint8_t digit = alphabet.digit_of(token[i]);
            count(alphabet.contains(token[i]) ? digit : 0, digit == Alphabet::kBlank, token.substr(i, 1));
            in_stretch_ = in_stretch_ && !stretch_.empty();
        }
        if (5 * (cells - before) >= 4 * token.size()) widest = std::max(widest, cells - before);
    }

    /// `digit` is 0 for anything else.
    void count(unsigned digit, bool is_blank, std::string_view text) {
        ++units;
        cells += digit != 0 || is_blank ? 1 : 0;
        digits += digit != 0 ? 1 : 0;
        if (digit != 0 && distinct.size() < kEnough) distinct.insert(digit);
        if (digit == 0 && !is_blank && foreign.size() < kEnough) foreign.insert(text);
        if (digit == 0 || !in_stretch_ || !stretch_.insert(digit).second || stretch_.size() > kEnough)
            stretch_.clear();
        row_start = std::max(row_start, stretch_.size());
    }

    std::set<unsigned> stretch_;
    bool in_stretch_ = true;
};

template <class Test>
std::size_t count_tokens(const Record& record, Test test) {
    std::size_t count = 0;
    for (std::size_t i = 0; i < record.tokens.size(); ++i)
        count += test(record.text(i), record.numbers[i]) ? 1 : 0;
    return count;
}

bool has_word(const Record& record, const char* word) {
    return count_tokens(record, [&](std::string_view token, unsigned) {
               return strcasecmp(std::string(token).c_str(), word) == 0;
           }) > 0;
}

bool has_date(const Record& record) {
    const auto is_year = [&](std::size_t i) { return record.numbers[i] >= 1900 && record.numbers[i] < 2200; };
    const auto is_day = [&](std::size_t i) {
        return record.tokens[i].length >= 2 && record.numbers[i] <= 31;
    };
    for (std::size_t i = 2; i < record.tokens.size() && record.tokens.size() <= 32; ++i) {
        if (is_day(i - 1) && (is_year(i - 2) || (is_day(i - 2) && is_year(i)))) return true;
    }
    return false;
}

/// Signs that no title gives.
bool is_surely_damaged(const Layout& layout, const Record& record, const Census& census) {
    const std::size_t expected = layout.cells_per_record();
    const bool has_letters = layout.alphabet && !layout.alphabet->has_only_digits();
    const bool is_long = layout.whole &&
                         census.widest >= std::min(expected / 2, 3 * std::size_t{layout.side}) &&
                         census.widest > 2;
    const bool has_most_cells = layout.whole && layout.side > 1 && 4 * census.digits >= 3 * expected &&
                                2 * census.digits > census.units;
    const bool starts_a_row = census.row_start >= std::clamp(layout.side - 2, has_letters ? 10U : 6U, 14U);
    const bool marks_blanks_otherwise = census.foreign.size() == 1 && census.digits > 0 &&
                                        census.units >= expected && census.units <= expected + 4;
    const bool has_word_for_a_cell = !has_letters && census.digits > 4 &&
                                     census.digits == census.distinct.size() &&
                                     census.digits + 2 >= layout.side;
    const bool is_empty_object =
        record.closes_object && (has_word(record, "grid") || has_word(record, "solution"));
    return is_long || has_most_cells || starts_a_row || marks_blanks_otherwise || has_word_for_a_cell ||
           is_empty_object || record.rounded_token().has_value();
}

/// A row of a table that has lost its grid. A repeated header has no numbers.
bool is_table_row(const Layout& layout, const Record& record, const Census& census,
                  const Surroundings& where) {
    if (!layout.whole || layout.delimiters == 0 || record.delimiters == 0 || has_word(record, "total"))
        return false;
    const bool is_in_table =
        where.grids_before > 0 || (where.follows_title && record.delimiters == layout.delimiters);
    return is_in_table && (census.widest > layout.side + 8 || count_tokens(record, [](auto, unsigned number) {
                                                                  return number != Record::kWord;
                                                              }) > 0);
}

/// A size, a count or a grid's number.
bool is_label(const Layout& layout, const Record& record, const Census& census, const Surroundings& where) {
    const bool has_words =
        count_tokens(record, [](auto, unsigned number) { return number == Record::kWord; }) > 0;
    if (where.inside_grid || has_words || record.numbers.size() > 3) return false;
    const std::size_t number = record.numbers[0];
    if (record.numbers.size() == 1 && (number == where.grids_before || number == where.grids_before + 1))
        return true;
    // If this was a row after all, its grid will be found one short.
    if (!layout.whole) return 2 * census.units <= std::max(layout.side, 6U);
    const bool could_start_a_row = census.distinct.size() == census.units;
    return record.characters.size() < 10 &&
           (!could_start_a_row || (where.grids_before == 0 && census.units <= 3));
}

}  // namespace

Misfit classify_misfit(const Layout& layout, const Record& record, const Surroundings& where) {
    if (is_ruler(record, layout.longest_run(record))) return Misfit::title;
    const Census census(layout, record);
    if (is_surely_damaged(layout, record, census)) return Misfit::damaged;
    if (record.is_under_key) return Misfit::title;
    if (is_table_row(layout, record, census, where)) return Misfit::damaged;
    if (is_label(layout, record, census, where)) return Misfit::label;

    const std::size_t words = count_tokens(record, [](std::string_view token, unsigned) {
        return token.size() >= 3 && token.find_first_of("0123456789.") == std::string_view::npos;
    });
    if (census.digits == 0 || words >= 2 || has_date(record)) return Misfit::title;
    // Where letters are symbols, a word can be all cells; unlike the start of a row, it tends to repeat one.
    if (words == 1 && census.distinct.size() < census.digits && census.digits <= layout.side)
        return Misfit::title;
    const bool is_varied =
        5 * census.distinct.size() >= 3 * std::min<std::size_t>({census.digits, layout.side, 256});
    const bool is_mostly_cells =
        4 * census.cells >= 3 * census.units && 2 * census.cells >= layout.cells_per_record() && is_varied;
    return census.cells == census.units || is_mostly_cells ? Misfit::damaged : Misfit::title;
}

}  // namespace sudokugen::detail
