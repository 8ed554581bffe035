// The calls that take grids in memory.
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "arrays.hpp"
#include "bindings.hpp"
#include "calls.hpp"
#include "model/clues.hpp"
#include "model/validity.hpp"
#include "pipeline/batches.hpp"
#include "sudokugen/rank.hpp"
#include "sudokugen/symmetry.hpp"

namespace sudokugen::python {
namespace {

using MaybeBox = std::optional<Box>;

Batch puzzles_of(const Cells& cells, MaybeBox box) {
    detail::require_digits(batch_of(cells, box));
    return fitted_batch_of(cells, box);
}

void solve_all(const Cells& puzzles, MaybeBox box, const Room& solutions, const Room& counts,
               std::uint64_t limit, const Limits& limits) {
    call(limits, [&](const RunOptions& options) {
        solve(puzzles_of(puzzles, box), span_of(solutions), span_of<std::uint64_t>(counts), limit, options);
    });
}

/// 0 for no grade, and 1 for the easiest.
void grade_all(const Cells& puzzles, MaybeBox box, const Room& codes, const Limits& limits) {
    call(limits, [&](const RunOptions& options) {
        std::vector<std::optional<Grade>> grades(codes.size());
        grade(puzzles_of(puzzles, box), grades, options);
        for (std::size_t i = 0; i < grades.size(); ++i)
            span_of(codes)[i] = grades[i] ? 1 + static_cast<std::uint8_t>(*grades[i]) : 0;
    });
}

std::vector<std::string> grade_names() {
    std::vector<std::string> names = {""};
    for (int grade = 0; grade <= static_cast<int>(Grade::extreme); ++grade)
        names.emplace_back(to_string(static_cast<Grade>(grade)));
    return names;
}

/// Clears the flag of each invalid grid.
void flag_invalid(const Cells& cells, MaybeBox box, const Room& flags, const Limits& limits) {
    call(limits, [&](const RunOptions& options) {
        Batch grids = batch_of(cells, box);
        if (!box) grids.shape = detail::fit_valid_boxes(grids);
        detail::require_room(grids, flags.size(), 1);
        const auto check = [&](std::size_t begin, std::size_t size, const detail::Run& /*run*/) {
            for (std::size_t i = begin; i < begin + size; ++i) {
                i += detail::count_leading_valid(detail::slice(grids, i, begin + size - i));
                if (i < begin + size) span_of(flags)[i] = 0;
            }
        };
        detail::for_each_batch(grids.shape, grids.size(), options, check);
    });
}

void canonical_all(const Cells& grids, MaybeBox box, const Room& forms, const Limits& limits) {
    call(limits,
         [&](const RunOptions& options) { canonical(fitted_batch_of(grids, box), span_of(forms), options); });
}

void shuffle_all(const Cells& grids, Box box, const Room& room, std::uint64_t seed, std::uint64_t start,
                 std::uint64_t copies, const Limits& limits) {
    Batch batch = batch_of(grids, box);
    batch.first = start;
    call(limits, [&](const RunOptions& options) { shuffle(batch, span_of(room), {seed, copies}, options); });
}

Box boxes_of(const Cells& grids, MaybeBox box) {
    const Shape shape = fitted_batch_of(grids, box).shape;
    return {shape.box_rows(), shape.box_cols()};
}

/// A rank crosses as 16 bytes, the lowest first.
void rank_all(const Cells& cells, MaybeBox box, const Room& ranks, const Limits& limits) {
    call(limits, [&](const RunOptions& options) {
        const Batch grids = fitted_batch_of(cells, box);
        detail::require_room(grids, ranks.nbytes(), sizeof(Rank));
        const auto work = [&](std::size_t begin, std::size_t size, const detail::Run& /*run*/) {
            if (const std::size_t i = begin + detail::count_leading_valid(detail::slice(grids, begin, size));
                i < begin + size)
                detail::fail_data("grid number {} has no rank: {}", i, find_fault(grids[i]).value_or(""));
            for (std::size_t i = begin; i < begin + size; ++i)
                detail::store(&span_of(ranks)[i * sizeof(Rank)], rank(grids[i]));
        };
        detail::for_each_batch(grids.shape, grids.size(), options, work);
    });
}

void unrank_all(const nb::bytes& ranks, Box box, const Room& room, const Limits& limits) {
    const Shape shape = shape_of(box);
    const char* const bytes = ranks.c_str();
    const std::span<std::uint8_t> cells = span_of(room);
    detail::require_room({shape, 0, cells}, ranks.size(), sizeof(Rank));
    const auto work = [&](std::size_t begin, std::size_t size, const detail::Run& /*run*/) {
        for (std::size_t i = begin; i < begin + size; ++i) {
            const Grid grid = unrank(shape, detail::load<Rank>(bytes + i * sizeof(Rank)));
            std::copy(grid.bytes().begin(), grid.bytes().end(), &cells[i * shape.grid_bytes()]);
        }
    };
    call(limits, [&](const RunOptions& options) {
        detail::for_each_batch(shape, cells.size() / shape.grid_bytes(), options, work);
    });
}

}  // namespace

void bind_operations(nb::module_& module) {
    module.def("solve", solve_all);
    module.def("grade", grade_all);
    module.def("grade_names", grade_names);
    module.def("flag_invalid", flag_invalid);
    module.def("canonical", canonical_all);
    module.def("shuffle", shuffle_all);
    module.def("boxes_of", boxes_of);
    module.def("rank", rank_all);
    module.def("unrank", unrank_all);
}

}  // namespace sudokugen::python
