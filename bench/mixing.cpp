// How fast the bias of `coloring` fades. For each number of sweeps, prints how many standard errors each
// statistic lies from its value after many more. With no sweeps given, it compares each method with `exact`
// or, where there is no such method, `coloring` with the complete grids of the counting walk. For
// `redraw`, the numbers are percentages of its rounds.
//
//     sudokugen_mixing BOX_ROWS BOX_COLS GRIDS [SWEEPS...]
//     sudokugen_mixing VARIANT SIDE GRIDS [SWEEPS...]
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <exception>
#include <iostream>
#include <mutex>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "base/support/parallel.hpp"
#include "core/counting/route.hpp"
#include "core/methods/coloring/plan.hpp"
#include "core/methods/redraw/redraw.hpp"
#include "core/model/batching.hpp"
#include "core/model/shapes.hpp"
#include "grid_statistics.hpp"
#include "run/pipeline/run.hpp"

namespace {

using namespace sudokugen;
using namespace sudokugen::bench;

struct Sums {
    double count = 0;
    Statistics values{};
    Statistics squares{};

    void add(const Statistics& more) {
        count += 1;
        values.resize(more.size());
        squares.resize(more.size());
        for (std::size_t i = 0; i < more.size(); ++i) {
            values[i] += more[i];
            squares[i] += more[i] * more[i];
        }
    }
    double mean(std::size_t i) const { return values[i] / count; }
    double variance_of_mean(std::size_t i) const {
        return std::max(squares[i] / count - mean(i) * mean(i), 1e-9) / (count - 1);
    }
};

Sums sample(const detail::Sampler& sampler, std::uint64_t grids) {
    const Shape shape = sampler.shape();
    const RunOptions options;
    detail::Run run(options);
    const std::size_t batch =
        std::min<std::size_t>(detail::grids_per_batch(shape), detail::divide_up(grids, 8));
    Sums sums;
    std::mutex mutex;
    detail::parallel_each(detail::divide_up(grids, batch), [&](std::size_t number) {
        std::vector<std::uint8_t> cells(batch * shape.grid_bytes());
        sampler.sample({number * batch, batch}, cells.data(), run);
        std::vector<Statistics> measured(batch);
        for (std::size_t i = 0; i < batch; ++i) measured[i] = measure(Batch{shape, 0, cells}[i]);
        const std::scoped_lock lock(mutex);
        for (const Statistics& values : measured) sums.add(values);
    });
    return sums;
}

/// The grids of one walk resemble each other, so each walk's mean counts as one value.
Sums sample_walks(Shape shape, std::uint64_t grids) {
    constexpr std::size_t kWalks = 40;
    const RunOptions options;
    const detail::Run run(options);
    const detail::Key key(1, detail::Purpose::counting);
    const detail::Route route(shape, detail::Stream(key, 0), run);
    // Grids so close together resemble each other, which only makes the error larger.
    const std::uint64_t interval = shape.cells();
    std::vector<Sums> of_walk(kWalks);
    detail::parallel_each(kWalks, [&](std::size_t number) {
        const auto walk = detail::start_walk(shape, detail::Stream(key, 1 + number));
        std::vector<detail::Visits> unused(shape.cells() + 1);
        // It must be free to empty cells all the way down, or it gets trapped.
        for (std::size_t holes = shape.cells(); holes > 0; --holes) {
            while (walk->holes() > holes)
                walk->run(shape.side(), {holes, holes + 2 * detail::Route::kReach}, route.rates(), unused);
        }
        Grid grid(shape);
        // The first grids still show how the walk came down from the empty one.
        constexpr std::uint64_t kDiscarded = 20;
        for (std::uint64_t seen = 0; seen < kDiscarded + grids / kWalks;) {
            walk->run(interval, {0, 2 * detail::Route::kReach}, route.rates(), unused);
            if (walk->holes() > 0 || seen++ < kDiscarded) continue;
            walk->write(grid);
            of_walk[number].add(measure(grid));
        }
    });
    Sums sums;
    for (const Sums& walk : of_walk) {
        Statistics means(walk.values.size());
        for (std::size_t i = 0; i < means.size(); ++i) means[i] = walk.mean(i);
        sums.add(means);
    }
    return sums;
}

void print_heading(Shape shape) {
    fmt::print("{:9}", "");
    for (const std::string& name : statistic_names(shape)) fmt::print(" {:>12}", name);
    fmt::print("\n");
}

void print_distances(const std::string& label, const Sums& sums, const Sums& reference) {
    fmt::print("{:9}", label);
    for (std::size_t i = 0; i < sums.values.size(); ++i) {
        fmt::print(" {:12.1f}", (sums.mean(i) - reference.mean(i)) /
                                    std::sqrt(sums.variance_of_mean(i) + reference.variance_of_mean(i)));
    }
    fmt::print("\n");
}

void compare_sweeps(Shape shape, std::uint64_t grids, std::span<const unsigned> all_sweeps) {
    const auto after = [&](unsigned sweeps) {
        return sample(*detail::coloring::make_sampler({shape, sweeps}, sweeps), grids);
    };
    const unsigned chosen = detail::coloring::sweeps_for(shape);
    const Sums reference = after(4 * chosen);
    fmt::print("{}, {} grids, against {} sweeps; the product uses {}\n", detail::describe_houses(shape),
               reference.count, 4 * chosen, chosen);
    print_heading(shape);
    for (const unsigned sweeps : all_sweeps)
        print_distances(fmt::format("{} sweeps", sweeps), after(sweeps), reference);
}

void compare_rounds(Shape shape, std::uint64_t grids, std::span<const unsigned> percentages) {
    constexpr unsigned kReference = 400;
    const auto after = [&](unsigned percent) {
        return sample(*detail::redraw::make_sampler({shape, percent}, percent), grids);
    };
    const Sums reference = after(kReference);
    fmt::print("{}, {} grids, against {}% of the rounds", detail::describe_houses(shape), reference.count,
               kReference);
    if (!shape.has_regions()) {
        const auto [freed, rounds] = detail::redraw::effort_for({shape});
        fmt::print("; the product frees {} digits, {} times", freed, rounds);
    }
    fmt::print("\n");
    print_heading(shape);
    for (const unsigned percent : percentages)
        print_distances(fmt::format("{}%", percent), after(percent), reference);
}

void compare_with_walk(Shape shape, std::uint64_t grids) {
    // The distance, in standard errors, that would not pass for chance.
    constexpr double kClear = 4.5;
    const Sums reference = sample_walks(shape, grids);
    const Sums colored = sample(detail::sampler_of(Generator({shape, 3, Method::coloring})), 10 * grids);
    fmt::print("{}, {} grids of coloring against {} of the counting walk\n", detail::describe_houses(shape),
               colored.count, grids);
    print_heading(shape);
    print_distances("coloring", colored, reference);
    print_distances("no sweeps", sample(*detail::coloring::make_sampler({shape, 4}, 0), 10 * grids),
                    reference);
    fmt::print("{:9}", "clear at");
    for (std::size_t i = 0; i < reference.values.size(); ++i)
        fmt::print(" {:11.2f}%", 100 * kClear *
                                     std::sqrt(colored.variance_of_mean(i) + reference.variance_of_mean(i)) /
                                     reference.mean(i));
    fmt::print("\n");
}

void compare_methods(Shape shape, std::uint64_t grids) {
    const unsigned largest_exact_side = shape.variant() == Variant::latin ? 10 : 12;
    if (shape.side() > largest_exact_side) return compare_with_walk(shape, grids);
    const auto from = [&](const Recipe& recipe) {
        return sample(detail::sampler_of(Generator(recipe)), grids);
    };
    const Sums reference = from({shape, 1, Method::exact});
    fmt::print("{}, {} grids, against exact\n", detail::describe_houses(shape), reference.count);
    print_heading(shape);
    if (has_ranks(shape)) print_distances("unique", from({shape, 2, Method::exact, true}), reference);
    const Method usual = detail::Houses(shape).has_others() ? Method::redraw : Method::coloring;
    print_distances(std::string(to_string(usual)), from({shape, 3, usual}), reference);
    if (shape.variant() == Variant::classic && shape.is_square())
        print_distances("las-vegas", from({shape, 4, Method::las_vegas}), reference);
}

}  // namespace

int main(int argc, char** argv) {
    try {
        if (argc < 4)
            throw std::invalid_argument(
                "usage: sudokugen_mixing (BOX_ROWS BOX_COLS | VARIANT SIDE) GRIDS [SWEEPS...]");
        const auto number = [&](int i) { return static_cast<unsigned>(std::stod(argv[i])); };
        const std::optional<Variant> variant = detail::find_variant(argv[1]);
        const Shape shape = variant ? Shape::with_side(number(2), *variant) : Shape(number(1), number(2));
        std::vector<unsigned> sweeps;
        for (int i = 4; i < argc; ++i) sweeps.push_back(number(i));
        const auto compare = detail::Houses(shape).has_others() ? compare_rounds : compare_sweeps;
        sweeps.empty() ? compare_methods(shape, number(3)) : compare(shape, number(3), sweeps);
        return 0;
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 2;
    }
}
