// Other people's layouts are never misread.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <string>
#include <tuple>

#include "support/read_all.hpp"
#include "support/shell.hpp"
#include "support/testing.hpp"

using namespace sudokugen;
using namespace testing;

namespace {

enum class Judgement { exact, reported, refused, wrong };

Judgement judge(const RandomFile& file, const Result& result) {
    if (!result.refusal.empty())
        return contains(result.refusal, "`ReadOptions::") ? Judgement::refused : Judgement::wrong;
    const std::size_t count = std::max(file.puzzles.size(), file.grids.size());
    const auto is_record = [&](std::size_t theirs, std::size_t ours) {
        return theirs < result.grids.size() &&
               result.puzzles[theirs] == (file.puzzles.empty() ? Cells{} : file.puzzles[ours]) &&
               result.grids[theirs] == (file.grids.empty() ? Cells{} : file.grids[ours]);
    };
    if (result.problems.empty()) {
        for (std::size_t i = 0; i < count; ++i) {
            if (!is_record(i, i)) return Judgement::wrong;
        }
        // Nothing was left out, so a warning of that would be a false one.
        const auto is_false = [](const std::string& doubt) { return contains(doubt, "is left unread"); };
        if (std::any_of(result.doubts.begin(), result.doubts.end(), is_false)) return Judgement::wrong;
        return result.grids.size() == count ? Judgement::exact : Judgement::wrong;
    }
    if (!file.damaged) return Judgement::wrong;
    // Where a solution follows its puzzle, damage to either leaves the two as records of their own.
    const std::size_t total = std::max<std::size_t>(result.grids.size(), result.problems.back().grid);
    const std::size_t split = total - count;
    if (split > (file.puzzles.empty() || file.grids.empty() ? 0 : 1)) return Judgement::wrong;
    for (std::size_t i = 0; i < count; ++i) {
        if (i != file.damaged && !is_record(i < file.damaged ? i : i + split, i)) return Judgement::wrong;
    }
    const auto is_in_place = [&](const Problem& problem) {
        return problem.grid - 1 - *file.damaged <= split;
    };
    return std::all_of(result.problems.begin(), result.problems.end(), is_in_place) ? Judgement::reported
                                                                                    : Judgement::wrong;
}

/// Fails the test if the judgement is "wrong".
Judgement check_layout(const Shell& shell, const RandomFile& file, std::uint64_t seed) {
    shell.write("saved", file.text);
    const Result result = read_all(shell.path("saved"), {.puzzles = !file.puzzles.empty()});
    const Judgement verdict = judge(file, result);
    if (verdict == Judgement::wrong) {
        FAIL_CHECK("seed " << seed << ": " << result.refusal
                           << (result.problems.empty() ? "" : to_string(result.problems[0]))
                           << (result.doubts.empty() ? "" : result.doubts[0]) << '\n'
                           << file.text.substr(0, 1000));
    }
    return verdict;
}

void check_random_layouts(std::uint64_t first_seed, std::uint64_t files) {
    const Shell shell;
    // Of undamaged files, and of damaged ones.
    std::array<std::array<std::uint64_t, 4>, 2> counts{};
    for (std::uint64_t seed = first_seed; seed < first_seed + files; ++seed) {
        const RandomFile file = random_file(seed);
        ++counts[file.damaged ? 1 : 0][static_cast<std::size_t>(check_layout(shell, file, seed))];
    }
    for (const auto& [exact, reported, refused, wrong] : counts)
        std::cout << fmt::format("{} read exactly, {} reported, {} refused, {} wrong\n", exact, reported,
                                 refused, wrong);
    CHECK(100 * counts[0][static_cast<std::size_t>(Judgement::refused)] <
          counts[0][static_cast<std::size_t>(Judgement::exact)]);
}

}  // namespace

TEST_CASE("a random layout is read exactly, or reported at its damage, or refused", "[import]") {
    check_random_layouts(0, 1500);
}

TEST_CASE("rare layouts in which a wrong reading nearly wins are read exactly, reported or refused",
          "[import]") {
    const Shell shell;
    int refused = 0;
    for (const std::uint64_t seed :
         {61635,   68652,   74993,  82608,  84495,   88534,   92408,   98499,   99060,   105980,  106672,
          116118,  118674,  124430, 142561, 144243,  149980,  153557,  154970,  155742,  164964,  165449,
          169284,  171143,  179245, 182535, 184694,  187148,  192305,  193420,  199400,  204062,  208957,
          214284,  226421,  226933, 231435, 233828,  233837,  237097,  244360,  253185,  257686,  262500,
          267003,  268085,  271093, 271958, 277440,  278294,  278957,  298914,  303696,  307945,  327759,
          335191,  355088,  369024, 374971, 437310,  442462,  452558,  474324,  582421,  604107,  635860,
          684948,  718167,  740320, 780690, 823031,  995955,  416354,  552358,  597570,  621753,  710453,
          784288,  805569,  724967, 7100,   7573,    7632,    19334,   21671,   22430,   22497,   27720,
          32696,   35938,   36720,  40671,  48484,   59434,   62534,   62912,   80106,   110796,  169407,
          173077,  178786,  309096, 147343, 1027178, 1031686, 2020306, 2023790, 2045784, 2050887, 2062340,
          2065924, 2081638, 2088047})
        refused += check_layout(shell, random_file(seed), seed) == Judgement::refused ? 1 : 0;
    // To refuse is never wrong, so that alone would prove nothing.
    CHECK(refused <= 15);
}

// The rules were fitted on seeds below 2,000,000, so only those above show how often they fail.
TEST_CASE("100,000 random layouts are read exactly, reported or refused", "[import][.census]") {
    const char* const first = std::getenv("FIRST_SEED");
    check_random_layouts(first == nullptr ? 0 : std::stoull(first), 100'000);
}

TEST_CASE("the judge of layouts rejects a reader that shifts, drops or misplaces", "[import]") {
    const RandomFile file{"", 1, {}, {{1, 2}, {3, 4}}, {}};
    CHECK(judge(file, {"", {{}, {}}, file.grids, {}}) == Judgement::exact);
    CHECK(judge(file, {"", {{}, {}}, {{1, 2}, {4, 3}}, {}}) == Judgement::wrong);
    CHECK(judge(file, {"", {{}}, {{1, 2}}, {}}) == Judgement::wrong);
    CHECK(judge(file, {"", {{}, {}}, file.grids, {}, {"a grid is left unread"}}) == Judgement::wrong);
    CHECK(judge(file, {"no", {}, {}, {}}) == Judgement::wrong);
    const RandomFile damaged{"", 1, {}, file.grids, 1};
    CHECK(judge(damaged, {"", {{}}, {{1, 2}}, {{"", 2, 2, ""}}}) == Judgement::reported);
    CHECK(judge(damaged, {"", {{}, {}}, file.grids, {{"", 1, 1, ""}}}) == Judgement::wrong);
}

TEST_CASE("a JSON record reads the same whether or not the last one had its keys", "[import]") {
    const Shell shell;
    const std::string record =
        R"({"id":17,"by":"me","grid":[[1,2,3,4],[3,4,1,2],[2,1,4,3],[4,3,2,1]],"ok":true})";
    const std::string reordered =
        R"({"ok":true,"grid":[[1,2,3,4],[3,4,1,2],[2,1,4,3],[4,3,2,1]],"id":17,"by":"me"})";
    const auto read_after = [&](const std::string& last, const std::string& changed) {
        shell.write("saved", fmt::format("{0}\n{0}\n{0}\n{1}\n{2}\n{0}\n", record, last, changed));
        const Result result = read_all(shell.path("saved"), {});
        return std::tuple(result.refusal, result.grids, result.problems.size());
    };
    std::size_t reported = 0;
    for (std::size_t at = 0; at < record.size(); ++at) {
        for (const char* const text : {"", "\"", ",", ":", "{", "}", "[", "]", "x", "7", " ", "\\"}) {
            const std::string changed = std::string(record).replace(at, 1, text);
            CAPTURE(changed);
            const auto result = read_after(record, changed);
            CHECK(result == read_after(reordered, changed));
            reported += std::get<2>(result);
        }
    }
    CHECK(reported > record.size());
}
