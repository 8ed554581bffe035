// The one table of the settings that messages name.
#include "base/support/settings.hpp"

#include <algorithm>
#include <iterator>

namespace sudokugen::detail {
namespace {

constexpr Setting kSettings[] = {
    {"CountOptions::runs", "--runs", "runs"},
    {"CountOptions::time_limit", "--time-limit", "time_limit"},
    {"Digging::any_solutions", "--any-solutions", "any_solutions=True"},
    {"Digging::balanced", "--balanced", "balanced=True"},
    {"Digging::clues", "--clues", "clues"},
    {"Digging::difficulty", "--difficulty", "difficulty"},
    {"Digging::symmetry", "--symmetry", "symmetry"},
    {"Encoding::alphabet", "--alphabet", "alphabet"},
    {"Encoding::blank", "--blank", "blank"},
    {"Encoding::compress", "--compress", "compress=True"},
    {"Encoding::format", "--format", "format="},
    {"Job::grids_per_file", "--grids-per-file", "grids_per_file"},
    {"Method::coloring", "--method coloring", "method='coloring'"},
    {"Method::exact", "--method exact", "method='exact'"},
    {"Method::las_vegas", "--method las-vegas", "method='las-vegas'"},
    {"Range::count", "--count", "count"},
    {"Range::first", "--start", "start"},
    {"ReadOptions::alphabet", "--from-alphabet", "alphabet="},
    {"ReadOptions::blank", "--from-blank", "blank="},
    {"ReadOptions::column", "--column", "column="},
    {"ReadOptions::column_name", "--column", "column="},
    {"ReadOptions::count", "--count", "count"},
    {"ReadOptions::format", "--from", "format="},
    {"ReadOptions::puzzles", "--puzzles", "puzzles=True"},
    {"ReadOptions::shape", "-n or --box", "n= or box="},
    {"ReadOptions::start", "--start", "start"},
    {"Recipe::method", "--method", "method"},
    {"Recipe::seed", "--seed", "seed"},
    {"Recipe::shape", "--box", "box"},
    {"Recipe::unique", "--unique", "unique=True"},
    {"RunOptions::max_candidates", "--max-candidates", "max_candidates"},
    {"RunOptions::threads", "-j", "threads"},
    {"RunOptions::timeout", "--timeout", "timeout="},
    {"Shuffling::copies", "--copies", "copies"},
    {"SolveOptions::timeout_each", "--timeout-each", "timeout_each="},
    {"VerifyOptions::minimal", "--minimal", "minimal=True"},
    {"VerifyOptions::shard", "--shard", "shard="},
    {"force", "--force", "force=True"},
    {"index", "--index", "index"},
    {"limit", "--limit", "limit"},
    {"solve_file", "sudokugen solve", "solve()"},
};

}  // namespace

const Setting* find_setting(std::string_view name) {
    const Setting* const found = std::ranges::find(kSettings, name, &Setting::name);
    return found == std::end(kSettings) ? nullptr : found;
}

}  // namespace sudokugen::detail
