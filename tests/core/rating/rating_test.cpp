#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <set>
#include <span>
#include <vector>

#include "core/rating/cost.hpp"
#include "support/puzzles.hpp"
#include "support/rating_oracle.hpp"
#include "support/testing.hpp"

using namespace sudokugen;
using namespace testing;

namespace {

using RatingList = std::vector<std::optional<unsigned>>;

struct RatedSample {
    Shape shape;
    std::vector<std::uint8_t> puzzles;
    std::vector<std::uint8_t> solutions;

    RatedSample(Shape its_shape, const Digging& digging, std::size_t count)
        : shape(its_shape), puzzles(count * shape.grid_bytes()), solutions(puzzles.size()) {
        PuzzleGenerator({shape, 1}, digging).fill(0, puzzles, solutions);
    }

    Batch batch() const { return {shape, 0, puzzles}; }

    RatingList ratings() const {
        RatingList all(batch().size());
        rate(batch(), all);
        return all;
    }

    RatingList plain_ratings() const {
        RatingList all;
        for (std::size_t i = 0; i < batch().size(); ++i)
            all.emplace_back(oracle::rating_of(shape, oracle::cells_of(batch()[i]),
                                               oracle::cells_of(Batch{shape, 0, solutions}[i])));
        return all;
    }
};

void check_against_plain(Shape shape, const Digging& digging, std::size_t count) {
    CAPTURE(shape.name(), to_string(shape.variant()), digging.difficulty);
    const RatedSample sample(shape, digging, count);
    CHECK(sample.ratings() == sample.plain_ratings());
}

}  // namespace

TEST_CASE("the rating is that of the plain version at every grade, on every instruction set",
          "[rating][kernel]") {
    for (const Grade grade : {Grade::easy, Grade::medium, Grade::hard, Grade::expert, Grade::extreme}) {
        const RatedSample sample(Shape(3), {.difficulty = grade}, grade == Grade::extreme ? 1 : 100);
        const RatingList plain = sample.plain_ratings();
        for_each_simd_target([&] { CHECK(sample.ratings() == plain); });
        for (const std::optional<unsigned> rating : plain)
            CHECK((rating >= 100U) == (grade == Grade::extreme));
    }
}

TEST_CASE("the rating is that of the plain version for every variant", "[rating]") {
    for (const Shape shape :
         {oracle::latin(2), oracle::latin(7), oracle::latin(9), oracle::latin(10),
          oracle::shape_of("diagonal", 6), oracle::shape_of("diagonal", 9), oracle::shape_of("windows", 9),
          oracle::shape_of("windows,diagonal", 9), oracle::shape_of("latin,diagonal", 7),
          oracle::shape_of("jigsaw", 9), oracle::shape_of("jigsaw,diagonal", 7)}) {
        check_against_plain(shape, {}, 6);
        if (shape.side() > 2) check_against_plain(shape, {.difficulty = Grade::hard}, 10);
    }
}

TEST_CASE("the rating is that of the plain version at other sizes", "[rating]") {
    // Its one blank costs 6 + 1, and 10 log₂ 8 is 30.
    CHECK(rate(Grid(Shape(1))) == 30U);
    check_against_plain(Shape(3), {.clues = Clues{78, 81}}, 20);
    for (const Shape shape : {Shape(2), Shape(2, 3), Shape(3, 2), Shape(2, 4)})
        check_against_plain(shape, {}, 100);
    check_against_plain(Shape(3, 4), {}, 20);
    check_against_plain(Shape(4), {.difficulty = Grade::hard}, 3);
    check_against_plain(Shape(5), {}, 2);
}

TEST_CASE("the rating is that of the plain version where trials fill several groups", "[rating][figures]") {
    check_against_plain(Shape(4), {}, 2);
    check_against_plain(Shape(4), {.difficulty = Grade::expert, .clues = Clues{100}}, 2);
}

TEST_CASE("the logarithm of the cost is rounded down exactly", "[rating]") {
    for (const std::uint64_t cells : {1, 36, 81, 625, 65536}) {
        for (unsigned rating = 1; rating < 100; ++rating) {
            const auto least =
                static_cast<std::uint64_t>(std::ceil(std::exp2(rating / 10.0L) * cells)) - cells;
            CHECK((detail::rating::of_cost(least, cells) >= rating &&
                   detail::rating::of_cost(least - 1, cells) < rating));
        }
        CHECK(detail::rating::of_cost(cells << 40, cells) == 99);
    }
}

TEST_CASE("a thousand shuffles change no rating", "[rating]") {
    constexpr std::size_t kCopies = 1000;
    const auto check = [](Shape shape, Grade grade, std::size_t copies) {
        const RatedSample sample(shape, {.difficulty = grade}, 2);
        std::vector<std::uint8_t> shuffled(sample.puzzles.size() * copies);
        shuffle(sample.batch(), shuffled, {.seed = 1, .copies = copies});
        RatingList ratings(2 * copies);
        rate({shape, 0, shuffled}, ratings);
        RatingList expected;
        for (const std::optional<unsigned> rating : sample.ratings())
            expected.insert(expected.end(), copies, rating);
        CHECK(ratings == expected);
    };
    for (const Shape shape : {Shape(3), Shape(2, 5), oracle::latin(8)}) {
        for (const Grade grade : {Grade::easy, Grade::medium, Grade::hard, Grade::expert})
            check(shape, grade, kCopies);
    }
    check(Shape(3), Grade::extreme, 10);
}

TEST_CASE("only a puzzle with one solution has a rating, which its neighbours do not change", "[rating]") {
    RatedSample sample(Shape(3), {}, 70);
    RatingList expected = sample.ratings();
    std::fill_n(&sample.puzzles[std::size_t{3} * 81], 81, 0);
    std::fill_n(&sample.puzzles[std::size_t{40} * 81], 2, 1);
    expected[3] = expected[40] = std::nullopt;
    CHECK(sample.ratings() == expected);
    for (std::size_t i = 0; i < expected.size(); ++i) CHECK(rate(sample.batch()[i]) == expected[i]);
    CHECK_ERROR(usage, "room", rate(sample.batch(), std::span(expected).first(1)));
}

TEST_CASE("a puzzle in a range of ratings is the first attempt that fits", "[rating]") {
    const Recipe recipe{GENERATE(Shape(3), Shape(3, 4), oracle::shape_of("jigsaw", 7)), 1};
    const Ratings range = recipe.shape.side() == 12 ? Ratings{55, 65} : Ratings{42, 48};
    const std::vector<oracle::Cells> first_attempts = puzzles_made(recipe, {}, {0, 30});
    const std::vector<oracle::Cells> grids = oracle::grids_of(recipe, {0, 30});
    const std::vector<oracle::Cells> puzzles = puzzles_made(recipe, {.rating = range}, {0, 30});
    const auto fits = [&](const oracle::Cells& puzzle, std::size_t i) {
        const unsigned rating = oracle::rating_of(recipe.shape, puzzle, grids[i]);
        return rating >= range.least && rating <= range.most;
    };
    std::set<bool> kinds;
    for (std::size_t i = 0; i < puzzles.size(); ++i) {
        CHECK((keeps_clues(puzzles[i], grids[i]) && fits(puzzles[i], i)));
        CHECK((puzzles[i] == first_attempts[i]) == fits(first_attempts[i], i));
        kinds.insert(puzzles[i] == first_attempts[i]);
    }
    CHECK(kinds.size() == 2);
    CHECK(puzzles_made(recipe, {.rating = range}, {17, 1}, 1)[0] == puzzles[17]);
    CHECK(puzzles_made(recipe, {.rate = true}, {0, 30}) == first_attempts);
}

TEST_CASE("a seed keeps giving the same ratings, and the same puzzles for a range of them",
          "[rating][figures]") {
    const auto of_ratings = [](Shape shape, const Digging& digging, std::size_t count) {
        oracle::Cells numbers;
        for (const std::optional<unsigned> rating : RatedSample(shape, digging, count).ratings())
            numbers.push_back(rating.value_or(0));
        return oracle::fingerprint({numbers});
    };
    CHECK(of_ratings(Shape(3), {}, 20'000) == 0x20BCD91C3A7D48E8);
    CHECK(of_ratings(Shape(3), {.difficulty = Grade::extreme}, 4) == 0xFA0FE5EF199F2E86);
    CHECK(of_ratings(oracle::shape_of("jigsaw,diagonal", 8), {}, 50) == 0x50441FC8E02C82A2);
    CHECK(oracle::fingerprint(puzzles_made(
              {Shape(3), 1}, {.symmetry = Symmetry::rotate180, .rating = Ratings{50, 55}}, {0, 200})) ==
          0x0F399D014A7FA3DB);
    CHECK(oracle::fingerprint(puzzles_made({Shape(3), 1}, {.rating = Ratings{110, 120}}, {0, 3})) ==
          0xFB21BE4F749504B0);
}
