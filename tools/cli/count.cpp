#include "sudokugen/count.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cmath>
#include <numbers>
#include <string>

#include "console.hpp"
#include "options.hpp"

namespace sudokugen::cli {
namespace {

std::string describe_estimate(const GridCount& count) {
    // The nudge keeps a mantissa that rounds up from printing as 10.000.
    const double exponent = std::floor(count.log10 + 0.00003);
    const double share = count.log10_error * std::numbers::ln10;
    // Beyond this, the error above and the error below are too different to be one percentage.
    constexpr double kLargestShare = 0.25;
    const std::string error = share < kLargestShare ? fmt::format("{:.2g}%", 100 * share)
                                                    : fmt::format("a factor of {:.3g}", std::exp(share));
    return fmt::format(
        "about {:.3f}e{:.0f}, with a standard error of {} (log10: {:.5f} +- {:.5f}, from {} runs)\n",
        std::pow(10.0, count.log10 - exponent), exponent, error, count.log10, count.log10_error, count.runs);
}

std::string json_members_of(Shape shape) {
    if (shape.variant() == Variant::classic) return fmt::format(R"("box":"{}")", shape.name());
    return fmt::format(R"("variant":"{}","side":{})", to_string(shape.variant()), shape.side());
}

int count_all(const Arguments& arguments) {
    exclude(arguments, "--time-limit", "--runs");
    const Shape shape = shape_to_make(arguments);
    CountOptions what{.runs = count_of(arguments, "--runs"),
                      .seed = seed_of(arguments),
                      .estimate = arguments.has("--estimate")};
    if (const auto limit = arguments.text("--time-limit"))
        what.time_limit = parse_duration("--time-limit", *limit);
    const GridCount count = [&] {
        Progress progress(what.runs, "runs");
        RunOptions options = run_options_of(arguments);
        // Nothing is printed until the bar is gone, so it may share a terminal with the result.
        if (arguments.has("--progress") || (!arguments.has("--quiet") && isatty(STDERR_FILENO) != 0))
            options.on_progress = [&](double done) { progress.show(done); };
        return count_grids(shape, what, announcing_seed(arguments, what.seed, options));
    }();
    if (arguments.has("--json")) {
        print(fmt::format(R"({{{},"exact":{},"log10":{},"log10_error":{},"runs":{}}})",
                          json_members_of(shape), count.exact ? '"' + to_string(*count.exact) + '"' : "null",
                          count.log10, count.log10_error, count.runs) +
              '\n');
    } else {
        print(count.exact ? to_string(*count.exact) + '\n' : describe_estimate(count));
    }
    return 0;
}

}  // namespace

Command count_command() {
    return {"count",
            "Count all the grids of a size: exactly where they are few enough, else as an estimate",
            join({size_parameters(),
                  {{.names = "--variant",
                    .value = "V",
                    .help = "classic (default) or latin",
                    .choices = "classic latin"},
                   {"--time-limit", "TIME", "How long to work on an estimate (default: 10s)"},
                   {"--runs", "K", "Do K runs instead, so that the seed fixes the result"},
                   {"--estimate", "", "Estimate even where the exact number is known"},
                   {"--json", "", "Print a JSON object"}},
                  seed_parameters(),
                  thread_parameters(),
                  progress_parameters()}),
            {"sudokugen count", "sudokugen count -n 4 --time-limit 2s",
             "sudokugen count --box 2x4 --runs 100 --seed 1 --json"},
            count_all};
}

}  // namespace sudokugen::cli
