#include <fmt/core.h>

#include "console.hpp"
#include "options.hpp"

namespace sudokugen::cli {
namespace {

int verify_paths(const Arguments& arguments) {
    const std::vector<std::filesystem::path> paths(arguments.all("PATH").begin(),
                                                   arguments.all("PATH").end());
    const VerifyOptions what{.read = read_options_of(arguments),
                             .on_problem = [](const Problem& problem) { print(to_string(problem) + '\n'); }};
    const Verdict verdict = verify(paths, what, run_options_of(arguments));
    print(fmt::format("{} valid, {} invalid\n", verdict.valid, verdict.invalid));
    return verdict.ok() ? 0 : static_cast<int>(ErrorKind::invalid_data);
}

}  // namespace

Command verify_command() {
    return {"verify",
            "Check every grid in files",
            join({{{"PATH", "PATH", "Files; - is standard input", true, true}},
                  read_parameters(),
                  thread_parameters()}),
            {"sudokugen verify grids.txt", "sudokugen generate --box 2x3 -c 100 | sudokugen verify -"},
            verify_paths};
}

}  // namespace sudokugen::cli
