#include "core/counting/route.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <memory>
#include <numeric>

namespace sudokugen::detail {
namespace {

/// A run stays so many steps, times the side, where the grids change most slowly. With far fewer, the lag of
/// the walk behind the route would bias a short estimate.
constexpr double kStepsPerSide = 100;
/// The variance of a run then grows about as the cube of the side. From this side on, runs are longer by as
/// much.
constexpr double kLongRunSide = 30;
constexpr std::uint64_t kFewestSteps = 4;
/// The walk checks for a timeout after so many, a few milliseconds.
constexpr std::uint64_t kWalkStepsPerCheck = 1 << 16;

/// The first walk stays with each number of holes until it has seen so many digits fit.
constexpr std::uint64_t kFitsExplored = 100;
/// Until then it leans on the value for one hole more, as if that were so many fits.
constexpr double kWeightOfGuess = 10;

/// A walk that has not got where it should after many tries is allowed more holes, to free it from a trap.
/// They grow slowly, since a wider window also takes longer to cross.
std::size_t extra_holes_after(std::size_t tries) {
    constexpr std::size_t kUsualTries = 32;
    return static_cast<std::size_t>(std::bit_width(tries / kUsualTries));
}

void run_watched(Walk& walk, std::uint64_t steps, Window window, std::span<const Rates> rates,
                 std::span<Visits> visits, const Watch& watch) {
    for (std::uint64_t done = 0; done < steps; done += kWalkStepsPerCheck) {
        watch.check();
        walk.run(std::min(steps - done, kWalkStepsPerCheck), window, rates, visits);
    }
}

}  // namespace

Route::Route(Shape shape, const Stream& stream, const Watch& watch)
    : shape_(shape), fits_(shape.cells() + 1, shape.side()), rates_(fits_.size()), steps_(fits_.size()) {
    explore(*start_walk(shape, stream), watch);
    smooth_fits();
    set_rates(0, shape.cells());
    share_out_steps();
}

void Route::explore(Walk& walk, const Watch& watch) {
    std::vector<Visits> visits(fits_.size());
    for (std::size_t holes = shape_.cells(); holes > 0; --holes) {
        for (std::size_t tries = 0; visits[holes].fits < kFitsExplored; ++tries) {
            const std::size_t most = std::min(holes + 2 * kReach + extra_holes_after(tries), shape_.cells());
            for (std::size_t h = std::min(most, shape_.cells() - 1); h >= holes; --h)
                fits_[h] = (static_cast<double>(visits[h].fits) + kWeightOfGuess) /
                           (static_cast<double>(visits[h].looks) + kWeightOfGuess / fits_[h + 1]);
            fits_[holes - 1] = fits_[holes];
            set_rates(holes, most);
            const auto steps = static_cast<std::uint64_t>(kFitsExplored / fits_[holes]);
            run_watched(walk, kFewestSteps + steps, {holes, most}, rates_, visits, watch);
        }
    }
}

/// With few holes the first walk is trapped now and then, and sees far too few digits fit. The number that
/// fit in all the holes together changes slowly there, so the median of its neighbours mends such a value.
void Route::smooth_fits() {
    const std::vector<double> rough = fits_;
    const std::size_t last = std::min<std::size_t>(std::size_t{2} * shape_.side(), shape_.cells() / 2);
    for (std::size_t holes = 1; holes <= last; ++holes) {
        std::vector<double> totals;
        for (std::size_t h = holes - holes / 2; h <= holes + holes / 2; ++h)
            totals.push_back(rough[h] * static_cast<double>(h));
        std::sort(totals.begin(), totals.end());
        // A grid with one hole always takes one digit, and with more holes the mean is no less.
        fits_[holes] = std::max(totals[totals.size() / 2], 1.0) / static_cast<double>(holes);
    }
}

/// So that the walk is about as often at each number of holes as at the next, and few steps are refused.
void Route::set_rates(std::size_t fewest, std::size_t most) {
    constexpr double kScale = 65536;
    // The options of a hole. When there are few holes, refusing some more fillings than emptyings measured
    // best.
    const auto options = [&](std::size_t holes) {
        const double share = static_cast<double>(holes) / static_cast<double>(shape_.cells());
        return 3 + shape_.side() * share * share * (3 - 2 * share);
    };
    const auto emptying = [&](std::size_t holes) {
        return holes == shape_.cells()
                   ? 0
                   : std::ceil(kScale * std::min(0.5, fits_[holes + 1] / options(holes + 1))) / kScale;
    };
    for (std::size_t holes = fewest; holes <= most; ++holes) {
        rates_[holes].emptying = static_cast<std::uint16_t>(kScale * emptying(holes));
        if (holes > 0) rates_[holes].filling = emptying(holes - 1) / (fits_[holes] * (1 - emptying(holes)));
    }
}

/// The error is least if the steps are in proportion to the noise of one step. That is larger where a hole
/// seldom takes a digit, and where few digits fit in all the holes together. The second exponent was fitted
/// at 16×16.
void Route::share_out_steps() {
    std::vector<double> noise(fits_.size());
    for (std::size_t holes = 1; holes < noise.size(); ++holes)
        noise[holes] =
            std::pow(fits_[holes], -0.5) * std::pow(fits_[holes] * static_cast<double>(holes), -0.3);
    noise[0] = noise[1];
    const double scale = kStepsPerSide * shape_.side() *
                         std::max(1.0, std::pow(shape_.side() / kLongRunSide, 3)) /
                         *std::max_element(noise.begin(), noise.end());
    for (std::size_t holes = 0; holes < noise.size(); ++holes)
        steps_[holes] = kFewestSteps + static_cast<std::uint64_t>(scale * noise[holes]);
}

// On the way there the walk lags behind the route, and sees too few digits fit. On the way back it sees too
// many.
std::vector<Visits> Route::travel(const Stream& stream, std::uint64_t runs, Supervisor& supervisor) const {
    const std::unique_ptr<Walk> walk = start_walk(shape_, stream);
    std::vector<Visits> visits(fits_.size());
    std::vector<Visits> uncounted(fits_.size());
    const double progress_per_step =
        static_cast<double>(runs) / 2 / std::accumulate(steps_.begin(), steps_.end(), 0.0);
    const auto stay_at = [&](std::size_t holes) {
        const Window window{holes - std::min(holes, kReach), holes + kReach};
        run_watched(*walk, runs * steps_[holes], window, rates_, visits, supervisor);
        // Steps that only catch up are not counted: they would all come on the way there.
        for (std::size_t tries = 0; walk->holes() < window.fewest || walk->holes() > window.most; ++tries)
            run_watched(*walk, steps_[holes], {window.fewest, window.most + 1 + extra_holes_after(tries)},
                        rates_, uncounted, supervisor);
        supervisor.advance(progress_per_step * static_cast<double>(steps_[holes]));
    };
    for (std::size_t holes = shape_.cells() + 1; holes-- > 0;) stay_at(holes);
    for (std::size_t tries = 0; visits[1].fits == 0 && uncounted[1].fits == 0; ++tries)
        run_watched(*walk, steps_[0], {0, kReach + extra_holes_after(tries)}, rates_, uncounted, supervisor);
    for (std::size_t holes = 0; holes <= shape_.cells(); ++holes) stay_at(holes);
    // A number of holes that the walk only passed while catching up still needs a value.
    for (std::size_t holes = 1; holes < visits.size(); ++holes) {
        if (visits[holes].fits == 0)
            visits[holes] = {visits[holes].looks + uncounted[holes].looks, uncounted[holes].fits};
    }
    return visits;
}

// Let Z(h) be the number of grids with h holes. Each grid with h − 1 holes comes from one with h by filling
// any of its m filled cells last. So Z(h − 1) / Z(h) is h / m times the mean number of digits that fit a
// hole. Over all h, the factors h and m cancel.
double log_count(std::span<const Visits> visits) {
    double sum = 0;
    for (const Visits& some : visits.subspan(1))
        sum += std::log(static_cast<double>(some.fits) / static_cast<double>(some.looks));
    return sum;
}

}  // namespace sudokugen::detail
