#include "sudokugen/render.hpp"

#include "formats/format.hpp"
#include "io/output_file.hpp"
#include "model/validity.hpp"
#include "pictures/pictures.hpp"
#include "support/fail.hpp"

namespace sudokugen {

void render(GridView grid, const Picture& picture, const RunOptions& options) {
    using namespace detail;
    const auto& [file, force] = picture;
    const bool is_svg = lower_suffix(file) == ".svg";
    if (!is_svg && lower_suffix(file) != ".png")
        fail_usage("a picture's name must end in .svg or .png, not '{}'", file.string());
    if (is_svg && grid.shape().side() > kLargestSvgSide) {
        fail_usage("SVG is for sides up to {}, not {}; use .png", kLargestSvgSide, grid.shape().side());
    }
    const Run run(options);
    require_valid(grid);
    if (is_svg) return write_whole_file(file, draw_svg(grid), force, run);
    OutputFile png(file, force, run);
    draw_png(grid, png, run);
    png.commit();
}

}  // namespace sudokugen
