// Stream version 1 and the order of ranks. Users rely on these for ever: a failure here means that the
// change must be undone, never that the values need updating.
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "core/methods/exact/draws.hpp"
#include "support/oracle.hpp"
#include "support/puzzles.hpp"
#include "support/testing.hpp"

using namespace sudokugen;

TEST_CASE("a seed keeps giving the same grids", "[methods][kernel]") {
    const std::vector<std::pair<Recipe, std::uint64_t>> pinned = {
        {{Shape(2, 2), 2026, Method::las_vegas}, 0x3BA243EFC5DB7DD5},
        {{Shape(3, 3), 2026, Method::las_vegas}, 0x09771ED34219AC65},
        {{Shape(4, 4), 2026, Method::las_vegas}, 0x500377A78B0C6849},
        {{Shape(2, 2), 2026, Method::exact}, 0x9C01D0999C6C05B1},
        {{Shape(2, 3), 2026, Method::exact}, 0x638D5BFDD19C3B4D},
        {{Shape(3, 2), 2026, Method::exact, true}, 0x4348484AEB4D53AD},
        {{Shape(3, 3), 2026, Method::exact}, 0xFCADE8DADED16335},
        {{Shape(3, 3), 2026, Method::exact, true}, 0xDE1123DEC0247201},
        {{Shape(2, 2), 2026, Method::coloring}, 0xBD667CE02A123659},
        {{Shape(2, 3), 2026, Method::coloring}, 0x04F63C7E68CDA7A5},
        {{Shape(2, 4), 2026, Method::coloring}, 0xD9327649F8FAFA25},
        {{Shape(4, 2), 2026, Method::coloring}, 0xBB8AC27D0577C1E1},
        {{Shape(2, 5), 2026, Method::coloring}, 0x5FCC4C5210CA30B1},
        {{Shape(7, 2), 2026, Method::coloring}, 0xE406A48D40E044A9},
        {{Shape(2, 8), 2026, Method::coloring}, 0x44EF19A235F0A8D1},
        {{Shape(3, 3), 2026, Method::coloring}, 0xD14FD19C1096BA5D},
        {{Shape(4, 3), 2026, Method::coloring}, 0xCF0373F0E5D09A7D},
        {{Shape(4, 4), 2026, Method::coloring}, 0x23E13DC18F083A95},
        {{Shape(2, 9), 2026, Method::coloring}, 0xB06A6A31CA5E33B9},
        {{Shape(5, 5), 2026, Method::coloring}, 0xBF2F7EFF468390CD},
        {{Shape(4, 8), 2026, Method::coloring}, 0xCA6E25F691B8B551},
        {{Shape(17, 2), 2026, Method::coloring}, 0xAFEDB486F3CFC419},
        {{Shape(7, 7), 2026, Method::coloring}, 0x57A83870FE967075},
        {{Shape(8, 8), 2026, Method::coloring}, 0x8B52720395E8960D},
        {{Shape(10, 10), 2026, Method::coloring}, 0x322B7630016114B9},
        {{Shape(2, 40), 2026, Method::coloring}, 0x2B754F1F8381998D},
        {{Shape(16, 16), 2026, Method::coloring}, 0xF4AFCF8A9C751429},
        {{Shape(32, 32), 2026, Method::coloring}, 0xD8E2C07F12B59CD5},
    };
    CHECK(stream_version == 1);
    for (const auto& [recipe, expected] : pinned) {
        INFO(recipe.shape.name() << ' ' << to_string(recipe.method));
        CHECK(oracle::fingerprint(oracle::grids_of(recipe, {1000, recipe.shape.side() > 200 ? 2U : 20U})) ==
              expected);
    }
}

TEST_CASE("a seed keeps giving the same grids on every path through the kernels, with every instruction set",
          "[methods][kernel]") {
    struct Pinned {
        Recipe recipe;
        std::uint64_t count;
        std::uint64_t fingerprint;
    };
    const std::vector<Pinned> pinned = {
        // Rows that fill registers, that just pass them, and the longest in bytes; and stacks with many
        // seats.
        {{Shape(8, 16), 2026}, 2, 0x40D05E937EA25061},
        {{Shape(3, 43), 2026}, 2, 0xEEAF542FB66510DB},
        {{Shape(15, 17), 2026}, 1, 0x24D4433E8B6A1B83},
        {{Shape(33, 3), 2026}, 2, 0xFB2868AB03946A41},
        {{Shape(3), 2026, Method::las_vegas}, 300, 0x96CE9E134DD5A895},
        {{Shape(2, 3), 2026}, 300, 0x6453CA01C0594849},
    };
    testing::for_each_simd_target([&] {
        for (const auto& [recipe, count, expected] : pinned) {
            INFO(recipe.shape.name());
            CHECK(oracle::fingerprint(oracle::grids_of(recipe, {1000, count})) == expected);
        }
    });
}

TEST_CASE("ranks that are drawn side by side are those of each grid's own stream", "[methods][kernel]") {
    using namespace sudokugen::detail;
    const Key key(2026, Purpose::exact);
    // With the larger bounds one draw in a few is rejected, which at 9×9 one in tens of thousands is.
    for (const TwoDigits bounds :
         {TwoDigits{510'605'191'418'880, 13'063'680}, TwoDigits{3ULL << 59, 5ULL << 58}}) {
        std::vector<TwoDigits> digits(1000);
        testing::for_each_simd_target([&] {
            draw_digits(key, ~0ULL - 999, bounds, digits);
            std::size_t wrong = 0;
            for (std::size_t i = 0; i < digits.size(); ++i) {
                Stream stream(key, ~0ULL - 999 + i);
                wrong +=
                    digits[i].high != stream.below(bounds.high) || digits[i].low != stream.below(bounds.low)
                        ? 1
                        : 0;
            }
            CHECK(wrong == 0);
        });
    }
}

TEST_CASE("a seed keeps giving the same exact grids where there are no ranks", "[methods][kernel]") {
    const std::vector<std::pair<Shape, std::uint64_t>> pinned = {
        {Shape(2, 4), 0x6B8524F03DBB407D}, {Shape(4, 2), 0xEF7285F2AF3A88B5},
        {Shape(2, 5), 0x2D572BCE5E66D815}, {Shape(5, 2), 0xF03C7C5683670F19},
        {Shape(3, 4), 0x26D7A9B493F1CFB9}, {Shape(4, 3), 0x8C4B0A53EAC34065},
    };
    testing::for_each_simd_target([&] {
        for (const auto& [shape, expected] : pinned) {
            INFO(shape.name());
            CHECK(oracle::fingerprint(oracle::grids_of({shape, 2026, Method::exact}, {1000, 2000})) ==
                  expected);
        }
    });
}

TEST_CASE("a seed keeps giving the same Latin squares, with every instruction set", "[methods][kernel]") {
    struct Pinned {
        unsigned side;
        Method method;
        std::uint64_t count;
        std::uint64_t fingerprint;
    };
    // On both sides of each change of the kernel, the number of sweeps, the bands and the size of a cell.
    const std::vector<Pinned> pinned = {
        {2, Method::exact, 50, 0x6139AD5A3C5E4311},     {5, Method::exact, 200, 0x4DA03F7005AECC8D},
        {6, Method::exact, 200, 0x3D7CBB8E59B34989},    {7, Method::exact, 200, 0x54761B7CEE04D5F1},
        {8, Method::exact, 50, 0x1364C92E7AD95969},     {9, Method::exact, 10, 0xB4B4965C617A8567},
        {10, Method::exact, 4, 0x6151291452ED1B35},     {8, Method::coloring, 50, 0x1E58D98978739049},
        {11, Method::coloring, 20, 0x42AEE2BE46C1E7ED}, {12, Method::coloring, 20, 0xEC712769E9CBF1D9},
        {16, Method::coloring, 20, 0x373AA15C49720F45}, {17, Method::coloring, 9, 0x738A0F6F550D89C4},
        {32, Method::coloring, 9, 0x293AFF355EEE09D5},  {33, Method::coloring, 3, 0x1203E10CEB40524A},
        {63, Method::coloring, 2, 0x3A801EB348B29FD9},  {64, Method::coloring, 2, 0x4297621142953EB9},
        {129, Method::coloring, 1, 0x28DE4E44D6E212A8}, {256, Method::coloring, 1, 0xE0E3A713B8D91FC5},
        {601, Method::coloring, 1, 0x3AE084AC194BB650},
    };
    testing::for_each_simd_target([&] {
        for (const auto& [side, method, count, expected] : pinned) {
            INFO(side << ' ' << to_string(method));
            CHECK(oracle::fingerprint(oracle::grids_of({oracle::latin(side), 2026, method}, {1000, count})) ==
                  expected);
        }
    });
}

TEST_CASE("a seed keeps giving the same grids of each variant, with every instruction set",
          "[methods][kernel]") {
    struct Pinned {
        Recipe recipe;
        std::uint64_t count;
        std::uint64_t fingerprint;
    };
    const std::vector<Pinned> pinned = {
        {{oracle::shape_of("diagonal", 6), 2026}, 20, 0x44F101CCC12EC77D},
        {{oracle::shape_of("diagonal", 8), 2026}, 5, 0xDC18C7030240D27D},
        {{oracle::shape_of("diagonal", 9), 2026}, 20, 0x3A5D560AED7E8739},
        {{oracle::shape_of("diagonal", 16), 2026}, 1, 0xDB3C29A3A0AA50AD},
        {{oracle::shape_of("windows", 9), 2026}, 10, 0x457FBACB3E72695B},
        {{oracle::shape_of("windows", 16), 2026}, 1, 0xF4D7CE13A79E8541},
        {{oracle::shape_of("windows,diagonal", 9), 2026}, 5, 0xECBA24E8CDDA9664},
        {{oracle::shape_of("latin,diagonal", 7), 2026}, 10, 0x251B2D25DE19656D},
        {{oracle::shape_of("latin,diagonal", 13), 2026}, 2, 0x787EB0CD4416562B},
        {{oracle::shape_of("jigsaw", 5), 2026}, 20, 0x3599B36DC79D6593},
        {{oracle::shape_of("jigsaw", 9), 2026}, 20, 0x6647BEFF02AD3595},
        {{oracle::shape_of("jigsaw", 12), 2026}, 3, 0x1B8B8D413BA488EB},
        {{oracle::shape_of("jigsaw,diagonal", 7), 2026}, 5, 0xC4873DCC430E5D8D},
        {{oracle::shape_of("jigsaw,diagonal", 11), 2026}, 1, 0x31EEC1B1F875E6FF},
        {{oracle::shape_of("diagonal", 6), 2026, Method::exact}, 3, 0xEDDAFBC6F69A6EF7},
        {{oracle::shape_of("latin,diagonal", 5), 2026, Method::exact}, 5, 0xF4600A271BC190A0},
        {{.shape = oracle::shape_of("jigsaw", 9), .seed = 2026, .regions = Regions(testing::kJigsawMap)},
         10,
         0xADEBDFDB586AD6F5},
    };
    testing::for_each_simd_target([&] {
        for (const auto& [recipe, count, expected] : pinned) {
            INFO(to_string(recipe.shape.variant()) << ' ' << recipe.shape.side());
            CHECK(oracle::fingerprint(oracle::grids_of(recipe, {1000, count})) == expected);
        }
    });
}

TEST_CASE("a seed keeps giving the same permutations and matrices", "[methods][kernel]") {
    Random random(2026, 7);
    std::vector<oracle::Cells> drawn;
    for (const Sampling how : {Sampling::direct, Sampling::deletion, Sampling::rejection}) {
        drawn.push_back(random_permutation(6, random, how));
        for (const PiMatrix& pi : {random_pi(3, random, how), phi_inverse(random_sigma(2, random, how))}) {
            drawn.emplace_back(pi.entries().begin(), pi.entries().end());
        }
    }
    CHECK(oracle::fingerprint(drawn) == 0xFC664B1BC274A5BA);
}

TEST_CASE("ranks keep their order", "[methods][kernel]") {
    const auto text_of = [](const std::string& decimal) {
        std::string text;
        for (const unsigned digit : oracle::cells_of(unrank(Shape(3), parse_rank(decimal))))
            text += std::to_string(digit);
        return text;
    };
    CHECK(text_of("0") ==
          "147239685269158374358476129471392856692581743583764291714923568926815437835647912");
    CHECK(text_of("1") ==
          "147239685269158374358476129471392856692581743583764291714923568835647912926815437");
    CHECK(text_of("13063680") ==
          "147239685269158374358476129471392856692581743583764291714625938825913467936847512");
    CHECK(text_of("1000000000000000000000") ==
          "978534612362719485514268379451923768693847251287156934146395827829671543735482196");
    CHECK(text_of("6670903752021072936959") ==
          "521974863468123975379865124134796582685432791297581436943618257852347619716259348");

    // Evenly spaced over the whole range, so that every part of the tables has a say.
    std::vector<oracle::Cells> spread;
    for (const Shape shape : {Shape(2), Shape(2, 3), Shape(3, 2), Shape(3)}) {
        for (unsigned i = 0; i < 20011; ++i)
            spread.push_back(oracle::cells_of(unrank(shape, grid_count(shape) * i / 20011)));
    }
    CHECK(oracle::fingerprint(spread) == 0xE354559982FB13AE);
}
