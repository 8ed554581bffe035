#include "formats/text/layout.hpp"

#include <algorithm>

namespace sudokugen::detail {
namespace {

std::size_t count_foreign(std::string_view token, const Alphabet& alphabet) {
    return static_cast<std::size_t>(std::count_if(
        token.begin(), token.end(), [&](char c) { return alphabet.digit_of(c) == Alphabet::kForeign; }));
}

}  // namespace

std::vector<std::size_t> Layout::wide_tokens(const Record& record) const {
    // No 64-bit index or seed is this long.
    const std::size_t wide = std::max<std::size_t>(cells_per_record() / 2, 21);
    std::vector<std::size_t> found;
    for (std::size_t i = 0; i < record.tokens.size() && alphabet; ++i) {
        const std::string_view token = record.text(i);
        if (token.size() == cells_per_record() ||
            (token.size() >= wide && 10 * count_foreign(token, *alphabet) <= token.size())) {
            found.push_back(i);
        }
    }
    return found;
}

TokenRange Layout::longest_run(const Record& record) const {
    const std::size_t count = alphabet ? record.tokens.size() : record.numbers.size();
    // A few colons end labels; many are the separator of the cells.
    const std::size_t labels = record.colons > 0 && record.colons <= 2 ? record.tokens.size() : 0;
    TokenRange best;
    std::size_t best_cells = 0;
    std::size_t begin = 0;
    std::size_t cells = 0;
    for (std::size_t i = 0; i < count; ++i) {
        const bool is_word = record.numbers[i] == Record::kWord &&
                             !(alphabet && count_foreign(record.text(i), *alphabet) == 0);
        if (is_word || (i < labels && record.tokens[i].follows_colon)) {
            begin = is_word ? i + 1 : i;
            cells = 0;
        }
        if (!is_word) cells += alphabet ? record.tokens[i].length : 1;
        if (cells > best_cells) {
            best_cells = cells;
            best = {begin, i + 1};
        }
    }
    return best;
}

TokenRange Layout::select(const Record& record) const {
    if (fields > 0) {
        const std::vector<std::size_t> wide = wide_tokens(record);
        if (wide.size() == fields) return {wide[field], wide[field] + 1};
        if (fields > 1 || wide.size() > 1) return {};
    }
    const TokenRange run = longest_run(record);
    if (run.size() <= front + back) return {};
    return {run.begin + front, run.end - back};
}

std::size_t Layout::count_cells(const Record& record, TokenRange range) const {
    if (!alphabet || range.size() == 0) return range.size();
    const Record::Token& last = record.tokens[range.end - 1];
    return last.begin + last.length - record.tokens[range.begin].begin;
}

std::optional<TokenRange> Layout::fit(const Record& record) const {
    const TokenRange range = select(record);
    if (count_cells(record, range) != cells_per_record()) return std::nullopt;
    return range;
}

template <class Cell>
std::optional<std::string> Layout::decode(const Record& record, TokenRange range, std::size_t limit,
                                          Cell* cells) const {
    if (alphabet) {
        const char* const text = record.text(range.begin).data();
        for (std::size_t i = 0; i < limit; ++i) {
            const std::uint8_t digit = alphabet->digit_of(text[i]);
            if (digit == Alphabet::kForeign) return std::string(1, text[i]);
            cells[i] = digit;
        }
        return std::nullopt;
    }
    const unsigned shift = zero_based ? 1 : 0;
    for (std::size_t i = 0; i < limit; ++i) {
        const std::size_t token = range.begin + i;
        const unsigned number = record.numbers[token];
        const unsigned digit = number == Record::kDot ? 0 : number + shift;
        if (digit > side) {
            if (token < record.tokens.size()) return std::string(record.text(token).substr(0, 32));
            return number == Record::kLarge ? "a large number" : std::to_string(number);
        }
        cells[i] = static_cast<Cell>(digit);
    }
    return std::nullopt;
}

template std::optional<std::string> Layout::decode(const Record&, TokenRange, std::size_t,
                                                   std::uint8_t*) const;
template std::optional<std::string> Layout::decode(const Record&, TokenRange, std::size_t,
                                                   std::uint16_t*) const;

bool is_ruler(const Record& record, TokenRange range) {
    if (range.size() < 4) return false;
    for (std::size_t i = range.begin + 1; i < range.end; ++i) {
        if (record.numbers[i] == record.numbers[i - 1] + 1) continue;
        if (i >= record.tokens.size() || record.text(i).size() != 1 || record.text(i - 1).size() != 1)
            return false;
        const char before = record.text(i - 1)[0];
        const char here = record.text(i)[0];
        if (here != before + 1 && (before != '9' || (here | 32) != 'a')) return false;
    }
    return true;
}

}  // namespace sudokugen::detail
