#include "options.hpp"
#include "sudokugen/paper_files.hpp"

namespace sudokugen::cli {

Command decompose_command() {
    return {"decompose",
            "Split each grid into its layers, one for each digit",
            join({input_parameters(),
                  {{.names = "--as",
                    .value = "KIND",
                    .help = "pi (default) or sigma; for a Latin square, a permutation or its matrix",
                    .choices = "pi sigma"}},
                  read_parameters(),
                  file_parameters()}),
            {"sudokugen decompose grids.txt --as sigma"},
            [](const Arguments& arguments) {
                const Object as = choice_of(arguments, "--as", parse_object).value_or(Object::pi);
                decompose_file(input_of(arguments), as, output_of(arguments), read_options_of(arguments),
                               run_options_of(arguments));
                return 0;
            }};
}

}  // namespace sudokugen::cli
