// The options that several subcommands share: each one's description, and what reads it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "command.hpp"
#include "progress.hpp"
#include "sudokugen/files.hpp"
#include "values.hpp"
#include "wording.hpp"

namespace sudokugen::cli {

using Parameters = std::vector<Parameter>;

Parameters join(std::initializer_list<Parameters> groups);

/// Refuses if both were given.
void exclude(const Arguments& arguments, const std::string& one, const std::string& other);

/// The option's value, if it was given.
std::optional<std::uint64_t> count_of(const Arguments& arguments, const std::string& key,
                                      std::uint64_t low = 0, std::uint64_t high = kLargest);

Parameters size_parameters();
/// With the variants too.
Parameters shape_parameters();
/// Nothing unless a size is given.
std::optional<Shape> shape_of(const Arguments& arguments);
/// By default its side is 9.
Shape shape_to_make(const Arguments& arguments);
std::optional<Regions> regions_of(const Arguments& arguments);

Parameters seed_parameters();
/// The given seed, or else a fresh one.
std::uint64_t seed_of(const Arguments& arguments);
/// Prints a seed that the user did not choose, so that the run can be repeated.
void announce_seed(const Arguments& arguments, std::uint64_t seed);
/// These options, which also do that at the first report of progress. So a request that is refused prints no
/// seed.
RunOptions announcing_seed(const Arguments& arguments, std::uint64_t seed, RunOptions options);

Parameters thread_parameters();
RunOptions run_options_of(const Arguments& arguments);

Parameter timeout_parameter();
Parameters progress_parameters();
bool wants_progress(const Arguments& arguments, bool writes_grids = true);

Parameters input_parameters();
std::string input_of(const Arguments& arguments);

Parameter force_parameter();
/// Where output goes.
Parameters file_parameters();
/// The same, and how grids are encoded. `unfit` is a format that cannot hold the output, and is not offered.
Parameters output_parameters(std::optional<Format> unfit = std::nullopt);
Output output_of(const Arguments& arguments);

/// `--alphabet` and `--blank` are the input's too, unless the subcommand writes grids.
Parameters read_parameters(bool writes_grids = false);
Parameter puzzles_parameter();
Parameter blank_parameter();
ReadOptions read_options_of(const Arguments& arguments);

Parameters slice_parameters();
void take_slice(const Arguments& arguments, ReadOptions& known);

/// What a subcommand needs that rewrites a file's records.
Parameters transform_parameters(std::optional<Format> unfit = std::nullopt);
/// With the progress shown if it is wanted, and the timeout enforced.
RunOptions watched_options_of(const Arguments& arguments, Progress& progress);

/// Reads a name with `parse`, and puts the option before any complaint.
template <class Parse>
auto choice_of(const Arguments& arguments, const std::string& key, Parse parse)
    -> std::optional<decltype(parse(""))> {
    const std::optional<std::string> name = arguments.text(key);
    if (!name) return std::nullopt;
    try {
        return parse(*name);
    } catch (const Error& error) {
        refuse(key + ": " + in_our_words(error.message()));
    }
}

}  // namespace sudokugen::cli
