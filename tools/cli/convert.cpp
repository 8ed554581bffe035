#include "options.hpp"

namespace sudokugen::cli {

Command convert_command() {
    return {"convert",
            "Rewrite grids or puzzles in another format",
            join({input_parameters(),
                  {puzzles_parameter()},
                  slice_parameters(),
                  read_parameters(true),
                  output_parameters(),
                  {blank_parameter()},
                  thread_parameters()}),
            {"sudokugen convert grids.txt -o grids.rank",
             "sudokugen convert collection.json --puzzles -o puzzles.csv",
             "sudokugen convert job --start 5e9 -c 100",
             "echo 0 | sudokugen convert - --from rank -n 3 --format pretty"},
            [](const Arguments& arguments) {
                ReadOptions known = read_options_of(arguments);
                take_slice(arguments, known);
                convert(input_of(arguments), output_of(arguments), known, run_options_of(arguments));
                return 0;
            }};
}

}  // namespace sudokugen::cli
