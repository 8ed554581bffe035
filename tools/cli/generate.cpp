#include <optional>

#include "making.hpp"

namespace sudokugen::cli {

Command generate_command() {
    return {"generate",
            "Make random grids",
            making_parameters("grids", Format::dimacs),
            {"sudokugen generate -c 1e6 --seed 1 -o grids.txt", "sudokugen generate -n 4 --format pretty",
             "sudokugen generate -c 1e9 --unique --seed 1 --format packed --out-dir job",
             "sudokugen generate --variant latin --side 10 --method exact --format grid",
             "sudokugen generate -n 6 --method las-vegas --timeout 10s --stats"},
            [](const Arguments& arguments) { return make(arguments, std::nullopt); }};
}

}  // namespace sudokugen::cli
