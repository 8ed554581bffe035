// Whatever layout a file has, a grid in any other is never lost in silence.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <iostream>
#include <random>
#include <string>
#include <utility>
#include <vector>

#include "support/read_all.hpp"
#include "support/shell.hpp"
#include "support/testing.hpp"

using namespace sudokugen;
using namespace testing;

namespace {

/// A sound file, and the same with one more record in another layout.
struct Splice {
    RandomFile host;
    RandomFile guest;
    std::string text;
    std::size_t at = 0;
    bool keeps_host = true;  ///< False if it may have cut one of the host's records apart.
};

std::string replaced(const std::string& text, char old, const std::string& by) {
    std::string result;
    for (const char c : text) result += c == old ? by : std::string(1, c);
    return result;
}

class Splicer {
public:
    explicit Splicer(std::uint64_t seed) : random_(seed) {}

    Splice make() {
        // With the fewest clues that a puzzle of that size can have.
        const std::array<std::pair<Shape, std::ptrdiff_t>, 8> sizes = {{{{2, 2}, 4},
                                                                        {{2, 3}, 8},
                                                                        {{2, 4}, 14},
                                                                        {{3, 3}, 17},
                                                                        {{3, 3}, 17},
                                                                        {{3, 3}, 17},
                                                                        {{3, 4}, 30},
                                                                        {{4, 4}, 55}}};
        const auto [shape, least_clues] = sizes.at(below(sizes.size()));
        const std::size_t records = below(25) == 0 ? kLongFileCells / shape.cells() : 1 + below(8);
        Splice splice{random_file(random_(), shape, records), {}, {}};
        do splice.guest = random_file(random_(), shape, 1);
        while (splice.guest.grids.empty() && count_clues(splice.guest.puzzles[0]) < least_clues);

        const std::string& host = splice.host.text;
        const std::string guest = splice.guest.text.substr(0, splice.guest.text.size() - 1);
        const std::size_t anywhere = below(host.size());
        const std::size_t line_end = host.find('\n', anywhere);
        const std::size_t brace = host.find(below(2) == 0 ? '{' : '}', anywhere);
        const std::size_t way = below(4);
        std::string added = guest;
        if (way == 0) {
            splice.at = anywhere;
            splice.keeps_host = false;
        } else if (way == 1) {
            splice.at = below(8) == 0 ? 0 : line_end + 1;
            added += '\n';
        } else if (brace == std::string::npos) {
            splice.at = line_end;
            added = as_field(guest);
        } else {
            splice.at = host[brace] == '{' ? brace + 1 : brace;
            added = host[brace] == '{' ? as_member(guest) + ", " : ", " + as_member(guest);
        }
        splice.text = std::string(host).insert(splice.at, added);
        return splice;
    }

private:
    /// Three times the first sample, even at a character a cell.
    static constexpr std::size_t kLongFileCells = 100'000;

    static std::ptrdiff_t count_clues(const Cells& cells) {
        return std::count_if(cells.begin(), cells.end(), [](unsigned cell) { return cell != 0; });
    }

    std::size_t below(std::size_t bound) { return random_() % bound; }

    std::string as_field(const std::string& guest) {
        const char separator = ",,;\t| "[below(6)];
        if (below(2) == 0) return separator + replaced(guest, '\n', " ");
        return separator + ('"' + replaced(guest, '"', "\"\"") + '"');
    }

    std::string as_member(const std::string& guest) {
        const bool is_json = guest.starts_with('{') || guest.starts_with('[');
        if (is_json) return R"("extra": [)" + replaced(guest, '\n', " ") + ']';
        return R"("extra": ")" + replaced(replaced(replaced(guest, '"', "\\\""), '\n', "\\n"), '\t', "\\t") +
               '"';
    }

    std::mt19937_64 random_;
};

enum class Notice { read, reported, warned, none };

bool has_all(const Result& result, const std::vector<Cells>& records) {
    return std::all_of(records.begin(), records.end(), [&](const Cells& cells) {
        return std::count(result.puzzles.begin(), result.puzzles.end(), cells) > 0 ||
               std::count(result.grids.begin(), result.grids.end(), cells) > 0;
    });
}

/// Only a warning that says what was lost counts.
Notice notice_of(const Splice& splice, const Result& result) {
    if (!result.refusal.empty() || !result.problems.empty()) return Notice::reported;
    const auto tells_of_loss = [](const std::string& doubt) {
        return contains(doubt, "left unread") || contains(doubt, "is no grid") ||
               contains(doubt, "left over") || contains(doubt, "could be a digit there");
    };
    if (std::any_of(result.doubts.begin(), result.doubts.end(), tells_of_loss)) return Notice::warned;
    // Of a long host, only the number of records is checked.
    const auto is_read = [&](const RandomFile& file) {
        const auto if_few = [](const std::vector<Cells>& all) {
            return all.size() <= 16 ? all : std::vector<Cells>();
        };
        return has_all(result, if_few(file.puzzles)) && has_all(result, if_few(file.grids));
    };
    // A file has one numbering. Where it counts from 1, a guest's 0 is a blank, and its other digits are one
    // less. Where it counts from 0, they are one more.
    const auto renumbered = [&](int by) {
        RandomFile file = splice.guest;
        for (std::vector<Cells>* const layer : {&file.puzzles, &file.grids}) {
            for (Cells& cells : *layer)
                std::transform(cells.begin(), cells.end(), cells.begin(),
                               [&](unsigned cell) { return cell == 0 ? 0 : cell + by; });
        }
        return file;
    };
    const std::size_t records = std::max(splice.host.puzzles.size(), splice.host.grids.size());
    const bool has_host = is_read(splice.host) && result.grids.size() >= records;
    const bool has_guest = is_read(splice.guest) || is_read(renumbered(-1)) || is_read(renumbered(1));
    return has_guest && (has_host || !splice.keeps_host) ? Notice::read : Notice::none;
}

/// If a grid is lost, it says so and leaves the file in the working folder.
Notice check_splice(const Shell& shell, std::uint64_t seed) {
    const Splice splice = Splicer(seed).make();
    shell.write("saved", splice.text);
    const bool has_puzzles = !splice.host.puzzles.empty() || !splice.guest.puzzles.empty();
    const Result result = read_all(shell.path("saved"), {.puzzles = has_puzzles});
    const Notice notice = notice_of(splice, result);
    if (notice == Notice::none) {
        const std::string kept = fmt::format("lost-{}-{}", has_puzzles ? "puzzle" : "grid", seed);
        std::filesystem::copy(shell.path("saved"), kept, std::filesystem::copy_options::overwrite_existing);
        std::cout << fmt::format("{} has this at byte {}:\n{}\n{}\n", kept, splice.at, splice.guest.text,
                                 result.not_read);
    }
    return notice;
}

void check_splices(std::uint64_t first_seed, std::uint64_t files, std::uint64_t most_lost = 0) {
    const Shell shell;
    std::array<std::uint64_t, 4> counts{};
    for (std::uint64_t seed = first_seed; seed < first_seed + files; ++seed)
        ++counts.at(static_cast<std::size_t>(check_splice(shell, seed)));
    const auto [read, reported, warned, lost] = counts;
    std::cout << fmt::format("{} read, {} reported, {} warned of, {} lost\n", read, reported, warned, lost);
    CHECK(lost <= most_lost);
    // To refuse every file would lose nothing either.
    CHECK(10 * (read + warned) > files);
}

}  // namespace

TEST_CASE("a grid spliced into a file of another layout is read, reported or warned of", "[import]") {
    check_splices(0, 100);
}

TEST_CASE("500 more spliced grids are read, reported or warned of", "[import][figures]") {
    check_splices(100, 500);
}

TEST_CASE("the rare splices that come closest to being lost are read, reported or warned of", "[import]") {
    const Shell shell;
    for (const std::uint64_t seed :
         {718, 5195, 9035, 11017, 23773, 27122, 27125, 29228, 33609, 34432, 36010, 36454, 41513, 43736})
        CHECK(check_splice(shell, seed) != Notice::none);
}

TEST_CASE("all but a few of 100,000 spliced grids are read, reported or warned of", "[import][.splices]") {
    // "Limits" in docs/formats.md says which kinds get no warning.
    constexpr std::uint64_t kMostLost = 40;
    const char* const first = std::getenv("FIRST_SEED");
    check_splices(first == nullptr ? 0 : std::stoull(first), 100'000, kMostLost);
}

TEST_CASE("the judge of splices rejects a reader that drops a grid in silence", "[import]") {
    const Splice splice{{"", 1, {}, {{1, 2}}, {}}, {"", 1, {}, {{2, 1}}, {}}, {}};
    CHECK(notice_of(splice, {"", {{}, {}}, {{1, 2}, {2, 1}}, {}}) == Notice::read);
    CHECK(notice_of(splice, {"", {{}}, {{1, 2}}, {}}) == Notice::none);
    CHECK(notice_of(splice, {"", {{}}, {{2, 1}}, {}}) == Notice::none);
    CHECK(notice_of(splice, {"", {{}}, {{1, 2}}, {}, {"reading 0 as a blank"}, "not read: line 2"}) ==
          Notice::none);
    CHECK(notice_of(splice, {"", {{}}, {{1, 2}}, {}, {"a grid is left unread"}}) == Notice::warned);
}
