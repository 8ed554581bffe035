#include "program.hpp"

int main(int argc, char** argv) {
    return sudokugen::cli::run_program(argc, argv);
}
