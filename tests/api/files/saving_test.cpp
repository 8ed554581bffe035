// Batches on their way between memory and files.
#include <algorithm>
#include <atomic>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "support/cell_bytes.hpp"
#include "support/oracle.hpp"
#include "support/shell.hpp"
#include "support/testing.hpp"

using namespace sudokugen;
using namespace testing;

TEST_CASE("what is saved from memory is what the generator writes, and reads back in batches",
          "[files][threads]") {
    const testing::Shell shell;
    const PuzzleGenerator generator({Shape(3), 1}, {.difficulty = Grade::easy});
    CellBytes puzzles(9000 * 81);
    CellBytes solutions(puzzles.size());
    generator.fill(0, puzzles, solutions);
    const RunOptions options{.threads = 3};
    write_puzzles(generator, {0, 9000}, {shell.path("made.npy")});
    save_puzzles({{Shape(3), 0, puzzles}, solutions}, {shell.path("saved.npy")}, options);
    CHECK((shell.read("saved.npy") == shell.read("made.npy")));

    BatchReader reader(shell.path("saved.npy"), {.puzzles = true});
    std::vector<PuzzleBatch> batches;
    const auto next = [&]() -> std::optional<PuzzleBatch> {
        batches.push_back(reader.read(4000, options));
        return batches.back().size() > 0 ? std::optional(batches.back()) : std::nullopt;
    };
    save_puzzles(next, {shell.path("again.npy")}, options);
    CHECK((shell.read("again.npy") == shell.read("made.npy")));
    REQUIRE(batches.size() == 4);
    CHECK((batches[2].first == 8000 && batches[2].size() == 1000));
    CellBytes kept;
    for (const PuzzleBatch& batch : batches) append_to(kept, batch.bytes);
    CHECK((kept == puzzles));

    write_grids(generator.solutions(), {0, 9000}, {shell.path("made.txt")});
    save_grids({Shape(3), 0, solutions}, {shell.path("saved.txt")}, options);
    CHECK((shell.read("saved.txt") == shell.read("made.txt")));
    CHECK(!BatchReader(shell.path("saved.txt")).read(1).solutions);
}

TEST_CASE("saving refuses what does not fit, and leaves no file", "[files]") {
    const testing::Shell shell;
    const Output output{shell.path("out.sdg")};
    const CellBytes tall = cells_from({Shape(3, 2), 1}, 20);
    const Batch as_wide{Shape(2, 3), 0, tall};
    CHECK_ERROR(invalid_data, "grid number", save_grids(as_wide, output));
    CHECK_ERROR(usage, "no whole number", save_grids({Shape(3), 0, tall}, output));
    CHECK_ERROR(usage, "needs one solution", save_puzzles({as_wide, std::span(tall).first(36)}, output));
    CHECK_ERROR(usage, "no batch", save_grids([] { return std::optional<Batch>(); }, output));
    int calls = 0;
    const auto changing = [&] { return calls++ == 0 ? Batch{Shape(3, 2), 0, tall} : as_wide; };
    CHECK_ERROR(usage, "boxes of 2x3, after 3x2", save_grids(changing, output));
    CHECK(shell.out("ls -A").empty());

    save_grids(as_wide, {.path = output.path, .finds_boxes = true});
    CHECK(read_grid(output.path, 0).shape() == Shape(3, 2));
}

TEST_CASE("a batch reader that has failed never seems to have ended", "[files]") {
    const testing::Shell shell;
    write_grids(Generator({}), {0, 50'000}, {shell.path("grids.txt")});
    BatchReader reader(shell.path("grids.txt"));
    CHECK_ERROR(usage, "at least 1", reader.read(0));
    const std::atomic<bool> cancel = true;
    CHECK_ERROR(cancelled, "interrupted", reader.read(40'000, {.cancel = &cancel}));
    CHECK_ERROR(usage, "did not finish", reader.read(1));
}

TEST_CASE("an error about a file gives its path and its cause", "[files]") {
    try {
        read_grid("no/such/file", 0);
        FAIL("no error");
    } catch (const FileError& error) {
        CHECK((error.number() == ENOENT && error.path() == "no/such/file"));
    }
}
