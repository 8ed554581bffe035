#include <fmt/core.h>
#include <unistd.h>

#include "console.hpp"
#include "options.hpp"
#include "progress.hpp"
#include "sudokugen/version.hpp"

namespace sudokugen::cli {
namespace {

void print_stats(const Recipe& recipe, const Stats& stats) {
    std::string json = fmt::format(
        R"({{"seed":{},"method":"{}","threads":{},"simd":"{}","grids":{},"seconds":{:.6f})", recipe.seed,
        to_string(recipe.method), stats.threads, simd_target(), stats.grids, stats.seconds);
    if (recipe.method == Method::las_vegas) {
        json += fmt::format(R"(,"attempts":{},"dead_ends":{},"candidates":{},"deepest_layer":{})",
                            stats.attempts, stats.dead_ends, stats.candidates, stats.deepest_layer);
    }
    print_aside(json + "}\n");
}

bool wants_progress(const Arguments& arguments, const Output& output) {
    if (arguments.has("--progress")) return true;
    // A bar would garble grids on the same terminal.
    const bool grids_on_terminal = output.path == "-" && isatty(STDOUT_FILENO) != 0;
    return !arguments.has("--quiet") && isatty(STDERR_FILENO) != 0 && !grids_on_terminal;
}

int generate(const Arguments& arguments) {
    exclude(arguments, "--progress", "--quiet");
    const Recipe recipe{shape_of(arguments).value_or(Shape()), seed_of(arguments),
                        choice_of(arguments, "--method", parse_method).value_or(Method::automatic),
                        arguments.has("--unique")};
    Range range{count_of(arguments, "--start").value_or(0), count_of(arguments, "--count").value_or(1)};
    std::pair<std::uint64_t, std::uint64_t> shard{0, 1};
    if (const auto text = arguments.text("--shard")) {
        shard = parse_shard(*text);
        if (!arguments.has("--seed")) refuse("--shard needs --seed, so that all shards slice the same job");
    }
    const Output output = output_of(arguments);
    RunOptions options = run_options_of(arguments);
    const Generator generator(recipe);
    // Every shard refuses a job that asks for too many grids, not just the last one.
    generator.check(range, options);
    range = range.shard(shard.first, shard.second);
    announce_seed(arguments, recipe.seed);

    try {
        const Stats stats = [&] {
            Progress progress(range.count);
            if (wants_progress(arguments, output))
                options.on_progress = [&](double done) { progress.show(done); };
            return write_grids(generator, range, output, options);
        }();
        if (arguments.has("--stats")) print_stats(generator.recipe(), stats);
    } catch (const Stopped& stopped) {
        if (arguments.has("--stats")) print_stats(generator.recipe(), stopped.stats());
        throw;
    }
    return 0;
}

}  // namespace

Command generate_command() {
    return {"generate",
            "Make random grids",
            join({shape_parameters(),
                  {{"-c,--count", "COUNT", "How many grids: 1000000, 1e6, 1_000_000 or 1M (default: 1)"}},
                  seed_parameters(),
                  {{"--method", "M",
                    "exact, coloring, las-vegas or auto (default: exact up to 9x9, else coloring)"}},
                  thread_parameters(),
                  {{"--start", "I", "Begin at grid number I, from 0"},
                   {"--shard", "I/K", "Make slice I, from 0, of K"},
                   {"--unique", "", "Repeat no grid, across threads and shards (method exact)"}},
                  output_parameters(),
                  {{"--timeout", "TIME", "Stop with exit code 4 after TIME, such as 30s or 10m"},
                   {"--max-candidates", "K", "las-vegas: stop with exit code 4 after K candidates"},
                   {"--stats", "", "Print a line of JSON about the run on standard error"},
                   {"--progress", "", "Show progress even where standard error is no terminal"},
                   {"--quiet", "", "Show no progress"}}}),
            {"sudokugen generate -c 1e6 --seed 1 -o grids.txt", "sudokugen generate -n 4 --format pretty",
             "sudokugen generate -n 6 --method las-vegas --timeout 10s --stats"},
            generate};
}

}  // namespace sudokugen::cli
