#include "sudokugen/render.hpp"

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string_view>

#include "api/files/find_grid.hpp"
#include "api/pictures/pictures.hpp"
#include "base/support/fail.hpp"
#include "core/model/clues.hpp"
#include "core/model/validity.hpp"
#include "storage/formats/format.hpp"
#include "storage/formats/reader.hpp"
#include "storage/io/output_file.hpp"

namespace sudokugen {

namespace {

void draw(GridView grid, std::string_view symbols, const Picture& picture, const RunOptions& options) {
    using namespace detail;
    const auto& [file, force] = picture;
    const bool is_svg = lower_suffix(file) == ".svg";
    if (!is_svg && lower_suffix(file) != ".png")
        fail_usage(
            "a picture's name must end in .svg or .png, not '{}'; pages of a file's puzzles end in .html",
            file.string());
    if (is_svg && grid.shape().side() > kLargestSvgSide) {
        fail_usage("SVG is for sides up to {}, not {}; use .png", kLargestSvgSide, grid.shape().side());
    }
    const Run run(options);
    if (!has_blanks(grid)) require_valid(grid);
    if (const auto clash = has_blanks(grid) ? find_clash(grid) : std::nullopt)
        fail_data("not a {} puzzle: {}", grid.shape().variant() == Variant::latin ? "Latin square" : "Sudoku",
                  *clash);
    if (is_svg) return write_whole_file(file, draw_svg(grid, symbols), force, run);
    OutputFile png(file, force, run);
    draw_png(grid, png, run);
    png.commit();
}

}  // namespace

void render(GridView grid, const Picture& picture, const RunOptions& options) {
    draw(grid, {}, picture, options);
}

void render_file(const std::filesystem::path& path, std::uint64_t index, const Picture& picture,
                 const ReadOptions& known, const RunOptions& options) {
    using namespace detail;
    const FoundGrid found = find_grid(path, index, known, true, options);
    draw(found.grid, known.alphabet, picture, options);
    if (found.has_unread_puzzle && !known.column && known.column_name.empty())
        remark(known,
               message("the picture shows a puzzle's solution; `ReadOptions::puzzles` draws the puzzle"));
    if (has_blanks(found.grid) && lower_suffix(picture.path) == ".png")
        remark(
            known,
            message(
                "a PNG has colours and no digits, so nobody can solve the puzzle from it; .svg has digits"));
}

}  // namespace sudokugen
