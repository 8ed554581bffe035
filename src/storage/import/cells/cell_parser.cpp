#include "storage/import/cells/cell_parser.hpp"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <string>
#include <system_error>
#include <utility>

#include "base/support/characters.hpp"
#include "core/model/shapes.hpp"
#include "storage/formats/cells/cell_reader.hpp"
#include "storage/formats/cells/number_runs.hpp"
#include "storage/import/limits.hpp"

namespace sudokugen::detail {
namespace {

using Spacing = Notation::Spacing;

/// The digits of the largest side. A longer token is no single cell.
constexpr std::size_t kLongestCell = 5;
/// As in "id: 7, puzzle: …". More colons or equals signs than that are the separator of the cells.
constexpr std::ptrdiff_t kMostLabels = 2;
/// A token with more than one foreign character in so many is a word, a hash or a path.
constexpr std::ptrdiff_t kCellsForAForeignOne = 10;

/// The sign of an exponent, or that of −1, which often marks a blank. Any other dash separates.
bool is_sign(std::string_view text, std::size_t at) {
    if (text[at] == '+') return at >= 2 && (text[at - 1] | 32) == 'e' && is_digit(text[at - 2]);
    return text[at] == '-' && (at == 0 || is_one_of(text[at - 1], " \t\n,;[(\"'")) && at + 1 < text.size() &&
           is_digit(text[at + 1]) && (at + 2 == text.size() || !is_digit(text[at + 2]));
}

/// Whether the text after a token shows it to be a label, as in "No. 7: ", "ED=" or a JSON key.
bool ends_label(std::string_view token, std::string_view rest) {
    if (rest.starts_with('=') || rest.starts_with("\":")) return is_letter(token[0]);
    return rest.starts_with(": ") || rest.starts_with(":\n");
}

/// Cuts the text between its bars into cells of one width.
template <class Visit>
void for_each_aligned(std::string_view text, Notation::Alignment style, Visit visit) {
    if (style.has_frame) text = trimmed(text, " ");
    if (style.has_frame && (text.empty() || !is_bar(text.front()) || !is_bar(text.back()))) return;
    while (!text.empty()) {
        const std::string_view box(text.begin(), std::ranges::find_if(text, is_bar));
        for (std::size_t at = 0, end = 0; at < box.size(); at = end) {
            end = std::min(at + style.width, box.size());
            const std::string_view cell = trimmed(box.substr(at, end - at), " ");
            // A width that cuts through a number is the wrong one.
            const bool is_cut = end < box.size() && box[end - 1] != ' ' && box[end] != ' ';
            const bool is_padding = cell.empty() && end - at + (style.is_tight ? 1 : 0) < style.width;
            if (!is_padding) visit(is_cut ? "|" : cell);
        }
        text.remove_prefix(std::min(box.size() + 1, text.size()));
    }
}

/// Calls `visit` on the text of each cell, which is empty for a gap.
template <class Visit>
void for_each_piece(std::string_view text, const Notation& notation, Visit visit) {
    if (notation.spacing == Spacing::aligned) return for_each_aligned(text, notation.alignment, visit);
    // Lists wrap their lines anywhere; in other text a line ends a row.
    const char other_end = text.starts_with('[') ? notation.delimiter : '\n';
    while (text.ends_with('\n') || text.ends_with('\r')) text.remove_suffix(1);
    for (std::size_t begin = 0, end = 0; end <= text.size(); begin = ++end) {
        while (end < text.size() && text[end] != notation.delimiter && text[end] != other_end) ++end;
        visit(trimmed(text.substr(begin, end - begin), " \t\r\n\"'[]()"));
    }
}

/// The usual case, which takes no counting: [[…],[…]] with `side` rows of as many characters each.
bool has_rows_of_one_length(std::string_view text, std::size_t first_end, std::size_t side) {
    const std::size_t stride = text.find(']', first_end + 1) - first_end;
    const std::size_t last_end = first_end + (side - 1) * stride;
    if (stride >= text.size() || last_end + 2 != text.size() || first_end > stride + 1) return false;
    for (std::size_t end = first_end; end <= last_end; end += stride) {
        if (text[end] != ']') return false;
    }
    return true;
}

/// For whole numbers or nothing between the delimiters, and a byte a cell.
bool decode_plain_fields(std::string_view text, const Notation& notation, std::span<std::uint8_t> cells) {
    const char* at = text.data();
    const char* const end = at + text.size();
    for (std::size_t i = 0;; ++i, ++at) {
        const char* const first = at;
        unsigned number = 0;
        for (; at < end && is_digit(*at); ++at) number = 10 * number + static_cast<unsigned>(*at - '0');
        const unsigned digit = at == first ? 0 : number + (notation.from_zero ? 1 : 0);
        if (digit > notation.side || std::cmp_greater(at - first, kLongestCell)) return false;
        cells[i] = static_cast<std::uint8_t>(digit);
        const bool is_last = i + 1 == cells.size();
        if (is_last || at == end || *at != notation.delimiter) return is_last && at == end;
    }
}

}  // namespace

unsigned number_of(std::string_view token) {
    unsigned whole = 0;
    std::size_t digits = 0;
    for (; digits < token.size() && is_digit(token[digits]); ++digits)
        whole = std::min(10 * whole + static_cast<unsigned>(token[digits] - '0'), CellParser::kOutOfRange);
    if (digits == token.size()) return digits > 0 ? whole : CellParser::kWord;
    if (token.size() > kLongestDecimal || token.find_first_of(".+-") == kNone) return CellParser::kWord;
    double value = 0;
    const auto [end, error] = fast_float::from_chars(token.data(), token.data() + token.size(), value);
    if (error != std::errc() || end != token.data() + token.size()) return CellParser::kWord;
    const bool is_whole = value >= 0 && value <= Shape::max_side && value == std::floor(value);
    return is_whole ? static_cast<unsigned>(value) : CellParser::kOutOfRange;
}

CellParser::CellParser(Notation notation) : notation_(std::move(notation)) {
    static constexpr auto kUsual = [] {
        std::array<std::uint16_t, 256> kinds{};
        for (char c = '0'; c <= 'z'; ++c) kinds[c] = is_alphanumeric(c) ? kInToken | kNotPlain | kInk : 0;
        kinds['-'] = kinds['+'] = kinds[':'] = kinds['='] = kNotPlain;
        kinds['.'] = kInToken | kCell | kInk;
        return kinds;
    }();
    kinds_ = kUsual;
    const auto set = [&](char c, std::size_t digit) {
        kinds_[static_cast<std::uint8_t>(c)] = static_cast<std::uint16_t>(kInToken | kCell | kInk | digit);
    };
    const std::string& symbols = notation_.symbols;
    if (!symbols.empty()) set('0', 0);
    // A letter matches in either case, unless the other one has a meaning of its own.
    for (std::size_t i = 0; i < symbols.size(); ++i) {
        if (is_letter(symbols[i])) set(static_cast<char>(symbols[i] ^ 32), i + 1);
    }
    for (const char mark : notation_.marks) set(mark, 0);
    for (std::size_t i = 0; i < symbols.size(); ++i) set(symbols[i], i + 1);
    // With dashes for blanks, only its corners tell a frame from an empty row.
    if (is_cell('-')) kinds_['+'] |= kInToken;
    if (notation_.has_blank_words) kinds_['-'] |= kInk;
    kinds_[' '] &= kInk ^ UINT16_MAX;
    if (notation_.has_character_cells())
        runs_ = find_symbol_runs(symbols, notation_.marks.empty() ? '.' : notation_.marks[0]);
}

bool CellParser::is_in_token(std::string_view text, std::size_t at) const {
    return (kind_of(text[at]) & kInToken) != 0 || ((kind_of(text[at]) & kNotPlain) != 0 && is_sign(text, at));
}

std::string_view CellParser::next_token(std::string_view& text) const {
    std::size_t begin = 0;
    while (begin < text.size() && !is_in_token(text, begin)) ++begin;
    std::size_t end = std::min(begin + 1, text.size());
    while (end < text.size() && is_in_token(text, end)) ++end;
    const std::string_view token = text.substr(begin, end - begin);
    // A dash right after a token is no sign, and must not look like the start of the text.
    text.remove_prefix(end < text.size() && text[end] == '-' ? end + 1 : end);
    if (token.size() <= kLongestCell || !is_cell('0') || (kinds_['.'] & 255) != 0) return token;
    // The full stop of a sentence is no blank.
    const bool has_stop = token.size() > kLeastCells && token.find('.') + 1 == token.size();
    return has_stop && side_for_cells(token.size(), Variant::latin) == 0 ? token.substr(0, token.size() - 1)
                                                                         : without_fraction(token);
}

unsigned CellParser::digit_of(std::string_view token) const {
    if (token.size() == 1 && is_cell(token[0])) return kind_of(token[0]) & 255;
    if (notation_.has_blank_words && is_blank_word(token)) return 0;
    if (std::ranges::all_of(token, [&](char c) { return (kind_of(c) & (kCell | 255)) == kCell; })) return 0;
    const unsigned number = notation_.symbols.empty() ? number_of(token) : kWord;
    if (number >= kOutOfRange) return number;
    const unsigned digit = notation_.from_zero ? number + 1 : number;
    return digit <= notation_.side ? digit : kOutOfRange;
}

std::size_t CellParser::count_ink(std::string_view text) const {
    return std::ranges::count_if(text, [&](char c) { return (kind_of(c) & kInk) != 0; });
}

/// 0 for a word. A number is none, though its numerals may be no symbols, and nor is a lone letter.
std::size_t CellParser::cells_in(std::string_view token) const {
    if (token.size() == 1 && is_letter(token[0])) return 1;
    if (!notation_.has_character_cells()) return digit_of(token) == kWord ? 0 : 1;
    const auto foreign = std::ranges::count_if(token, [&](char c) { return !is_cell(c) && !is_digit(c); });
    return kCellsForAForeignOne * foreign <= std::ssize(token) ? token.size() : 0;
}

/// Takes the whole numbers that follow, as far as only plain separators stand between them. A huge grid is
/// counted several times while its layout is sought, and this needs no branch for each token.
void CellParser::extend_over_numbers(Stretch& stretch, std::string_view& rest) const {
    std::size_t numbers = 0;
    std::size_t end = 0;
    for (std::size_t at = 1; at < rest.size() && (kind_of(rest[at]) == 0) != is_digit(rest[at]); ++at) {
        const bool ends_number = is_digit(rest[at - 1]) > is_digit(rest[at]);
        numbers += ends_number ? 1 : 0;
        end = ends_number ? at : end;
    }
    stretch = {{stretch.text.data(), rest.data() + end}, stretch.cells + numbers, stretch.tokens + numbers};
    rest.remove_prefix(end);
}

CellParser::Found CellParser::find_stretches(std::string_view text, std::size_t cells,
                                             std::size_t index) const {
    Found found{{}, 0};
    Stretch stretch;
    const auto end_stretch = [&] {
        const bool has_wanted = found.count > index;
        const bool is_wanted = stretch.cells >= cells && found.count++ == index;
        if (is_wanted || (!has_wanted && stretch.cells > found.stretch.cells)) found.stretch = stretch;
        stretch = {};
    };
    if (notation_.has_gaps_for_blanks()) {
        for_each_piece(stretch.text = text, notation_, [&](std::string_view /*piece*/) { ++stretch.cells; });
    } else {
        const std::string_view head = text.substr(0, kLongLine);
        for (std::string_view token; !(token = next_token(text)).empty();) {
            const std::size_t count = cells_in(token);
            const char* const begin = stretch.cells == 0 ? token.data() : stretch.text.data();
            if (count > 0) stretch = {{begin, &token.back() + 1}, stretch.cells + count, stretch.tokens + 1};
            const bool is_label = ends_label(token, text) &&
                                  (text[0] == '"' || std::ranges::count(head, text[0]) <= kMostLabels);
            if (count == 0 || is_label || notation_.spacing == Spacing::solid) end_stretch();
            if (stretch.cells > 0 && notation_.symbols.empty() && !text.empty() && kind_of(text[0]) == 0)
                extend_over_numbers(stretch, text);
        }
    }
    end_stretch();
    return found;
}

Stretch CellParser::trim(Stretch stretch, unsigned front, unsigned back) const {
    std::string_view& text = stretch.text;
    const auto drop_token = [&](std::string_view& from) {
        stretch.cells -= std::min(stretch.cells, cells_in(next_token(from)));
    };
    stretch.tokens -= std::min<std::size_t>(stretch.tokens, front + back);
    for (; front > 0; --front) drop_token(text);
    for (; back > 0; --back) {
        std::size_t begin = text.size();
        while (begin > 0 && !is_in_token(text, begin - 1)) --begin;
        while (begin > 0 && is_in_token(text, begin - 1)) --begin;
        std::string_view last = text.substr(begin);
        drop_token(last);
        text = text.substr(0, begin);
    }
    return stretch;
}

/// Calls `visit(token, digit)` for `count` cells after the first `skipped`.
template <class Visit>
void CellParser::for_each_cell(std::string_view stretch, std::size_t skipped, std::size_t count,
                               Visit visit) const {
    std::size_t at = 0;
    const auto put = [&](std::string_view token) {
        if (at++ - skipped < count) visit(token, digit_of(token));
    };
    if (notation_.has_gaps_for_blanks()) return for_each_piece(stretch, notation_, put);
    for (std::string_view token; !(token = next_token(stretch)).empty();) {
        const std::size_t width = notation_.has_character_cells() ? 1 : token.size();
        for (std::size_t i = 0; i < token.size(); i += width) put({&token[i], width});
    }
}

std::optional<std::string_view> CellParser::decode(std::string_view stretch, std::size_t skipped,
                                                   std::size_t count, Buffer& out) const {
    const std::size_t width = notation_.cell_bytes();
    std::uint8_t* cells = out.extend(count * width);
    std::optional<std::string_view> stray;
    for_each_cell(stretch, skipped, count, [&](std::string_view token, unsigned digit) {
        if (digit >= kOutOfRange && !stray) stray = token;
        cells[0] = static_cast<std::uint8_t>(digit);
        cells[width - 1] = static_cast<std::uint8_t>(digit >> 8 * (width - 1));
        cells += width;
    });
    return cells == out.data() + out.size() ? stray : stretch;
}

CellTally CellParser::tally(std::string_view stretch, std::size_t skipped, std::size_t count) const {
    CellTally tally{std::vector<std::size_t>(notation_.side + 1)};
    for_each_cell(stretch, skipped, count, [&](std::string_view token, unsigned digit) {
        if (digit >= kOutOfRange) return;
        ++tally.counts[digit];
        tally.ink += count_ink(token);
    });
    return tally;
}

bool CellParser::has_even_lists(std::string_view cells) const {
    const std::size_t first_end = cells.find(']');
    if (first_end == kNone || first_end + 1 == cells.size()) return true;
    if (has_rows_of_one_length(cells, first_end, notation_.side)) return true;
    std::size_t length = 0;
    for (bool is_first = true; !cells.empty(); is_first = false) {
        std::string_view list = cells.substr(0, cells.find(']'));
        cells.remove_prefix(std::min(list.size() + 1, cells.size()));
        const std::size_t start = list.rfind('[');
        if (start == kNone && !is_first) continue;
        list.remove_prefix(start + 1);
        const bool is_a_row = std::ranges::count(list, ',') + 1 == notation_.side;
        const std::size_t count = is_a_row ? notation_.side : find_stretches(list, SIZE_MAX).stretch.cells;
        if (count == 0) continue;
        if (length != 0 && count != length) return false;
        length = count;
    }
    // Lists that are shorter than a box is wide are places, such as [row, column].
    return length <= 1 || length * (length + 2) >= notation_.side;
}

bool CellParser::decode_plain(std::string_view text, std::size_t count, Buffer& out) const {
    if (text.size() < count) return false;
    const std::size_t bytes = count * notation_.cell_bytes();
    std::uint8_t* const cells = out.extend(notation_.has_character_cells() ? text.size() : bytes);
    bool fits = false;
    if (notation_.has_character_cells()) {
        fits = decode_plain_symbols(text, count, cells);
    } else if (notation_.spacing == Spacing::spaced) {
        fits = decode_numbers(text, count, notation_.from_zero ? 1 : 0, notation_.side, cells);
    } else if (notation_.spacing == Spacing::delimited && notation_.symbols.empty() && bytes == count) {
        fits = decode_plain_fields(text, notation_, {cells, count});
    }
    out.cut_at(fits ? cells + bytes : cells);
    return fits;
}

bool CellParser::decode_plain_symbols(std::string_view text, std::size_t count, std::uint8_t* cells) const {
    if (text.size() == count && runs_ &&
        decode_symbol_lines(as_bytes(text).data(), 1, count, count, "", *runs_, cells) == 1)
        return true;
    if (text.size() != count && notation_.spacing == Spacing::solid) return false;
    const std::uint16_t* const kinds = kinds_.data();
    std::size_t found = 0;
    unsigned all = 0;
#pragma GCC unroll 4
    for (const std::uint8_t character : as_bytes(text)) {
        const unsigned kind = kinds[character];
        cells[found] = static_cast<std::uint8_t>(kind);
        found += kind / kCell;
        all |= kind;
    }
    return found == count && (all & kNotPlain) == 0;
}

}  // namespace sudokugen::detail
