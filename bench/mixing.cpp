// How fast the bias of `coloring` fades. For each number of sweeps, prints how many standard errors each
// statistic lies from its value after many more. With no sweeps given, it compares each method with `exact`
// or, where there is no such method, `coloring` with the complete grids of the counting walk.
//
//     sudokugen_mixing BOX_ROWS BOX_COLS GRIDS [SWEEPS...]
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <exception>
#include <iostream>
#include <mutex>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "base/support/parallel.hpp"
#include "core/counting/route.hpp"
#include "core/methods/coloring/plan.hpp"
#include "core/model/batching.hpp"
#include "run/pipeline/run.hpp"

namespace {

using namespace sudokugen;

/// None of these changes when digits are relabelled or rows and columns shuffled, except that `last`
/// looks only at the pair that the colouring settles last, where its bias is worst.
constexpr std::array kNames = {"cycles", "2-cycles", "far", "overlap", "last"};
using Statistics = std::array<double, 2 * kNames.size()>;

/// `lines` are the rows, or the columns, of a grid whose boxes span `height` of them.
void measure_lines(const std::vector<std::uint16_t>& lines, std::size_t side, std::size_t height,
                   double* out) {
    std::vector<std::uint16_t> where(side + 1);
    std::vector<std::uint16_t> box_of(side + 1);
    std::vector<std::uint8_t> seen(side);
    std::vector<unsigned> shared(height);
    const std::size_t width = side / height;
    for (std::size_t a = 0; a < side; ++a) {
        for (std::size_t i = 0; i < side; ++i) {
            where[lines[a * side + i]] = static_cast<std::uint16_t>(i);
            box_of[lines[a * side + i]] =
                static_cast<std::uint16_t>(static_cast<unsigned>(i) / static_cast<unsigned>(width));
        }
        const auto two_cycles = [&](const std::uint16_t* other) {
            unsigned count = 0;
            for (std::size_t i = 0; i < side; ++i) count += where[other[where[other[i]]]] == i ? 1 : 0;
            return count;
        };
        out[2] += two_cycles(&lines[(a + height) % side * side]);
        for (std::size_t b = a + 1; b % height != 0; ++b) {
            const std::uint16_t* const other = &lines[b * side];
            std::fill(seen.begin(), seen.end(), 0);
            unsigned cycles = 0;
            for (std::size_t i = 0; i < side; ++i) {
                cycles += 1U - seen[i];
                for (std::size_t at = i; seen[at] == 0; at = where[other[at]]) seen[at] = 1;
            }
            out[0] += cycles;
            out[1] += two_cycles(other);
            out[4] += a % height == height - 2 ? cycles : 0;
            for (std::size_t box = 0; box < height; ++box) {
                std::fill(shared.begin(), shared.end(), 0);
                unsigned pairs = 0;
                for (std::size_t i = 0; i < width; ++i) pairs += shared[box_of[other[box * width + i]]]++;
                out[3] += pairs;
            }
        }
    }
}

Statistics measure(GridView grid) {
    const unsigned side = grid.shape().side();
    Statistics values{};
    std::vector<std::uint16_t> lines(grid.shape().cells());
    for (const bool columns : {false, true}) {
        for (unsigned i = 0; i < side; ++i) {
            for (unsigned j = 0; j < side; ++j)
                lines[i * side + j] = static_cast<std::uint16_t>(columns ? grid(j, i) : grid(i, j));
        }
        measure_lines(lines, side, columns ? grid.shape().box_cols() : grid.shape().box_rows(),
                      &values[columns ? kNames.size() : 0]);
    }
    return values;
}

struct Sums {
    double count = 0;
    Statistics values{};
    Statistics squares{};

    void add(const Statistics& more) {
        count += 1;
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
    const std::size_t batch = detail::grids_per_batch(shape);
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
        Statistics means{};
        for (std::size_t i = 0; i < means.size(); ++i) means[i] = walk.mean(i);
        sums.add(means);
    }
    return sums;
}

void print_heading() {
    fmt::print("{:9}", "");
    for (const char* axis : {"row", "col"}) {
        for (const char* name : kNames) fmt::print(" {:>12}", fmt::format("{}:{}", axis, name));
    }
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

void compare_sweeps(const std::vector<unsigned>& arguments) {
    const Shape shape(arguments[0], arguments[1]);
    const auto after = [&](unsigned sweeps) {
        return sample(*detail::coloring::make_sampler({shape, sweeps}, sweeps), arguments[2]);
    };
    const unsigned chosen = detail::coloring::sweeps_for(shape);
    const Sums reference = after(4 * chosen);
    fmt::print("{} boxes, {} grids, against {} sweeps; the product uses {}\n", shape.name(), reference.count,
               4 * chosen, chosen);
    print_heading();
    for (const unsigned sweeps : std::span(arguments).subspan(3))
        print_distances(fmt::format("{} sweeps", sweeps), after(sweeps), reference);
}

void compare_with_walk(Shape shape, std::uint64_t grids) {
    // The distance, in standard errors, that would not pass for chance.
    constexpr double kClear = 4.5;
    const Sums reference = sample_walks(shape, grids);
    const Sums colored = sample(detail::sampler_of(Generator({shape, 3, Method::coloring})), 10 * grids);
    fmt::print("{} boxes, {} grids of coloring against {} of the counting walk\n", shape.name(),
               colored.count, grids);
    print_heading();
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

void compare_methods(const std::vector<unsigned>& arguments) {
    const Shape shape(arguments[0], arguments[1]);
    constexpr unsigned kLargestExactSide = 12;
    if (shape.side() > kLargestExactSide) return compare_with_walk(shape, arguments[2]);
    const auto from = [&](const Recipe& recipe) {
        return sample(detail::sampler_of(Generator(recipe)), arguments[2]);
    };
    const Sums reference = from({shape, 1, Method::exact});
    fmt::print("{} boxes, {} grids, against exact\n", shape.name(), reference.count);
    print_heading();
    if (has_ranks(shape)) print_distances("unique", from({shape, 2, Method::exact, true}), reference);
    print_distances("coloring", from({shape, 3, Method::coloring}), reference);
    if (shape.is_square()) print_distances("las-vegas", from({shape, 4, Method::las_vegas}), reference);
}

}  // namespace

int main(int argc, char** argv) {
    try {
        std::vector<unsigned> arguments;
        for (int i = 1; i < argc; ++i) arguments.push_back(static_cast<unsigned>(std::stod(argv[i])));
        if (arguments.size() < 3)
            throw std::invalid_argument("usage: sudokugen_mixing BOX_ROWS BOX_COLS GRIDS [SWEEPS...]");
        (arguments.size() == 3 ? compare_methods : compare_sweeps)(arguments);
        return 0;
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 2;
    }
}
