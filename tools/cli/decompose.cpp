#include "options.hpp"
#include "sudokugen/paper_files.hpp"

namespace sudokugen::cli {

Command decompose_command() {
    constexpr const char* kKinds = "pi sigma";
    return {"decompose",
            "Split each grid into its n^2 layers",
            join({input_parameters(),
                  {{.names = "--as", .value = "KIND", .help = "pi (default) or sigma", .choices = kKinds}},
                  read_parameters(),
                  file_parameters()}),
            {"sudokugen decompose grids.txt --as sigma"},
            [=](const Arguments& arguments) {
                const bool as_pi = parse_word("--as", arguments.text("--as").value_or("pi"), kKinds) == 0;
                decompose_file(input_of(arguments), as_pi ? Object::pi : Object::sigma, output_of(arguments),
                               read_options_of(arguments), run_options_of(arguments));
                return 0;
            }};
}

}  // namespace sudokugen::cli
