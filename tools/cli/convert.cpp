#include "options.hpp"

namespace sudokugen::cli {

Command convert_command() {
    return {"convert",
            "Rewrite grids in another format",
            join({input_parameters(), read_parameters(true), output_parameters(), thread_parameters()}),
            {"sudokugen convert grids.txt -o grids.rank",
             "echo 0 | sudokugen convert - --from rank -n 3 --format pretty"},
            [](const Arguments& arguments) {
                convert(input_of(arguments), output_of(arguments), read_options_of(arguments),
                        run_options_of(arguments));
                return 0;
            }};
}

}  // namespace sudokugen::cli
