#include "options.hpp"
#include "sudokugen/paper_files.hpp"

namespace sudokugen::cli {
namespace {

// In the order of the enums.
constexpr const char* kObjects = "permutation pi sigma";
constexpr const char* kSamplings = "direct deletion rejection";

int sample(const Arguments& arguments) {
    const auto object = static_cast<Object>(parse_word("OBJECT", arguments.all("OBJECT").front(), kObjects));
    const unsigned largest = object == Object::permutation ? Samples::max_permutation : Shape::max_order;
    const Samples samples{object,
                          static_cast<unsigned>(count_of(arguments, "--order", 1, largest).value_or(3)),
                          count_of(arguments, "--count").value_or(1), seed_of(arguments),
                          static_cast<Sampling>(parse_word(
                              "--method", arguments.text("--method").value_or("direct"), kSamplings))};
    const RunOptions options = run_options_of(arguments);
    announce_seed(arguments, samples.seed);
    write_samples(samples, output_of(arguments), options);
    return 0;
}

}  // namespace

Command sample_command() {
    return {"sample",
            "Draw the paper's permutations, Pi matrices or Sigma matrices",
            join({{{.names = "OBJECT",
                    .value = "OBJECT",
                    .help = "permutation, pi or sigma",
                    .required = true,
                    .choices = kObjects},
                   {"-n,--order", "ORDER", "The paper's n: up to 255, or 1e6 for a permutation (default: 3)"},
                   {"-c,--count", "COUNT", "How many (default: 1)"},
                   {.names = "--method",
                    .value = "M",
                    .help = "direct (default), deletion (Algorithm 2.2) or rejection (Algorithm 1.1)",
                    .choices = kSamplings}},
                  seed_parameters(),
                  file_parameters(),
                  thread_parameters()}),
            {"sudokugen sample pi -n 3 -c 2 --seed 1",
             "sudokugen sample permutation -n 8 -c 10 --method rejection"},
            sample};
}

}  // namespace sudokugen::cli
