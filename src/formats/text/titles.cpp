#include "formats/text/titles.hpp"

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
    std::set<unsigned> distinct;

    void count(bool is_digit, bool is_blank, unsigned value) {
        ++units;
        cells += is_digit || is_blank ? 1 : 0;
        digits += is_digit ? 1 : 0;
        if (is_digit && distinct.size() < 256) distinct.insert(value);
    }
};

Census take_census(const Layout& layout, const Record& record) {
    Census census;
    if (!layout.alphabet) {
        for (const unsigned number : record.numbers) {
            const unsigned digit = number + (layout.zero_based ? 1 : 0);
            census.count(digit >= 1 && digit <= layout.side, digit == 0 || number == Record::kDot, digit);
        }
        census.widest = layout.longest_run(record).size();
        return census;
    }
    for (std::size_t i = 0; i < record.tokens.size(); ++i) {
        const std::size_t before = census.cells;
        for (const char c : record.text(i)) {
            const std::uint8_t digit = layout.alphabet->digit_of(c);
            census.count(layout.alphabet->contains(c), digit == Alphabet::kBlank, digit);
        }
        const std::size_t cells = census.cells - before;
        if (5 * cells >= 4 * record.text(i).size()) census.widest = std::max(census.widest, cells);
    }
    return census;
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

bool is_integer(std::string_view token) {
    return token.find_first_not_of("0123456789") == std::string_view::npos;
}

}  // namespace

Misfit classify_misfit(const Layout& layout, const Record& record, std::uint64_t grids_before,
                       bool inside_grid) {
    const Census census = take_census(layout, record);
    const std::size_t expected = layout.cells_per_record();

    if (record.numbers.size() == 1 && !inside_grid && census.widest < 20) {
        std::string_view number = record.text(0);
        if (number.ends_with('.')) number.remove_suffix(1);
        if (number == std::to_string(grids_before) || number == std::to_string(grids_before + 1))
            return Misfit::label;
        // Collections often start with their size.
        const bool could_start_a_row = number.size() > 3 && census.distinct.size() == number.size();
        if (grids_before == 0 && is_integer(number) && number.size() < 10 && !could_start_a_row)
            return Misfit::title;
    }
    if (census.digits == 0 && (census.cells <= expected / 2 || !layout.whole)) return Misfit::title;
    if (is_ruler(record, layout.longest_run(record))) return Misfit::title;

    const bool is_varied =
        5 * census.distinct.size() >= 3 * std::min<std::size_t>({census.digits, layout.side, 256});
    const std::size_t long_enough =
        layout.whole ? std::min(expected / 2, 3 * std::size_t{layout.side}) : expected - expected / 4;
    if (census.widest >= long_enough && (is_varied || layout.whole)) return Misfit::damaged;
    if (layout.whole && layout.delimited && grids_before > 0 && record.delimiters > 0) {
        // A row of the table has lost its grid. A repeated header has no numbers.
        const auto is_number = [](std::uint16_t number) { return number != Record::kWord; };
        if (census.widest >= layout.side ||
            std::any_of(record.numbers.begin(), record.numbers.end(), is_number)) {
            return Misfit::damaged;
        }
    }
    if (has_date(record)) return Misfit::title;
    const bool is_mostly_cells =
        4 * census.cells >= 3 * census.units && 2 * census.cells >= expected && is_varied;
    // Nearly every digit once: a row with a word such as NaN in place of a cell.
    const bool has_letters = layout.alphabet && !layout.alphabet->has_only_digits();
    if (!has_letters && census.digits > 4 && census.digits == census.distinct.size() &&
        census.digits + 2 >= layout.side)
        return Misfit::damaged;
    // Where letters are symbols, a word can be all cells; unlike the start of a row, it tends to repeat one.
    const bool is_word =
        has_letters && census.distinct.size() < census.digits && census.digits <= layout.side;
    return (census.cells == census.units && !is_word) || is_mostly_cells ? Misfit::damaged : Misfit::title;
}

}  // namespace sudokugen::detail
