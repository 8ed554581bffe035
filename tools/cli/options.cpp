#include "options.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <map>
#include <memory>
#include <utility>

#include "console.hpp"
#include "signals.hpp"
#include "wording.hpp"

namespace sudokugen::cli {
namespace {

std::string format_names(std::optional<Format> without = std::nullopt) {
    std::vector<Format> formats = all_formats();
    formats.push_back(Format::dimacs);
    std::string names;
    for (const Format format : formats) {
        if (format != without) names.append(names.empty() ? "" : " ").append(to_string(format));
    }
    return names;
}

/// Messages give both spellings of an option, since either may have been typed.
std::string spellings(const std::string& key) {
    static const std::map<std::string, std::string> short_names = {
        {"--order", "-n"}, {"--count", "-c"}, {"--threads", "-j"}, {"--output", "-o"}};
    const auto found = short_names.find(key);
    return found == short_names.end() ? key : fmt::format("{} ({})", found->second, key);
}

Variant variant_of(const Arguments& arguments) {
    return choice_of(arguments, "--variant", parse_variant)
        .value_or(arguments.has("--regions") ? Variant::jigsaw : Variant::classic);
}

}  // namespace

Parameters join(std::initializer_list<Parameters> groups) {
    Parameters all;
    for (const Parameters& group : groups) all.insert(all.end(), group.begin(), group.end());
    return all;
}

void exclude(const Arguments& arguments, const std::string& one, const std::string& other) {
    if (arguments.has(one) && arguments.has(other)) {
        refuse(fmt::format("{} and {} cannot be used together", spellings(one), spellings(other)));
    }
}

std::optional<std::uint64_t> count_of(const Arguments& arguments, const std::string& key, std::uint64_t low,
                                      std::uint64_t high) {
    const std::optional<std::string> text = arguments.text(key);
    if (!text) return std::nullopt;
    return parse_count(spellings(key), *text, low, high);
}

Parameters size_parameters() {
    return {{"-n,--order", "ORDER", "Boxes of n x n cells, 1 to 255: 3 is 9x9, 4 is 16x16"},
            {"--box", "RxC", "Boxes of R rows and C columns, such as 2x3"},
            {"--side", "N", "Grids of N x N cells, with the usual boxes if they have any"}};
}

Parameters shape_parameters() {
    return join(
        {size_parameters(),
         {{.names = "--variant",
           .value = "V",
           .help =
               "classic (default), latin, jigsaw or windows; diagonal alone, or added as in jigsaw,diagonal",
           .choices =
               "classic latin jigsaw windows diagonal latin,diagonal jigsaw,diagonal windows,diagonal"},
          {"--regions", "MAP",
           "The regions of every jigsaw: a symbol for each cell, or a file that has those"}}});
}

std::optional<Regions> regions_of(const Arguments& arguments) {
    const std::optional<std::string> given = arguments.text("--regions");
    if (!given) return std::nullopt;
    // It may be a pipe, which can be read only once.
    static const Regions regions = parse_regions(*given);
    return regions;
}

std::optional<Shape> shape_of(const Arguments& arguments) {
    exclude(arguments, "--order", "--box");
    const Variant variant = variant_of(arguments);
    for (const std::string boxes : {"--order", "--box"}) {
        exclude(arguments, boxes, "--side");
        // Every variant has the side 9.
        if (arguments.has(boxes) && Shape().with_variant(variant).box_rows() == 1)
            refuse(fmt::format("{} gives boxes, and the variant {} has none; give its size with --side",
                               spellings(boxes), to_string(variant)));
    }
    if (const auto side = count_of(arguments, "--side", 1, Shape::max_side))
        return Shape::with_side(*side, variant);
    if (const auto order = count_of(arguments, "--order", 1, Shape::max_order))
        return Shape(static_cast<unsigned>(*order)).with_variant(variant);
    if (const auto box = arguments.text("--box")) return parse_box(*box).with_variant(variant);
    return std::nullopt;
}

Shape shape_to_make(const Arguments& arguments) {
    if (const std::optional<Shape> given = shape_of(arguments)) return *given;
    const std::optional<Regions> regions = regions_of(arguments);
    return Shape::with_side(regions ? regions->side() : Shape().side(), variant_of(arguments));
}

Parameters seed_parameters() {
    return {{"--seed", "S", "A 64-bit seed (default: a fresh one, printed on standard error)"}};
}

std::uint64_t seed_of(const Arguments& arguments) {
    const std::optional<std::uint64_t> seed = count_of(arguments, "--seed");
    return seed ? *seed : fresh_seed();
}

void announce_seed(const Arguments& arguments, std::uint64_t seed) {
    if (!arguments.has("--seed")) tell(fmt::format("seed {}", seed));
}

RunOptions announcing_seed(const Arguments& arguments, std::uint64_t seed, RunOptions options) {
    if (arguments.has("--seed")) return options;
    // The library copies its options, and all the copies must know that the seed has been told.
    const auto is_told = std::make_shared<bool>(false);
    options.on_progress = [&arguments, seed, is_told, show = std::move(options.on_progress)](double done) {
        if (!std::exchange(*is_told, true)) announce_seed(arguments, seed);
        if (show) show(done);
    };
    return options;
}

Parameters thread_parameters() {
    return {{"-j,--threads", "THREADS", "Threads (default: every core that the process may use)"}};
}

RunOptions run_options_of(const Arguments& arguments) {
    exclude(arguments, "--progress", "--quiet");
    RunOptions options;
    options.threads =
        static_cast<unsigned>(count_of(arguments, "--threads", 1, RunOptions::max_threads).value_or(0));
    if (const auto timeout = arguments.text("--timeout"))
        options.timeout = parse_duration("--timeout", *timeout);
    options.max_candidates = count_of(arguments, "--max-candidates", 1);
    options.cancel = &cancel_flag();
    options.on_warning = [](const Message& warning) { tell("warning: " + in_our_words(warning)); };
    return options;
}

Parameter timeout_parameter() {
    return {"--timeout", "TIME", "Stop with exit code 4 after TIME, such as 30s or 10m"};
}

Parameters progress_parameters() {
    return {{"--progress", "", "Show progress even where standard error is no terminal"},
            {"--quiet", "", "Show no progress, and only warnings and errors"}};
}

bool wants_progress(const Arguments& arguments, bool writes_grids) {
    if (arguments.has("--progress")) return true;
    // A bar would garble grids on the same terminal.
    const bool to_standard_output =
        writes_grids && !arguments.has("--out-dir") && arguments.text("--output").value_or("-") == "-";
    return !arguments.has("--quiet") && isatty(STDERR_FILENO) != 0 &&
           !(to_standard_output && isatty(STDOUT_FILENO) != 0);
}

Parameters input_parameters() {
    return {{"PATH", "PATH", "A file or a job folder; - is standard input", true}};
}

std::string input_of(const Arguments& arguments) {
    return arguments.all("PATH").front();
}

Parameter force_parameter() {
    return {"--force", "", "Replace FILE if it exists"};
}

Parameters file_parameters() {
    return {
        {"-o,--output", "FILE", "Write to FILE, which appears only when whole (default: standard output)"},
        force_parameter()};
}

Parameters output_parameters(std::optional<Format> unfit) {
    return join({{{.names = "--format",
                   .value = "F",
                   .help = fmt::format("One of: {} (default: by suffix, else line)", format_names(unfit)),
                   .choices = format_names(unfit)},
                  {"--alphabet", "CHARS", "One character for each digit (default: 1-9, then A-Z)"},
                  {"--compress", "", "Compress with zstd; a FILE that ends in .zst or .gz needs no option"}},
                 file_parameters()});
}

Output output_of(const Arguments& arguments) {
    return {arguments.text("--output").value_or("-"),
            {choice_of(arguments, "--format", parse_format), arguments.text("--alphabet").value_or(""),
             arguments.has("--compress"), arguments.text("--blank").value_or("")},
            arguments.has("--force")};
}

Parameters read_parameters(bool writes_grids) {
    return join({shape_parameters(),
                 {{.names = "--from",
                   .value = "F",
                   .help = "The input's format (default: worked out from the file)",
                   .choices = format_names()},
                  {writes_grids ? "--from-alphabet" : "--alphabet,--from-alphabet", "CHARS",
                   "The input's symbols, in the order of the digits"},
                  {writes_grids ? "--from-blank" : "--blank,--from-blank", "MARK",
                   "What stands for a blank in the input, such as 0 or -1"},
                  {"--column", "NAME",
                   "Which grid to take where a record holds several: a name, or a number from 1"}}});
}

Parameter puzzles_parameter() {
    return {"--puzzles", "", "Read puzzles, with their solutions if the input has any"};
}

Parameter blank_parameter() {
    return {"--blank", "CHAR", "What to write for a blank (default: a dot, or 0 among numbers)"};
}

ReadOptions read_options_of(const Arguments& arguments) {
    ReadOptions options{shape_of(arguments), choice_of(arguments, "--from", parse_format),
                        arguments.text("--from-alphabet").value_or("")};
    options.on_remark = [is_quiet = arguments.has("--quiet")](const Message& remark, bool is_doubt) {
        if (is_doubt || !is_quiet) tell(in_our_words(remark));
    };
    options.blank = arguments.text("--from-blank").value_or("");
    options.variant = choice_of(arguments, "--variant", parse_variant);
    options.regions = regions_of(arguments);
    options.puzzles = arguments.has("--puzzles");
    if (const auto column = arguments.text("--column")) {
        if (column->find_first_not_of("0123456789") != std::string::npos) {
            options.column_name = *column;
        } else {
            options.column = static_cast<unsigned>(parse_count("--column", *column, 1, 1000));
        }
    }
    return options;
}

Parameters slice_parameters() {
    return {{"--start", "I", "Begin at place I in the input, from 0"},
            {"-c,--count", "COUNT", "Take at most COUNT grids or puzzles (default: all)"}};
}

void take_slice(const Arguments& arguments, ReadOptions& known) {
    known.start = count_of(arguments, "--start").value_or(0);
    known.count = count_of(arguments, "--count", 1);
}

Parameters transform_parameters(std::optional<Format> unfit) {
    return join({read_parameters(true),
                 output_parameters(unfit),
                 {blank_parameter(), timeout_parameter()},
                 thread_parameters(),
                 progress_parameters()});
}

RunOptions watched_options_of(const Arguments& arguments, Progress& progress) {
    RunOptions options = run_options_of(arguments);
    if (wants_progress(arguments)) options.on_progress = [&](double done) { progress.show(done); };
    if (options.timeout) enforce_timeout(*options.timeout);
    return options;
}

}  // namespace sudokugen::cli
