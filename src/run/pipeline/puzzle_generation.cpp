#include "run/pipeline/puzzle_generation.hpp"

#include <cstdint>
#include <optional>
#include <vector>

#include "base/support/integers.hpp"
#include "core/methods/share.hpp"
#include "core/model/batching.hpp"
#include "core/puzzles/maker.hpp"
#include "core/puzzles/scatter.hpp"

namespace sudokugen::detail {

PuzzleGeneration::PuzzleGeneration(const PuzzleGenerator& generator, Range range, Format format, Run& run)
    : Generation(generator.solutions(), range, run),
      request_(generator.solutions().recipe(), generator.digging()),
      digging_(generator.digging()),
      grades_(traits_of(format).shows_facts),
      run_(run) {
    share_of_sampling = generator.digging().any_solutions ? 0.75 : 0;
    constexpr std::size_t kExtremePuzzlesInBlock = 4;
    if (is_found_by_search(digging_, generator.solutions().recipe().shape) &&
        !traits_of(format).needs_whole_batches)
        use_short_blocks(kExtremePuzzlesInBlock);
}

Contents PuzzleGeneration::contents() {
    Contents contents = Generation::contents();
    contents.payload = Payload::pairs;
    contents.digging = digging_;
    return contents;
}

void PuzzleGeneration::run(const Step& in_parallel, const Step& in_order) {
    const std::uint64_t first = contents().first;
    Share digging(run_, 1 - share_of_sampling);
    const auto dig = [&](Block& block, std::size_t slot) {
        if (is_huge(block.shape)) {
            const std::size_t bytes = divide_up(block.shape.cells(), 8);
            scatter_clue_bits(request_, first + block.position, {block.clue_bits.extend(bytes), bytes},
                              digging);
            digging.advance(1);
            return in_parallel ? in_parallel(block, slot) : void();
        }
        std::vector<std::optional<Grade>> grades(grades_ ? block.count : 0);
        make_puzzles(request_, {block.shape, first + block.position, block.grids.bytes()},
                     block.puzzles.extend(block.grids.size()), grades, digging);
        for (const std::optional<Grade> grade : grades) block.facts.push_back({grade});
        if (in_parallel) in_parallel(block, slot);
    };
    Generation::run(dig, in_order);
}

}  // namespace sudokugen::detail
