#include "storage/import/layout/odd_blank.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <memory>
#include <string_view>

#include "storage/io/piecewise_source.hpp"

namespace sudokugen::detail {
namespace {

constexpr std::size_t kLongestBlank = 16;
constexpr std::size_t kRecordsTried = 4;
/// What may stand between cells. Any of these may be the blank instead, so fewer and fewer are tried.
constexpr std::array<std::string_view, 3> kSeparatorSets = {" \t\r\n,;|[]()\"'", " \t\r\n,[]\"", "\""};

/// The shortest text of which this is a repetition.
std::string_view root_of(std::string_view text) {
    for (std::size_t size = 1; size <= std::min(kLongestBlank, text.size() / 2); ++size) {
        if (text.size() % size == 0 && text.substr(size) == text.substr(0, text.size() - size))
            return text.substr(0, size);
    }
    return text;
}

/// The commonest piece between separators that is no cell. Where cells are glued, they separate too.
std::string_view commonest_other(std::string_view text, std::string_view separators, const CellParser& parser,
                                 bool is_glued) {
    const auto separates = [&](char c) {
        return is_one_of(c, separators) || (is_glued && parser.is_cell(c));
    };
    std::map<std::string_view, std::size_t> counts;
    for (std::size_t begin = 0, end = 0; begin < text.size(); begin = ++end) {
        while (end < text.size() && !separates(text[end])) ++end;
        const std::string_view piece = text.substr(begin, end - begin);
        if (piece.empty() || parser.digit_of(piece) < CellParser::kOutOfRange) continue;
        const std::string_view token = is_glued ? root_of(piece) : piece;
        if (token.size() <= kLongestBlank) counts[token] += piece.size() / token.size();
    }
    const auto most = std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; });
    return most == counts.end() ? std::string_view() : most->first;
}

/// Returns how many tokens it has replaced.
std::size_t append_respelled(std::string_view text, std::string_view token, std::string_view usual,
                             Buffer& out) {
    // A number must not be taken out of a longer one.
    const bool is_number = std::ranges::any_of(token, is_digit);
    const auto is_in_number = [&](std::size_t at) {
        return at < text.size() && (is_digit(text[at]) || is_one_of(text[at], "-."));
    };
    std::size_t done = 0;
    std::size_t count = 0;
    for (std::size_t at = text.find(token); at != kNone; at = text.find(token, at + token.size())) {
        if (is_number && (is_in_number(at - 1) || is_in_number(at + token.size()))) continue;
        out.append(text.substr(done, at - done));
        out.append(usual);
        done = at + token.size();
        ++count;
    }
    out.append(text.substr(done));
    return count;
}

/// Whether the text, once respelled, has some of the solution's cells and the token for all the others.
bool is_puzzle_of(const Buffer& solution, std::string_view text, const OddBlank& blank,
                  const CellParser& parser) {
    Buffer respelled;
    const std::size_t tokens = append_respelled(text, blank.token, {&blank.usual, 1}, respelled);
    const std::size_t count = parser.notation().grid_cells();
    const Stretch stretch = parser.find_stretches(as_text(respelled.bytes()), count).stretch;
    Buffer cells;
    if (stretch.cells != count || !parser.has_even_lists(stretch.text) ||
        parser.decode(stretch.text, 0, count, cells))
        return false;
    const std::size_t width = parser.notation().cell_bytes();
    std::size_t clues = 0;
    for (std::size_t at = 0; at < cells.size(); at += width) {
        const auto cell = cells.bytes().subspan(at, width);
        if (cell.front() == 0 && cell.back() == 0) continue;
        if (!std::ranges::equal(cell, solution.bytes().subspan(at, width))) return false;
        ++clues;
    }
    return clues > 0 && clues < count && tokens >= count - clues;
}

/// There may be several: both `MASK` and `[MASK]` fit a puzzle that has the latter.
std::vector<OddBlank> find_in(std::string_view text, std::size_t field, const Buffer& solution,
                              const CellParser& parser) {
    const Notation& notation = parser.notation();
    std::vector<OddBlank> blanks;
    if (text.size() < notation.grid_cells()) return blanks;
    for (const std::string_view separators : kSeparatorSets) {
        for (const bool is_glued : {false, true}) {
            if (is_glued && !notation.has_character_cells()) continue;
            const OddBlank blank{
                field, std::string(commonest_other(text.substr(0, kGlance), separators, parser, is_glued)),
                notation.zero_is_a_digit() ? '.' : '0'};
            const bool is_new = std::ranges::count(blanks, blank.token, &OddBlank::token) == 0;
            if (is_new && !blank.token.empty() && is_puzzle_of(solution, text, blank, parser))
                blanks.push_back(blank);
        }
    }
    return blanks;
}

/// The text of an input, with a usual blank for a token.
class RespelledSource : public PiecewiseSource {
public:
    RespelledSource(Input input, std::string token, std::string usual)
        : input_(std::move(input)), token_(std::move(token)), usual_(std::move(usual)) {}

private:
    /// A piece ends at a character that is in no token and no number, unless there is none.
    void make_piece() override {
        std::string_view text = input_.peek_text(kGlance);
        const std::size_t end =
            text.size() < kGlance ? kNone : text.find_last_not_of(token_ + "0123456789.-");
        if (end != kNone) text = text.substr(0, end + 1);
        append_respelled(text, token_, usual_, piece());
        input_.skip(text.size());
    }

    Input input_;
    std::string token_;
    std::string usual_;
};

}  // namespace

void respell_given_blank(Input& input, ReadOptions& options) {
    const std::string token = options.blank;
    const bool is_printable =
        std::ranges::none_of(token, [](char c) { return static_cast<unsigned char>(c) <= ' '; });
    if (token.size() <= 1 || token.size() > kLongestBlank || is_blank_word(token) || !is_printable) return;
    // Unless the size is given too, such a number may be a digit.
    if (is_decimal(token) && (!options.shape || number_of(token) <= options.shape->side())) return;
    options.blank = is_digit(token.back()) ? "-1" : ".";
    input = Input(std::make_unique<RespelledSource>(std::move(input), token, options.blank));
}

void OddBlank::respell(TextRecord& record) const {
    if (field >= record.fields.size() || record.fields[field].find(token) == kNone) return;
    Buffer& copy = record.copies.emplace_back();
    append_respelled(record.fields[field], token, {&usual, 1}, copy);
    record.fields[field] = as_text(copy.bytes());
}

std::vector<OddBlank> find_odd_blanks(std::span<const TextRecord> records, const Place& solutions) {
    const PlaceReader reader(solutions);
    Notation with_separators = solutions.notation;
    with_separators.spacing =
        solutions.notation.symbols.empty() ? Notation::Spacing::spaced : Notation::Spacing::glued;
    const CellParser parser(with_separators);
    std::size_t tried = 0;
    for (const TextRecord& record : records) {
        Buffer solution;
        const Fit fit = record.may_hold_grid() ? reader.read(record, solution) : Fit{Fit::Kind::absent};
        if (!fit.fits()) continue;
        bool has_long_text = false;
        for (std::size_t field = 0; field < record.fields.size(); ++field) {
            const std::string_view text = record.fields[field];
            std::array<std::string_view, 2> parts = {text};
            if (field == solutions.field) {
                const auto begin = static_cast<std::size_t>(fit.text.data() - text.data());
                parts = {text.substr(0, begin), text.substr(begin + fit.text.size())};
            }
            for (const std::string_view part : parts) {
                has_long_text = has_long_text || part.size() >= solutions.cells();
                if (std::vector<OddBlank> blanks = find_in(part, field, solution, parser); !blanks.empty())
                    return blanks;
            }
        }
        if (has_long_text && ++tried == kRecordsTried) break;
    }
    return {};
}

}  // namespace sudokugen::detail
