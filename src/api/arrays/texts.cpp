// Grids in memory, to and from strings.
#include <algorithm>
#include <cstdint>
#include <cstring>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "api/arrays/batches.hpp"
#include "api/arrays/for_python.hpp"
#include "base/support/characters.hpp"
#include "base/support/fail.hpp"
#include "core/model/clues.hpp"
#include "storage/formats/cells/cell_reader.hpp"
#include "storage/formats/encoder.hpp"

namespace sudokugen::detail {
namespace {

constexpr std::string_view kAroundLines = " \t\r\n";

bool has_numbers(std::string_view line) {
    return line.find(' ') != std::string_view::npos;
}

std::size_t count_cells_in_line(std::string_view line) {
    return has_numbers(line) ? std::ranges::count(line, ' ') + 1 : line.size();
}

[[noreturn]] void refuse_line(std::size_t number, std::string_view fault) {
    fail_data(
        "string number {} {}; a grid is one line with a symbol for each cell, 1-9 then A-Z, or with numbers "
        "and single spaces, and a blank is . or 0",
        number, fault);
}

std::string describe_line(std::string_view line, Shape shape) {
    if (line.find('\n') != std::string_view::npos) return "has several lines";
    const auto is_ascii = [](char c) { return c >= ' ' && c <= '~'; };
    if (!std::ranges::all_of(line, is_ascii)) return "has a character that is no printable ASCII";
    const std::size_t count = count_cells_in_line(line);
    if (count != shape.cells())
        return fmt::format("has {} cells, where the first has {}", count, shape.cells());
    const std::string symbols = fmt::format(".0{}", kStandardSymbols.substr(0, shape.side()));
    const std::size_t stray = has_numbers(line) ? std::string_view::npos : line.find_first_not_of(symbols);
    if (stray == std::string_view::npos)
        return fmt::format("has a cell that is no number up to {}", shape.side());
    return fmt::format("has '{}', which is no digit at side {}", line[stray], shape.side());
}

}  // namespace

unsigned side_of_line(std::string_view line) {
    line = trimmed(line, kAroundLines);
    if (line.find('\n') != std::string_view::npos) refuse_line(0, "has several lines");
    const std::size_t count = count_cells_in_line(line);
    const unsigned side = side_for_cells(count, Variant::latin);
    if (side == 0) refuse_line(0, fmt::format("has {} cells, which make no square", count));
    return side;
}

void read_lines(Shape shape, std::span<const std::string_view> lines, std::span<std::uint8_t> cells,
                const RunOptions& options) {
    const CellReader symbols(shape, spelling_for(shape, "", "."));
    const CellReader numbers(shape, {"", '.'});
    for_each_batch(shape, lines.size(), options,
                   [&](std::size_t begin, std::size_t size, const Run& /*run*/) {
                       Buffer with_slack;
                       Buffer read;
                       for (std::size_t i = begin; i < begin + size; ++i) {
                           if (lines[i].data() == nullptr) {
                               std::memset(read.extend(shape.grid_bytes()), 0, shape.grid_bytes());
                               continue;
                           }
                           with_slack.resize(0);
                           with_slack.append(trimmed(lines[i], kAroundLines));
                           const std::string_view line = as_text(with_slack.bytes());
                           if (!(line.size() == shape.cells() ? symbols : numbers).read(line, read))
                               refuse_line(i, describe_line(line, shape));
                       }
                       std::memcpy(&cells[begin * shape.grid_bytes()], read.data(), read.size());
                   });
}

std::vector<std::string> write_texts(const Batch& grids, Format format, const RunOptions& options) {
    if (format != Format::line && format != Format::grid && format != Format::pretty)
        fail_usage("`Encoding::format` must be line, grid or pretty for text, not {}", to_string(format));
    require_whole_grids(grids);
    const Shape shape = grids.shape;
    const std::unique_ptr<Encoder> encoder =
        make_encoder({.shape = shape, .payload = Payload::puzzles, .has_given_regions = true},
                     {format, "", "", Compression::none});
    std::vector<std::string> texts(grids.size());
    for_each_batch(
        shape, texts.size(), options, [&](std::size_t begin, std::size_t size, const Run& /*run*/) {
            const Batch some = slice(grids, begin, size);
            require_digits(some);
            require_sound_regions(some);
            Buffer with_slack;
            with_slack.append(some.bytes);
            Buffer text;
            for (std::size_t i = 0; i < size; ++i) {
                // Each is a file's first, so that no empty line goes before it.
                const RecordSpan one{
                    .shape = shape, .count = 1, .puzzles = with_slack.data() + i * shape.grid_bytes()};
                text.resize(0);
                encoder->encode({.records = one, .layers = encoder->layers()}, text);
                texts[begin + i] = as_text(text.bytes().first(text.size() - 1));
            }
        });
    return texts;
}

}  // namespace sudokugen::detail
