#include "sudokugen/generator.hpp"

#include <array>

#include "model/validity.hpp"
#include "pipeline/generation.hpp"
#include "support/names.hpp"

namespace sudokugen {
namespace {

using detail::fail_usage;

constexpr std::array<std::string_view, 4> kMethodNames = {"auto", "las-vegas", "exact", "coloring"};

void check_numbers(Range range) {
    constexpr std::uint64_t kLast = ~std::uint64_t{0};
    if (range.count > 0 && range.count - 1 > kLast - range.first) {
        fail_usage("`Range::first` and `Range::count` reach past the last grid number, {}", kLast);
    }
}

Stats fill_bytes(const Generator& generator, std::uint64_t first, std::span<std::uint8_t> bytes,
                 std::size_t cell_bytes, const RunOptions& options) {
    const Shape shape = generator.recipe().shape;
    if (cell_bytes != shape.cell_bytes()) {
        fail_usage("cells of a grid of side {} take {} bytes, not {}", shape.side(), shape.cell_bytes(),
                   cell_bytes);
    }
    if (bytes.size() % shape.grid_bytes() != 0) {
        fail_usage("a buffer of {} cells is no whole number of grids of {}", bytes.size() / cell_bytes,
                   shape.cells());
    }
    const Range range{first, bytes.size() / shape.grid_bytes()};
    const detail::Sampler& sampler = detail::sampler_of(generator);
    detail::Run run(options);
    if (range.count == 1 && shape.side() < detail::kParallelSide && !sampler.shares_every_grid()) {
        // Setting up a pipeline would take far longer than one small grid.
        generator.check(range, options);
        sampler.sample(range, bytes.data(), run);
        run.delivered(1);
    } else {
        detail::Generation(generator, range, run, bytes.data()).run({}, {});
    }
    return run.stats();
}

}  // namespace

std::string_view to_string(Method method) {
    return kMethodNames.at(static_cast<std::size_t>(method));
}

Method parse_method(std::string_view name) {
    return detail::parse_name<Method>(kMethodNames, name, "method");
}

Range Range::shard(Shard slice) const {
    const std::uint64_t index = slice.index;
    const std::uint64_t total = slice.total;
    if (index >= total) fail_usage("there is no shard {} of {}: shards count from 0", index, total);
    check_numbers(*this);
    const auto edge = [&](std::uint64_t i) {
        return static_cast<std::uint64_t>(detail::Uint128{count} * i / total);
    };
    return {first + edge(index), edge(index + 1) - edge(index)};
}

const detail::Sampler& detail::sampler_of(const Generator& generator) {
    return *generator.sampler_;
}

Generator::Generator(const Recipe& recipe) : recipe_(recipe) {
    if (recipe.method == Method::automatic)
        recipe_.method = has_ranks(recipe.shape) ? Method::exact : Method::coloring;
    if (recipe.unique && recipe_.method != Method::exact) {
        fail_usage(
            "`Recipe::unique` permutes the ranks of the grids, which only `Method::exact` has (boxes up to "
            "3x3); "
            "{} does not number the grids",
            to_string(recipe_.method));
    }
    switch (recipe_.method) {
        case Method::exact: sampler_ = detail::make_exact_sampler(recipe_); break;
        case Method::coloring: sampler_ = detail::make_coloring_sampler(recipe_); break;
        default: sampler_ = detail::make_las_vegas_sampler(recipe_); break;
    }
}

void Generator::check(Range range, const RunOptions& options) const {
    check_numbers(range);
    if (options.max_candidates && recipe_.method != Method::las_vegas) {
        fail_usage("`RunOptions::max_candidates` applies to `Method::las_vegas` only: {} rejects nothing",
                   to_string(recipe_.method));
    }
    sampler_->check(range, options);
}

Grid Generator::grid(std::uint64_t index, const RunOptions& options) const {
    check({index, 1}, options);
    Grid grid(recipe_.shape);
    fill_bytes(*this, index, grid.bytes(), recipe_.shape.cell_bytes(), options);
    return grid;
}

Stats Generator::fill(std::uint64_t first, std::span<std::uint8_t> cells, const RunOptions& options) const {
    return fill_bytes(*this, first, cells, 1, options);
}

Stats Generator::fill(std::uint64_t first, std::span<std::uint16_t> cells, const RunOptions& options) const {
    return fill_bytes(*this, first, {reinterpret_cast<std::uint8_t*>(cells.data()), cells.size_bytes()}, 2,
                      options);
}

Stats Generator::stream(Range range, const std::function<void(const Batch&)>& consume,
                        const RunOptions& options) const {
    detail::Run run(options);
    detail::Generation(*this, range, run).run({}, [&](const detail::Block& block, std::size_t /*slot*/) {
        consume({block.shape, range.first + block.position, block.grids.bytes()});
    });
    return run.stats();
}

}  // namespace sudokugen
