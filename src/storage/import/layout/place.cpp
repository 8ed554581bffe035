#include "storage/import/layout/place.hpp"

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <numeric>

namespace sudokugen::detail {
namespace {

/// Such as "Grid 1000" or "set-02-08, 330 clues", whose numerals would fit as a row.
bool is_numbered_title(std::string_view text, std::string_view cells) {
    const auto letters = std::find_if_not(text.data(), cells.data(), is_letter) - text.data();
    const bool ends_in_word = is_letter(text.back()) && &text.back() != &cells.back();
    return letters > kLongestRowName && (ends_in_word || (is_decimal(cells) && cells.size() < kLongNumber));
}

}  // namespace

std::size_t Place::least_cells() const {
    if (notation.spacing != Notation::Spacing::solid) return least_of(cells());
    // One stray character leaves half of a token, which no seed or hash may be as long as.
    return std::min(std::max(cells() / 2, kLongestNumber + 1), std::max(cells(), kLeastCells) - kSlip);
}

bool Place::overlaps(const Place& other) const {
    if (field + fields <= other.field || other.field + other.fields <= field) return false;
    const auto is_solid = [](const Place& p) { return p.notation.spacing == Notation::Spacing::solid; };
    if (fields > 1 || other.fields > 1 || is_solid(*this) != is_solid(other) || stretches != other.stretches)
        return true;
    if (stretch != other.stretch) return false;
    if (halves != other.halves || half == other.half || extras() != other.extras()) return true;
    // Rows side by side may each have a label.
    return front != other.front && (is_whole || (half == 0) == (front > other.front));
}

bool has_empty_place(std::string_view cells, char delimiter) {
    if (cells.starts_with(delimiter) || cells.ends_with(delimiter)) return true;
    std::uint8_t is_doubled = 0;  // With no early exit, vector code can look.
    for (std::size_t i = 1; i < cells.size(); ++i)
        is_doubled |= static_cast<std::uint8_t>(int{cells[i - 1] == delimiter} & int{cells[i] == delimiter});
    return is_doubled != 0;
}

CellFields::CellFields(const TextRecord& record, std::size_t first) : begin(first) {
    for (bool has_gap = false; begin + size < record.fields.size(); ++size) {
        const std::string_view field = trimmed(record.fields[begin + size], " \t\r\"'");
        const unsigned number = field.size() <= 1 || is_blank_word(field) ? 0 : number_of(field);
        const bool is_decimal_cell = number < CellParser::kOutOfRange && !is_decimal(field);
        if (number == CellParser::kWord || (field.size() >= kLongNumber && !is_decimal_cell)) break;
        has_gap = has_gap || (unpadded < size && !field.empty());
        if (has_gap || !field.empty()) unpadded = size + 1;
    }
}

std::string_view PlaceReader::text_in(const TextRecord& record) const {
    if (record.fields.size() <= place_.field) return {};
    const std::string_view first = record.fields[place_.field];
    if (place_.fields > 1) {
        const std::size_t end = std::min(place_.field + place_.fields, record.fields.size());
        return {first.data(), record.fields[end - 1].data() + record.fields[end - 1].size()};
    }
    if (first.size() == place_.cells() && first.front() > '"' && first.back() > '"') return first;
    // A space at either end can be a blank, or stand beside one.
    const bool keeps_spaces = parser_.is_cell(' ') || place_.notation.has_gaps_for_blanks();
    const std::string_view bare = trimmed(first, " \t\r\n");
    if (bare.size() >= 2 && bare.front() == '"' && bare.back() == '"') return bare.substr(1, bare.size() - 2);
    return keeps_spaces && !bare.starts_with('[') ? first : bare;
}

Fit PlaceReader::read(const TextRecord& record, Buffer& out) const {
    const std::size_t before = out.size();
    Fit fit = decode(record, out);
    const bool has_punctuation = fit.text.size() > fit.count;
    if (fit.fits() && place_.is_whole && has_punctuation && !parser_.has_even_lists(fit.text)) {
        out.resize(before);
        fit.kind = Fit::Kind::uneven_lists;
    }
    return fit;
}

/// For a text that lacks so many blanks at its ends.
bool PlaceReader::decode_padded(std::string_view text, std::size_t before, std::size_t after,
                                Buffer& out) const {
    std::memset(out.extend(before), 0, before);
    if (!parser_.decode_plain(text, text.size(), out)) {
        out.resize(out.size() - before);
        return false;
    }
    std::memset(out.extend(after), 0, after);
    return true;
}

Fit PlaceReader::decode(const TextRecord& record, Buffer& out) const {
    const std::string_view text = text_in(record);
    const std::size_t cells = place_.cells();
    if (place_.fields > 1 && record.fields.size() != place_.record_fields) {
        // A cell too many or too few would shift its neighbours into the grid. A note that only some rows
        // have, or a last separator among cells that are never empty, shifts nothing.
        const CellFields run(record, place_.field);
        if (run.size != cells + place_.back && (run.unpadded != cells || run.size < cells + place_.back))
            return {run.size == 0 ? Fit::Kind::absent : Fit::Kind::other_cells,
                    run.size - std::min<std::size_t>(run.size, place_.back), text};
    }
    if (place_.is_plain() && parser_.decode_plain(text, cells, out)) return {Fit::Kind::fits, cells, text};
    if (text.empty() || (place_.fields == 1 && is_blank_word(text))) return {Fit::Kind::absent};

    const std::string_view number = without_fraction(text);
    const std::size_t lost = place_.notation.restores_zeros ? count_lost_zeros(number, cells) : 0;
    if (lost > 0 && decode_padded(number, lost, 0, out)) return {Fit::Kind::fits, cells, text};
    const bool is_trimmed = place_.notation.is_trimmed && !place_.is_whole && text.size() < cells;
    if (is_trimmed && decode_padded(text, 0, cells - text.size(), out)) return {Fit::Kind::fits, cells, text};
    if (const auto token = decode_at_an_end(text, out)) return {Fit::Kind::fits, cells, *token};
    return search(text, out);
}

/// A short cut for a grid in one token, with a space and a label or a rating too short for another grid.
std::optional<std::string_view> PlaceReader::decode_at_an_end(std::string_view text, Buffer& out) const {
    const std::size_t cells = place_.cells();
    if (place_.notation.spacing != Notation::Spacing::solid || !place_.is_one_field() ||
        parser_.is_cell(' ') || text.size() <= cells || text.size() - cells >= place_.least_cells())
        return std::nullopt;
    const std::size_t last = text.size() - cells;
    if (text[last - 1] == ' ' && parser_.decode_plain(text.substr(last), cells, out))
        return text.substr(last);
    if (text[cells] == ' ' && parser_.decode_plain(text.substr(0, cells), cells, out))
        return text.substr(0, cells);
    return std::nullopt;
}

Fit PlaceReader::search(std::string_view text, Buffer& out) const {
    const std::size_t cells = place_.cells();
    const bool is_solid = place_.notation.spacing == Notation::Spacing::solid;
    const std::size_t least = place_.stretches > 1 || is_solid ? place_.least_cells() : cells;
    const CellParser::Found found = parser_.find_stretches(text, least, place_.stretch);
    // A puzzle may have lost the solution after it.
    if (found.count == 1 && place_.stretch == 1) return {Fit::Kind::absent, 1};
    if (found.count > place_.stretches || (found.count > 1 && found.count < place_.stretches))
        return {Fit::Kind::other_stretches, found.count};
    if (!place_.is_whole && found.count > 0 && is_numbered_title(text, found.stretch.text))
        return {Fit::Kind::absent};

    Stretch stretch = found.stretch;
    if (place_.fields == 1) stretch = parser_.trim(stretch, place_.front, place_.back);
    // One foreign character makes a word of a short run of cells.
    if (stretch.cells < cells && place_.is_plain() && place_.notation.spacing == Notation::Spacing::glued &&
        std::ranges::any_of(text, [&](char c) { return is_letter(c) && !parser_.is_cell(c); }) &&
        is_near(parser_.count_ink(text), cells))
        stretch = {text, parser_.count_ink(text)};
    if (stretch.cells != place_.halves * cells) return {Fit::Kind::other_cells, stretch.cells, stretch.text};
    const std::size_t before = out.size();
    std::optional<std::string_view> stray;
    const bool has_failed_as_plain = place_.is_plain() && stretch.text.size() == text.size();
    if (place_.halves > 1 || has_failed_as_plain || !parser_.decode_plain(stretch.text, cells, out))
        stray = parser_.decode(stretch.text, place_.half * cells, cells, out);
    // With a stretch missing, what is left may be the solution and not the puzzle.
    const bool is_in_turn = found.count >= place_.stretches || place_.stretches == 1 ||
                            std::ranges::count(out.bytes().subspan(before), 0) > 0;
    if (!stray && is_in_turn) return {Fit::Kind::fits, cells, stretch.text};
    out.resize(before);
    return stray ? Fit{Fit::Kind::foreign, stretch.cells, stretch.text, *stray}
                 : Fit{Fit::Kind::other_stretches, found.count};
}

std::optional<NearMiss> PlaceReader::near_miss(const Fit& fit) const {
    const std::size_t cells = place_.cells();
    const std::size_t wanted = place_.halves * cells;
    if (!fit.has_cells() || !is_near(fit.count, wanted, place_.is_whole ? kSlip : 1)) return std::nullopt;
    NearMiss miss{parser_.tally(fit.text, place_.half * cells, cells), 0, 0};
    const std::size_t lost = wanted - std::min(fit.count, wanted);
    const std::size_t known = std::min(std::reduce(miss.counts.begin(), miss.counts.end()) + lost, cells);
    miss.slips = std::max(fit.count, wanted) - wanted + lost + cells - known;
    // What a digit has more than its share is no sign of a grid either.
    for (std::size_t digit = 1; digit < miss.counts.size(); ++digit)
        miss.clues += std::min(miss.counts[digit], cells / place_.notation.side);
    return miss.clues + miss.counts[0] + lost >= least_of(cells) ? std::optional(miss) : std::nullopt;
}

}  // namespace sudokugen::detail
