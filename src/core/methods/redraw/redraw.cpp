// Finds any grid, and then redraws some of its digits, round after round. docs/variants.md explains the
// method.
#include "core/methods/redraw/redraw.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>

#include "base/support/fail.hpp"
#include "base/support/integers.hpp"
#include "base/support/parallel.hpp"
#include "core/methods/redraw/random_regions.hpp"
#include "core/methods/redraw/search.hpp"

namespace sudokugen::detail {
namespace redraw {
namespace {

/// After this many dead ends, a search starts again from nothing.
constexpr unsigned kDeadEndsBeforeRestart = 200;

HouseTable houses_of(const Recipe& recipe) {
    return HouseTable(Houses(recipe.shape, recipe.regions ? recipe.regions->bytes().data() : nullptr));
}

[[noreturn]] void refuse_regions(const Recipe& recipe, const Message& why) {
    fail_usage("`Recipe::regions`{}: {}", has_diagonals(recipe.shape.variant()) ? ", with the diagonals" : "",
               why);
}

/// The first grid of these houses. Only given regions can have none.
Layers find_first_grid(const Recipe& recipe, const HouseTable& houses, Refiller& refiller, Stream& stream) {
    constexpr unsigned kMostRestarts = 20;
    const unsigned side = houses.side;
    Layers grid{};
    for (unsigned restarts = 0; restarts < kMostRestarts || !recipe.regions; ++restarts) {
        // The more digits are left to the refiller, the surer the search is, and the longer it may take.
        const unsigned freed =
            std::min(side <= kLargestWhollyFreedSide ? side : kLeastFreed + restarts, most_freed(side));
        if (search_grid(houses, freed, freed == side ? 1 : kDeadEndsBeforeRestart, refiller, stream, grid))
            return grid;
        const std::optional<Coordinates> cell =
            restarts == 0 && recipe.regions ? find_cell_without_layer(houses) : std::nullopt;
        if (cell)
            refuse_regions(recipe, fmt::format("there is no grid, since a digit in row {}, column {} could "
                                               "not stand once in every house",
                                               cell->row + 1, cell->column + 1));
        if (freed == side) refuse_regions(recipe, "there is no grid; every way to fill it was tried");
    }
    refuse_regions(recipe,
                   fmt::format("no grid was found in {} tries, so there is none, or too few to draw from",
                               kMostRestarts * kDeadEndsBeforeRestart));
}

class RedrawSampler : public Sampler {
public:
    RedrawSampler(const Recipe& recipe, unsigned percent_of_rounds)
        : Sampler(recipe.shape),
          key_(key_for(recipe, Purpose::redraw)),
          percent_of_rounds_(percent_of_rounds),
          regions_(recipe.regions) {
        if (recipe.shape.has_regions() && !recipe.regions) return;
        houses_.emplace(houses_of(recipe));
        effort_ = effort_for(recipe);
    }

    void sample(Range range, std::uint8_t* cells, Supervisor& supervisor) const override {
        // A batch can take seconds, so the threads share it.
        const std::size_t in_piece = shape().side() <= 9 ? 64 : 1;
        parallel_each(divide_up(range.count, in_piece), [&](std::size_t piece) {
            Refiller refiller;
            const std::size_t end = std::min<std::size_t>(range.count, (piece + 1) * in_piece);
            for (std::size_t i = piece * in_piece; i < end; ++i) {
                Stream stream(key_, range.first + i);
                std::uint8_t* const grid = cells + i * shape().grid_bytes();
                houses_ ? draw_in_given_houses(refiller, stream, grid, supervisor)
                        : draw_with_regions(refiller, stream, grid, supervisor);
                supervisor.advance(1);
            }
        });
    }

private:
    void draw_in_given_houses(Refiller& refiller, Stream& stream, std::uint8_t* cells,
                              const Watch& watch) const {
        const HouseTable& houses = houses_.value();
        Layers grid;
        while (!search_grid(houses, effort_.freed, kDeadEndsBeforeRestart, refiller, stream, grid))
            watch.check();
        finish(houses, effort_, refiller, grid, stream, cells, watch);
        if (regions_) std::ranges::copy(regions_->bytes(), cells + shape().cells());
    }

    void draw_with_regions(Refiller& refiller, Stream& stream, std::uint8_t* cells,
                           const Watch& watch) const {
        // A map that takes more has no grid, or few.
        constexpr unsigned kDeadEndsForAMap = 16;
        constexpr unsigned kUsuallyFreed = 5;
        constexpr unsigned kTrialsForAMap = 4;
        const unsigned side = shape().side();
        const unsigned freed = side <= kLargestWhollyFreedSide ? side : kUsuallyFreed;
        std::uint8_t* const regions = cells + shape().cells();
        for (Layers grid;; watch.check()) {
            draw_regions(side, stream, regions);
            const HouseTable houses(Houses(shape(), regions));
            if (!search_grid(houses, freed, freed == side ? 1 : kDeadEndsForAMap, refiller, stream, grid))
                continue;
            const Effort effort =
                percent_of_rounds_ == 0
                    ? Effort{freed, 0}
                    : find_effort(houses, shape().variant(), freed, kTrialsForAMap, refiller, grid, stream);
            return finish(houses, effort, refiller, grid, stream, cells, watch);
        }
    }

    /// Makes the rounds, and writes the grid with its digits in a random order.
    void finish(const HouseTable& houses, Effort effort, Refiller& refiller, Layers& grid, Stream& stream,
                std::uint8_t* cells, const Watch& watch) const {
        constexpr unsigned kRoundsPerCheck = 64;
        const unsigned side = houses.side;
        const std::size_t rounds =
            side <= kLargestWhollyFreedSide ? 0 : divide_up(effort.rounds * percent_of_rounds_, 100);
        for (std::size_t round = 1; round <= rounds; ++round) {
            if (round % kRoundsPerCheck == 0) watch.check();
            refiller.redraw(houses, effort.freed, grid, stream);
        }
        stream.shuffle(std::span(grid).first(side));
        for (unsigned digit = 0; digit < side; ++digit) {
            for (unsigned row = 0; row < side; ++row)
                cells[row * side + grid[digit][row]] = static_cast<std::uint8_t>(digit + 1);
        }
    }

    Key key_;
    unsigned percent_of_rounds_;
    std::optional<Regions> regions_;
    // Unless each grid gets regions of its own.
    std::optional<HouseTable> houses_;
    Effort effort_{};
};

}  // namespace

Effort effort_for(const Recipe& recipe) {
    constexpr unsigned kTrials = 128;
    const HouseTable houses = houses_of(recipe);
    Refiller refiller;
    // Not the recipe's seed: the effort depends on the houses alone.
    Stream stream(Key(0, Purpose::redraw), 0);
    Layers grid = find_first_grid(recipe, houses, refiller, stream);
    const unsigned least = houses.side <= kLargestWhollyFreedSide ? houses.side : kLeastFreed;
    return find_effort(houses, recipe.shape.variant(), least, kTrials, refiller, grid, stream);
}

std::unique_ptr<Sampler> make_sampler(const Recipe& recipe, unsigned percent_of_rounds) {
    return std::make_unique<RedrawSampler>(recipe, percent_of_rounds);
}

}  // namespace redraw

std::unique_ptr<Sampler> make_redraw_sampler(const Recipe& recipe) {
    if (!Houses(recipe.shape).has_others())
        fail_usage(
            "`Method::redraw` is for diagonals, windows and jigsaws; the variant {} has quicker methods",
            to_string(recipe.shape.variant()));
    return redraw::make_sampler(recipe, 100);
}

}  // namespace sudokugen::detail
