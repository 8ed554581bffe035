// What share of writing one file is serial: the processor time of the step that takes the blocks in order,
// against that of the whole thread. Waiting for the disk is not counted.
//
//     sudokugen_serial FILE GRIDS [ORDER]
#include <fmt/format.h>

#include <cstdint>
#include <ctime>
#include <exception>
#include <iostream>
#include <stdexcept>
#include <string>

#include "api/files/write_file.hpp"
#include "run/pipeline/generation.hpp"

namespace {

using namespace sudokugen;
using namespace sudokugen::detail;

double thread_seconds() {
    timespec now{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return static_cast<double>(now.tv_sec) + static_cast<double>(now.tv_nsec) * 1e-9;
}

class TimedGeneration : public Generation {
public:
    using Generation::Generation;

    void run(const Step& in_parallel, const Step& in_order) override {
        Generation::run(in_parallel, [&](Block& block, std::size_t slot) {
            const double start = thread_seconds();
            in_order(block, slot);
            serial_seconds += thread_seconds() - start;
        });
    }

    double serial_seconds = 0;
};

}  // namespace

int main(int argc, char** argv) try {
    if (argc < 3) throw std::invalid_argument("usage: sudokugen_serial FILE GRIDS [ORDER]");
    const Generator generator({.shape = Shape(argc > 3 ? static_cast<unsigned>(std::stoul(argv[3])) : 3)});
    const RunOptions one_thread{.threads = 1};
    Run run(one_thread);
    TimedGeneration generation(generator, {0, static_cast<std::uint64_t>(std::stod(argv[2]))}, run);
    const double start = thread_seconds();
    write_file(generation, {.path = argv[1], .force = true}, run);
    const double share = generation.serial_seconds / (thread_seconds() - start);
    fmt::print("{:.2g}% | {:.0f}\n", 100 * share, 1 / share);
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
