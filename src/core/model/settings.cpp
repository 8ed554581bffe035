// The settings that messages name, beside those of a recipe.

#include <algorithm>
#include <iterator>
#include <string_view>

#include "base/support/message.hpp"
#include "core/model/recipe_settings.hpp"

namespace sudokugen::detail {
namespace {

constexpr Setting kSettings[] = {
    {"CountOptions::runs", "--runs", "runs"},
    {"CountOptions::time_limit", "--time-limit", "time_limit"},
    {"Encoding::alphabet", "--alphabet", "alphabet"},
    {"Encoding::blank", "--blank", "blank"},
    {"Encoding::compress", "--compress", "compress=True"},
    {"Encoding::format", "--format", "format="},
    {"Job::grids_per_file", "--grids-per-file", "grids_per_file"},
    {"Method::coloring", "--method coloring", "method='coloring'"},
    {"Method::exact", "--method exact", "method='exact'"},
    {"Method::las_vegas", "--method las-vegas", "method='las-vegas'"},
    {"Method::redraw", "--method redraw", "method='redraw'"},
    {"Range::count", "--count", "count"},
    {"Range::first", "--start", "start"},
    {"ReadOptions::alphabet", "--from-alphabet", "alphabet="},
    {"ReadOptions::blank", "--from-blank", "blank="},
    {"ReadOptions::column", "--column", "column="},
    {"ReadOptions::column_name", "--column", "column="},
    {"ReadOptions::count", "--count", "count"},
    {"ReadOptions::format", "--from", "format="},
    {"ReadOptions::puzzles", "--puzzles", "puzzles=True"},
    {"ReadOptions::regions", "--regions", "regions="},
    {"ReadOptions::shape", "-n, --box or --side", "n=, box= or side="},
    {"ReadOptions::shape = Shape(rows, columns)", "--box", "box="},
    {"ReadOptions::start", "--start", "start"},
    {"ReadOptions::variant", "--variant", "variant="},
    {"RunOptions::max_candidates", "--max-candidates", "max_candidates"},
    {"RunOptions::threads", "-j", "threads"},
    {"RunOptions::timeout", "--timeout", "timeout="},
    {"Shape::with_side", "--side", "side="},
    {"Shuffling::copies", "--copies", "copies"},
    {"SolveOptions::all", "--all", "solve_all()"},
    {"SolveOptions::rate", "--rate", "rate()"},
    {"SolveOptions::timeout_each", "--timeout-each", "timeout_each="},
    {"Variant::jigsaw", "--variant jigsaw", "variant='jigsaw'"},
    {"Variant::latin", "--variant latin", "variant='latin'"},
    {"VerifyOptions::any_solutions", "--any-solutions", "any_solutions=True"},
    {"VerifyOptions::equivalents", "--equivalents", "equivalents=True"},
    {"VerifyOptions::minimal", "--minimal", "minimal=True"},
    {"VerifyOptions::shard", "--shard", "shard="},
    {"force", "--force", "force=True"},
    {"index", "--index", "index"},
    {"limit", "--limit", "limit"},
    {"run_job", "--out-dir", "run_job()"},
    {"solve_file", "sudokugen solve", "solve()"},
};

}  // namespace

const Setting* find_setting(std::string_view name) {
    for (const RecipeSetting& setting : recipe_settings()) {
        if (setting.names.name == name) return &setting.names;
    }
    const Setting* const found = std::ranges::find(kSettings, name, &Setting::name);
    return found == std::end(kSettings) ? nullptr : found;
}

}  // namespace sudokugen::detail
