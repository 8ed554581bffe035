#include <filesystem>
#include <vector>

#include "api/files/answering.hpp"
#include "api/files/known_reading.hpp"
#include "api/pictures/book.hpp"
#include "base/support/fail.hpp"
#include "core/model/clues.hpp"
#include "run/pipeline/problems.hpp"
#include "storage/io/output_file.hpp"
#include "sudokugen/render.hpp"

namespace sudokugen {

void render_pages(const std::filesystem::path& path, const Picture& pages, const ReadOptions& known,
                  const RunOptions& options) {
    using namespace detail;
    // The answers come last, so all are kept in memory. A browser could not print many more anyway.
    constexpr std::size_t kMostPuzzles = 10'000;
    SolveOptions what{.read = known,
                      .on_problem = [](const Problem& problem) { fail_data("{}", message_of(problem)); }};
    what.read.puzzles = true;
    Run run(options);
    KnownReading reading(path, what.read, Reading::Use::solving, run);
    const Contents contents = reading.contents();
    if (contents.shape.side() > kLargestPrintedSide)
        fail_usage("pages are for sides up to {}, not {}; use .svg", kLargestPrintedSide,
                   contents.shape.side());
    OutputFile file(pages.path, pages.force, run);

    const auto find_unfit = [](Block& block, std::size_t /*slot*/) {
        for (std::size_t i = 0; i < block.count; ++i) {
            if (block.facts[i].solutions > 1U) block.add_fault(i, "the puzzle has more than one solution");
            if (block.facts[i].solutions == 1U && !has_blanks(block[i]))
                block.add_fault(i, "it is a complete grid, and pages are for puzzles");
        }
    };
    std::vector<BookEntry> entries;
    const auto keep = [&](const Block& block, std::size_t /*slot*/) {
        if (entries.size() + block.count > kMostPuzzles)
            fail_usage(
                "pages take at most {} puzzles; choose some with `ReadOptions::start` and "
                "`ReadOptions::count`",
                kMostPuzzles);
        for (std::size_t i = 0; i < block.count; ++i)
            entries.push_back({contents.first + entries.size(), Grid(block[i]),
                               Grid(block.records().view(Layer::solution, i)), block.facts[i]});
    };
    what.rate = contents.has_ratings;
    Answering(reading, what, Answering::Need::grade, run).run(find_unfit, keep);
    if (entries.empty()) fail_data("{}: there is no puzzle to lay out", reading.name());
    write_book(entries, known.alphabet, file, run);
    file.commit();
}

}  // namespace sudokugen
