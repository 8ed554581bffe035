#include "core/puzzles/request.hpp"

#include "base/support/fail.hpp"
#include "core/methods/sampler.hpp"
#include "core/methods/share.hpp"
#include "core/model/houses.hpp"
#include "core/rating/cost.hpp"
#include "core/solver/lanes/lanes.hpp"
#include "core/solver/solver.hpp"

namespace sudokugen::detail {
namespace {

/// Proven by exhaustive search for the small shapes; at 9×9 by McGuire, Tugemann and Civario. At any side,
/// two digits that are both missing could be exchanged.
unsigned fewest_clues(Shape shape) {
    if (shape.variant() != Variant::classic) return shape.side() - 1;
    switch (shape.side()) {
        case 4: return 4;
        case 6: return 8;
        case 8: return 14;
        case 9: return 17;
        default: return shape.side() - 1;
    }
}

void check_size(Shape shape, Grade grade) {
    constexpr unsigned kLargestHardSide = 36;
    const unsigned side = shape.side();
    if (side > kLargestSolvedSide) {
        fail_usage(
            "puzzles with one solution go up to side {}, not {}; `Digging::any_solutions` with "
            "`Digging::clues` works at any size",
            kLargestSolvedSide, side);
    }
    if (side <= 4 && grade > Grade::easy && !Houses(shape).has_others())
        fail_usage("`Digging::difficulty`: every {0}x{0} puzzle is easy, so none is {1}", side,
                   to_string(grade));
    const unsigned largest = grade == Grade::expert ? kLargestLaneSide
                             : grade == Grade::hard ? kLargestHardSide
                                                    : side;
    if (side > largest)
        fail_usage("`Digging::difficulty`: {} puzzles go up to side {}, not {}", to_string(grade), largest,
                   side);
}

void check_extreme(Shape shape, const Digging& digging) {
    constexpr unsigned kLeastDugSide = 12;
    const unsigned side = shape.side();
    const Message subject =
        digging.difficulty
            ? message("`Digging::difficulty`: extreme puzzles")
            : message("`Digging::rating`: puzzles rated {} or more are extreme, and those", rating::kExtreme);
    require_classic_or_latin(shape, message("{} are made", subject));
    if (!is_found_by_search(digging, shape) && (side < kLeastDugSide || side > kLargestLaneSide))
        fail_usage("{} are made {}at sides {} to {}, not {}; {}", subject,
                   shape.variant() == Variant::classic ? "at side 9 and " : "from Latin squares ",
                   kLeastDugSide, kLargestLaneSide, side,
                   side < kLeastDugSide ? "at that side there are none, or too few to find"
                                        : "past that, minimal puzzles take too long to dig");
    if (digging.clues)
        fail_usage(
            "`Digging::clues` does not go with extreme puzzles: they are minimal, and too rare to choose "
            "among");
    if (digging.symmetry != Symmetry::none)
        fail_usage(
            "`Digging::symmetry` does not go with extreme puzzles: they are minimal, and too rare to choose "
            "among");
}

void check_clues(Shape shape, const Digging& digging, Clues clues) {
    const unsigned side = shape.side();
    if (clues.least > clues.most)
        fail_usage("`Digging::clues` must run upwards, not from {} to {}", clues.least, clues.most);
    if (clues.most > shape.cells())
        fail_usage("`Digging::clues`: a {0}x{0} grid has {1} cells, not {2}", side, shape.cells(),
                   clues.most);
    if (!digging.any_solutions && clues.least < fewest_clues(shape)) {
        fail_usage(
            "`Digging::clues`: no {0}x{0} puzzle with fewer than {1} clue{2} has one solution; "
            "`Digging::any_solutions` allows several",
            side, fewest_clues(shape), fewest_clues(shape) == 1 ? "" : "s");
    }
    // Of so few blanks, one is always alone in some house.
    if (digging.difficulty > Grade::easy && clues.most + 4 > shape.cells())
        fail_usage("`Digging::clues`: a puzzle with {} clues is easy, so none is {}", clues.most,
                   to_string(*digging.difficulty));
    const OrbitCounts orbits(digging.symmetry, side);
    for (std::uint64_t count = clues.least; !orbits.can_make(count); ++count) {
        if (count < clues.most) continue;
        fail_usage(
            "`Digging::clues`: with the symmetry {}, clues come {} at a time{}, which cannot make {}{}",
            to_string(digging.symmetry), orbits.full_size, orbits.single > 0 ? " beside the centre" : "",
            clues.least, clues.least < count ? fmt::format(" to {}", count) : "");
    }
}

void check_replacing(const Recipe& recipe, const Digging& digging) {
    if (digging.replace_after == 0U) fail_usage("`Digging::replace_after` must be at least 1");
    if (digging.any_solutions)
        fail_usage("`Digging::any_solutions` rules out `Digging::replace_after`: it never fails on a grid");
    if (recipe.unique)
        fail_usage("`Recipe::unique` rules out `Digging::replace_after`: a spare grid could repeat another");
}

void check_ratings(Shape shape, const Digging& digging, Ratings ratings) {
    if (ratings.least > ratings.most)
        fail_usage("`Digging::rating` must run upwards, not from {} to {}", ratings.least, ratings.most);
    if (digging.difficulty == Grade::extreme ? ratings.most < rating::kExtreme
                                             : digging.difficulty && ratings.least >= rating::kExtreme)
        fail_usage(
            "`Digging::rating` does not fit `Digging::difficulty`: extreme puzzles are rated {} or more, and "
            "all others less",
            rating::kExtreme);
    if (ratings.least > rating::kExtreme && shape.side() > rating::kLargestSideRatedPast100)
        fail_usage("`Digging::rating`: past side {}, no puzzle is rated above {}",
                   rating::kLargestSideRatedPast100, rating::kExtreme);
    // A point for each wrong candidate that there could be.
    if (const std::uint64_t highest = rating::kExtreme + shape.cells() * (shape.side() - 1);
        ratings.least > highest)
        fail_usage("`Digging::rating`: no puzzle of side {} can be rated above {}", shape.side(), highest);
    if (!digging.clues) return;
    // At best, a single round of the simplest rule fills every blank.
    const std::uint64_t blanks = shape.cells() - digging.clues->least;
    const unsigned lowest =
        rating::of_cost((rating::kWritingWeight + rating::kBlockSingleWeight) * blanks, shape.cells());
    if (ratings.most < lowest)
        fail_usage(
            "`Digging::rating`: a puzzle with {} clues is rated {} or more; more `Digging::clues` give lower "
            "ratings",
            digging.clues->least, lowest);
}

}  // namespace

std::optional<Grade> grade_asked_for(const Digging& digging, Shape shape) {
    if (Houses(shape).has_others()) return digging.difficulty;
    const bool is_extreme =
        !digging.difficulty && digging.rating && digging.rating->least >= rating::kExtreme;
    return is_extreme ? Grade::extreme : digging.difficulty;
}

void check_digging(const Recipe& recipe, const Digging& digging) {
    const Shape shape = recipe.shape;
    if (digging.any_solutions && digging.difficulty)
        fail_usage(
            "`Digging::any_solutions` rules out `Digging::difficulty`: only a puzzle with one solution has a "
            "grade");
    if (digging.any_solutions && (digging.rate || digging.rating))
        fail_usage("`Digging::any_solutions` rules out {}: only a puzzle with one solution has a rating",
                   digging.rating ? message("`Digging::rating`") : message("`Digging::rate`"));
    if (digging.any_solutions && !digging.clues)
        fail_usage("`Digging::any_solutions` needs `Digging::clues`");
    if (digging.balanced && !digging.any_solutions)
        fail_usage("`Digging::balanced` needs `Digging::any_solutions`");
    if (digging.balanced && digging.symmetry != Symmetry::none)
        fail_usage(
            "`Digging::balanced` rules out `Digging::symmetry`: each of them says where the clues stand");
    if (digging.balanced && shape.has_regions() && !recipe.regions)
        fail_usage(
            "`Digging::balanced` needs `Recipe::regions` for jigsaws: a second grid with the same regions "
            "places the clues");
    if (digging.replace_after) check_replacing(recipe, digging);
    if (grade_asked_for(digging, shape) == Grade::extreme) check_extreme(shape, digging);
    if (!digging.any_solutions) check_size(shape, digging.difficulty.value_or(Grade::easy));
    if (digging.clues) check_clues(shape, digging, *digging.clues);
    if (digging.rating) check_ratings(shape, digging, *digging.rating);
}

Request::Request(const Recipe& recipe, const Digging& its_digging)
    : shape(recipe.shape),
      digging(its_digging),
      orbits(its_digging.symmetry, shape.side()),
      count_key_(key_for(recipe, Purpose::clue_count)),
      order_key_(key_for(recipe, Purpose::digging)),
      spare_key_(key_for(recipe, Purpose::spare_grids)) {
    digging.difficulty = grade_asked_for(digging, shape);
    if (digging.replace_after) {
        Recipe of_spares = recipe;
        of_spares.seed = Stream(spare_key_, 0).next();
        spares_.emplace(of_spares);
    }
    if (digging.balanced)
        patterns_.emplace(Recipe{
            .shape = shape, .seed = key_for(recipe, Purpose::balancing).words[0], .regions = recipe.regions});
}

std::uint64_t Request::clues_for(std::uint64_t index) const {
    if (!digging.clues) return 0;
    Stream stream(count_key_, index);
    for (;;) {
        const std::uint64_t clues =
            digging.clues->least + stream.below(digging.clues->most - digging.clues->least + 1);
        if (orbits.can_make(clues)) return clues;
    }
}

void Request::draw_spare_grid(std::uint64_t index, std::uint64_t attempt, std::uint8_t* cells,
                              Supervisor& supervisor) const {
    Share unseen(supervisor, 0);
    sampler_of(spares_.value()).sample({Stream(spare_key_, index, attempt).next(), 1}, cells, unseen);
}

std::optional<Grade> Request::rules() const {
    return digging.difficulty || shape.side() <= kLargestLaneSide ? digging.difficulty : Grade::medium;
}

std::string Request::describe(std::uint64_t clues) const {
    std::string text =
        digging.difficulty ? fmt::format("{} puzzle", to_string(*digging.difficulty)) : "puzzle";
    if (const std::optional<Ratings> range = digging.rating) {
        text += fmt::format(" rated {}", range->least);
        if (range->most > range->least) text += fmt::format(" to {}", range->most);
    }
    return digging.clues ? fmt::format("{} with {} clues", text, clues) : text;
}

}  // namespace sudokugen::detail

namespace sudokugen {

PuzzleGenerator::PuzzleGenerator(const Recipe& recipe, const Digging& digging)
    : solutions_(recipe), digging_(digging) {
    detail::check_digging(recipe, digging);
}

}  // namespace sudokugen
