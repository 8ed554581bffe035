#include <string>

#include "making.hpp"

namespace sudokugen::cli {
namespace {

Clues clues_of(const std::string& text, Shape shape) {
    if (text.find('%') != std::string::npos) return clues_in_percent(text, shape);
    const auto [least, most] = parse_span("--clues", text, 0, kLargest);
    return {least, most};
}

int make_puzzles(const Arguments& arguments) {
    Digging digging{.difficulty = choice_of(arguments, "--difficulty", parse_grade),
                    .symmetry = choice_of(arguments, "--symmetry", parse_symmetry).value_or(Symmetry::none),
                    .any_solutions = arguments.has("--any-solutions"),
                    .balanced = arguments.has("--balanced"),
                    .replace_after = count_of(arguments, "--replace-after", 1),
                    .rate = arguments.has("--rate")};
    if (const auto text = arguments.text("--rating")) {
        const auto [least, most] = parse_span("--rating", *text, 0, kLargest);
        digging.rating = Ratings{least, most};
    }
    if (const auto text = arguments.text("--clues"))
        digging.clues = clues_of(*text, shape_to_make(arguments));
    return make(arguments, digging);
}

}  // namespace

Command puzzles_command() {
    return {
        "puzzles",
        "Make random puzzles with one solution",
        join(
            {{{.names = "--difficulty",
               .value = "GRADE",
               .help = "easy, medium, hard, expert, or for some sizes extreme (default: any)",
               .choices = "easy medium hard expert extreme"},
              {"--rate", "", "Add the column rating, of the work for a person (default format: csv)"},
              {"--rating", "A..B",
               "Only puzzles whose rating is from A to B, such as 50..55; in a table, implies --rate"},
              {"--clues", "K",
               "Exactly K clues, a share of the cells such as 40%, or a range such as 30..35 (default: as "
               "few as digging leaves)"},
              {.names = "--symmetry",
               .value = "KIND",
               .help = "Where the clues stand: none (default), rotate180, rotate90, mirror, flip or diagonal",
               .choices = "none rotate180 rotate90 mirror flip diagonal"},
              {"--any-solutions", "", "Just keep --clues random cells, which may leave several solutions"},
              {"--balanced", "",
               "With --any-solutions: as many clues in each row, column and box, within one"},
              {"--replace-after", "K",
               "Take a spare grid after K failed attempts on one; the solutions are then not uniform"},
              blank_parameter()},
             making_parameters("puzzles", Format::rank)}),
        {"sudokugen puzzles -c 1e6 --seed 1 -o train.csv",
         "sudokugen puzzles --difficulty hard --symmetry rotate180 --format pretty",
         "sudokugen puzzles -c 40 --rating 50..55 --symmetry rotate180 -o chapter.csv",
         "sudokugen puzzles --variant latin --side 30 --any-solutions --balanced --clues 64% -o holes.cnf",
         "sudokugen puzzles -c 1e8 --clues 30..35 --seed 1 --format npy --out-dir job"},
        make_puzzles};
}

}  // namespace sudokugen::cli
