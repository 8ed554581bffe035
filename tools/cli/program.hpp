#pragma once

namespace sudokugen::cli {

/// All that the command does. Returns its exit code.
int run_program(int argc, char** argv);

}  // namespace sudokugen::cli
