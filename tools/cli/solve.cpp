#include <optional>

#include "console.hpp"
#include "options.hpp"
#include "progress.hpp"
#include "solve_summary.hpp"
#include "wording.hpp"

namespace sudokugen::cli {
namespace {

int solve_puzzles(const Arguments& arguments) {
    Progress progress(std::nullopt, "puzzles");
    SolveOptions what{
        .read = read_options_of(arguments),
        .limit = count_of(arguments, "--limit", 1).value_or(arguments.has("--all") ? kLargest : 2),
        .on_problem = [&](const Problem& problem) { progress.interrupt(to_string(in_our_words(problem))); },
        .all = arguments.has("--all"),
        .rate = arguments.has("--rate")};
    if (const auto time = arguments.text("--timeout-each"))
        what.timeout_each = parse_duration("--timeout-each", *time);
    const RunOptions options = watched_options_of(arguments, progress);
    const SolveReport report = solve_file(input_of(arguments), output_of(arguments), what, options);

    if (!arguments.has("--quiet")) progress.interrupt(summary_of(report, what.limit > 1));
    if (report.undecided > 0) return static_cast<int>(ErrorKind::budget);
    return report.none == 0 ? 0 : static_cast<int>(ErrorKind::invalid_data);
}

}  // namespace

Command solve_command() {
    return {
        "solve",
        "Solve puzzles, count their solutions and grade them",
        join({input_parameters(),
              {{"--limit", "K", "Count solutions up to K (default: 2; with --all, no limit)"},
               {"--all", "", "Write every solution, each with its puzzle's number where the format has room"},
               {"--rate", "", "Add the column rating, of the work for a person (default format: csv)"},
               {"--timeout-each", "TIME",
                "Leave a puzzle undecided after TIME, go on, and end with exit code 4"}},
              transform_parameters(Format::dimacs)}),
        {"sudokugen solve puzzles.txt -o solved.csv",
         "sudokugen puzzles --any-solutions --clues 30 | sudokugen solve - --limit 1e6 --format csv"},
        solve_puzzles};
}

}  // namespace sudokugen::cli
