#include "run/pipeline/puzzle_generation.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "base/support/integers.hpp"
#include "core/methods/share.hpp"
#include "core/model/batching.hpp"
#include "core/puzzles/maker.hpp"
#include "core/puzzles/scatter.hpp"
#include "run/pipeline/early_end.hpp"

namespace sudokugen::detail {

PuzzleGeneration::PuzzleGeneration(const PuzzleGenerator& generator, Range range, Format format, Run& run)
    : Generation(generator.solutions(), range, run),
      request_(generator.solutions().recipe(), generator.digging()),
      digging_(generator.digging()),
      first_(range.first),
      grades_(traits_of(format).shows_facts),
      run_(run) {
    digging_.rate = asks_for_ratings(digging_);
    run.count_puzzles();
    // One grid that is poor in such puzzles must not make the whole request look hopeless.
    constexpr std::size_t kFewestTogether = 4;
    add_at_least(kFewestTogether);
    constexpr std::size_t kExtremePuzzlesInBlock = 4;
    if (is_found_by_search(digging_, generator.solutions().recipe().shape) &&
        !traits_of(format).needs_whole_batches)
        use_short_blocks(kExtremePuzzlesInBlock);
}

Contents PuzzleGeneration::contents() {
    Contents contents = Generation::contents();
    contents.payload = Payload::pairs;
    contents.digging = digging_;
    contents.has_ratings = digging_.rate;
    return contents;
}

void PuzzleGeneration::add_records(Block& block, std::size_t count, std::size_t whole) {
    const double share_of_sampling = digging_.any_solutions ? 0.75 : 0;
    const Range range{first_ + block.position + block.count, count};
    std::uint8_t* const solutions = sample(block, count, share_of_sampling);
    Share digging(run_.punctual(), 1 - share_of_sampling);
    if (is_huge(block.shape)) {
        const std::size_t bytes = divide_up(block.shape.cells(), 8);
        scatter_clue_bits(request_, range.first, {block.clue_bits.extend(bytes), bytes}, digging);
        digging.advance(1);
        ++block.count;
        return;
    }
    std::vector<std::uint8_t> is_done(count);
    const Order order{.request = request_,
                      .range = range,
                      .solutions = solutions,
                      .puzzles = block.puzzles.extend(count * block.entry_bytes),
                      .is_done = is_done,
                      .supervisor = digging,
                      .batch_size = whole,
                      .done_in_batch = block.count};
    const EarlyEnd end = EarlyEnd::of(EarlyEnd::On::budget, [&] { make_puzzles(order); });
    const auto done = static_cast<std::size_t>(std::ranges::find(is_done, 0) - is_done.begin());
    // Grading is quick beside digging, so it may go into the overtime.
    if (Share grading(run_, 0); grades_) {
        for (const Task& task : judge_puzzles(order, done, digging_.rate, grading))
            block.facts.push_back({.grade = task.grade, .rating = task.rating});
    }
    block.count += done;
    end.pass_on();
}

}  // namespace sudokugen::detail
