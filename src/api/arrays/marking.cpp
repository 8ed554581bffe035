// Marks for answers that are in memory.
#include "core/model/marking.hpp"

#include <cstdint>
#include <cstring>
#include <span>
#include <string_view>
#include <vector>

#include "api/arrays/batches.hpp"
#include "base/support/buffer.hpp"
#include "base/support/fail.hpp"
#include "core/model/clues.hpp"
#include "storage/import/answer_reader.hpp"

namespace sudokugen {
namespace {

void require_one_each(const Batch& puzzles, std::size_t answers, std::size_t marks) {
    detail::require_room(puzzles, marks, 1);
    if (answers != marks) detail::fail_usage("there are {} puzzles, but {} answers", marks, answers);
}

void mark_batch(const Batch& puzzles, const std::uint8_t* answers, std::size_t stride,
                std::span<Mark> marks) {
    detail::require_digits(puzzles);
    detail::require_sound_regions(puzzles);
    detail::mark_cells(puzzles, answers, stride, marks);
}

void require_same_side(Shape puzzles, Shape answers) {
    if (answers.side() != puzzles.side())
        detail::fail_usage("the answers have side {}, and the puzzles {}", answers.side(), puzzles.side());
}

void mark_texts(const Batch& puzzles, std::span<const std::string_view> answers, std::span<Mark> marks) {
    const std::size_t bytes = puzzles.shape.cells() * puzzles.shape.cell_bytes();
    detail::AnswerReader reader(puzzles.shape);
    detail::Buffer cells;
    cells.resize(answers.size() * bytes);
    std::vector<std::size_t> unreadable;
    for (std::size_t i = 0; i < answers.size(); ++i) {
        if (reader.read(answers[i], cells.data() + i * bytes)) continue;
        std::memset(cells.data() + i * bytes, 0, bytes);
        unreadable.push_back(i);
    }
    mark_batch(puzzles, cells.data(), bytes, marks);
    for (const std::size_t i : unreadable) marks[i].readable = false;
}

}  // namespace

Mark mark(GridView puzzle, GridView answer) {
    require_same_side(puzzle.shape(), answer.shape());
    Mark result;
    mark_batch({puzzle.shape(), 0, puzzle.bytes()}, answer.bytes().data(), answer.bytes().size(),
               {&result, 1});
    return result;
}

Mark mark(GridView puzzle, std::string_view answer) {
    Mark result;
    mark_texts({puzzle.shape(), 0, puzzle.bytes()}, {&answer, 1}, {&result, 1});
    return result;
}

Stats mark(const Batch& puzzles, const Batch& answers, std::span<Mark> marks, const RunOptions& options) {
    using namespace detail;
    require_same_side(puzzles.shape, answers.shape);
    require_whole_grids(answers);
    require_one_each(puzzles, answers.size(), marks.size());
    return for_each_batch(puzzles.shape, marks.size(), options,
                          [&](std::size_t begin, std::size_t size, const Run& /*run*/) {
                              mark_batch(slice(puzzles, begin, size), answers[begin].bytes().data(),
                                         answers.shape.grid_bytes(), marks.subspan(begin, size));
                          });
}

Stats mark(const Batch& puzzles, std::span<const std::string_view> answers, std::span<Mark> marks,
           const RunOptions& options) {
    using namespace detail;
    require_one_each(puzzles, answers.size(), marks.size());
    return for_each_batch(
        puzzles.shape, marks.size(), options, [&](std::size_t begin, std::size_t size, const Run& /*run*/) {
            mark_texts(slice(puzzles, begin, size), answers.subspan(begin, size), marks.subspan(begin, size));
        });
}

}  // namespace sudokugen
