#include "storage/import/plain_lines.hpp"

#include <algorithm>
#include <numeric>

#include "core/model/clues.hpp"

namespace sudokugen::detail {
namespace {

using namespace std::string_view_literals;

/// With two fields a run is short, since the work on one is lost from where the other stops.
constexpr std::size_t kLongestRunOfTwoFields = 32;

/// How many of the lines start with a number of this width, and the separator.
std::size_t count_indexed(const char* line, std::size_t count, std::size_t stride, std::size_t width,
                          char separator) {
    for (std::size_t i = 0; i < count; ++i, line += stride) {
        if (!is_decimal({line, width}) || line[width] != separator) return i;
    }
    return count;
}

}  // namespace

std::optional<PlainLines> PlainLines::of(const RecordParser& parser, char separator) {
    const Layout& layout = parser.layout();
    const std::optional<SymbolRuns>& runs = parser.main().parser().runs();
    const std::size_t fields = std::max<std::size_t>(layout.fields, 1);
    const auto is_plain = [&](const Place& place) {
        return place.is_one_field() && place.notation == layout.main.notation && place.field < fields;
    };
    const bool has_lines =
        layout.container == Container::Kind::lines || layout.container == Container::Kind::table;
    if (!has_lines || !runs || layout.odd_blank || layout.regions_field || !is_plain(layout.main))
        return std::nullopt;

    PlainLines lines(layout, *runs, separator);
    const std::optional<Place>& second = layout.solution ? layout.solution : layout.passed_over;
    lines.has_pairs_ = second && fields == 2 && is_plain(*second);
    lines.has_index_ = !second && fields == 2 && layout.main.field == 1 && layout.uses.at(0).is_defined;
    return lines.has_pairs_ || lines.has_index_ || (!second && fields == 1) ? std::optional(lines)
                                                                            : std::nullopt;
}

bool PlainLines::read(Splitter& splitter, Bookkeeper& books, Block& block) const {
    const char* const start = splitter.rest.data();
    const std::uint64_t first_line = splitter.lines + 1;
    const char* end = start;
    for (;;) {
        if (!layout_->main.is_whole && splitter.rest.starts_with('\n')) {
            splitter.rest.remove_prefix(1);
            block.add_gap(++splitter.lines);
        }
        const std::size_t count = read_run(splitter.rest, block);
        if (count == 0) break;
        block.lines.resize(block.count += count);
        std::iota(block.lines.end() - std::ptrdiff_t(count), block.lines.end(), splitter.lines + 1);
        splitter.lines += count;
        end = splitter.rest.data();
    }
    if (end != start) books.strike({start, end}, first_line);
    return end != start;
}

/// Takes lines of one length off the text, and returns how many.
std::size_t PlainLines::read_run(std::string_view& text, Block& block) const {
    std::size_t index = 0;
    while (has_index_ && index < text.size() && is_digit(text[index])) ++index;
    if (index > longest_index(layout_->main.notation.side)) return 0;
    const std::size_t first = has_index_ ? index + 1 : 0;
    const std::size_t end = first + (has_pairs_ ? 2 * block.entry_bytes + 1 : block.entry_bytes);
    if (text.size() <= end || text[end] > '\r') return 0;
    const std::string_view ending = text[end] == '\r' ? "\r\n"sv : "\n"sv;
    const std::size_t stride = end + ending.size();

    std::size_t count = static_cast<std::uint32_t>(text.size()) / static_cast<std::uint32_t>(stride);
    if (has_pairs_ || has_index_) count = std::min(count, kLongestRunOfTwoFields);
    if (has_index_) count = count_indexed(text.data(), count, stride, index, separator_);
    count = decode(as_bytes(text).data() + first, count, stride, ending, block);
    text.remove_prefix(count * stride);
    return count;
}

/// Appends the cells of the first lines that fit, and returns how many those are.
std::size_t PlainLines::decode(const std::uint8_t* first, std::size_t count, std::size_t stride,
                               std::string_view ending, Block& block) const {
    const std::size_t length = block.entry_bytes;
    Buffer& out = layout_->spec.main_cells(block);
    // Puzzles that are passed over lie behind the grids, and their slack, until they have been checked.
    const std::size_t behind = count * length + Buffer::kSlack;
    std::uint8_t* const cells = out.extend(count * length + (layout_->passed_over ? behind : 0));
    if (!has_pairs_) {
        count = decode_symbol_lines(first, count, stride, length, ending, runs_, cells);
        out.cut_at(cells + count * length);
        return count;
    }
    std::uint8_t* const others = layout_->solution ? block.grids.extend(count * length) : cells + behind;
    const bool is_main_first = layout_->main.field == 0;
    count = decode_symbol_lines(first, count, stride, length, {&separator_, 1}, runs_,
                                is_main_first ? cells : others);
    count = decode_symbol_lines(first + length + 1, count, stride, length, ending, runs_,
                                is_main_first ? others : cells);
    if (layout_->solution) {
        block.grids.cut_at(others + count * length);
    } else if (!agrees_with({cells, count * length}, others)) {
        std::size_t agreeing = 0;
        while (agrees_with({cells + agreeing * length, length}, others + agreeing * length)) ++agreeing;
        count = agreeing;
    }
    out.cut_at(cells + count * length);
    return count;
}

}  // namespace sudokugen::detail
