#include "sudokugen/render.hpp"

#include <filesystem>
#include <string>

#include "options.hpp"

namespace sudokugen::cli {
namespace {

bool is_html(const std::filesystem::path& path) {
    std::string suffix = path.extension().string();
    for (char& c : suffix) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    return suffix == ".html" || suffix == ".htm";
}

int draw(const Arguments& arguments) {
    const Picture picture{arguments.all("--output").front(), arguments.has("--force")};
    ReadOptions known = read_options_of(arguments);
    if (is_html(picture.path)) {
        if (arguments.has("--index"))
            refuse("--index is for one picture; for pages, use --start and --count");
        take_slice(arguments, known);
        render_pages(input_of(arguments), picture, known, run_options_of(arguments));
        return 0;
    }
    if (arguments.has("--start") || arguments.has("--count"))
        refuse("--start and --count are for pages in .html; for one picture, use --index");
    render_file(input_of(arguments), count_of(arguments, "--index").value_or(0), picture, known,
                run_options_of(arguments));
    return 0;
}

}  // namespace

Command render_command() {
    return {"render",
            "Draw a grid or a puzzle as SVG or PNG, or lay puzzles out for printing",
            join({input_parameters(),
                  {{"-o,--output", "FILE",
                    "FILE.svg has digits, up to side 256; FILE.png has a colour for each digit; FILE.html "
                    "has pages of all the puzzles, and their answers",
                    true},
                   {"--index", "I", "For a picture: which of the file's grids, from 0 (default: 0)"},
                   {"--puzzles", "", "Where the file has both, draw the puzzle and not its solution"}},
                  slice_parameters(),
                  {force_parameter()},
                  read_parameters()}),
            {"sudokugen render grids.txt --index 4 -o grid.svg",
             "sudokugen render train.csv --start 100 -c 40 -o book.html",
             "sudokugen generate -n 12 | sudokugen render - -o grid.png"},
            draw};
}

}  // namespace sudokugen::cli
