// The calls that take grids in memory.
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <chrono>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "arrays.hpp"
#include "bindings.hpp"
#include "calls.hpp"
#include "sudokugen/puzzle.hpp"
#include "sudokugen/rank.hpp"
#include "sudokugen/symmetry.hpp"

namespace sudokugen::python {
namespace {

void solve_each(const Cells& puzzles, const ShapeChoices& shape, const Room& solutions, const Room& counts,
                std::uint64_t limit, const Limits& limits) {
    call(limits, [&](const RunOptions& options) {
        solve(fitted_batch_of(puzzles, shape), span_of(solutions), span_of<std::uint64_t>(counts), limit,
              options);
    });
}

/// The cells of all the solutions, and how many each puzzle has.
std::pair<nb::bytes, std::vector<std::uint64_t>> list_solutions(const Cells& puzzles,
                                                                const ShapeChoices& shape,
                                                                std::uint64_t limit, const Limits& limits) {
    std::vector<std::uint8_t> cells;
    std::vector<std::uint64_t> counts;
    call(limits, [&](const RunOptions& options) {
        const Batch batch = fitted_batch_of(puzzles, shape);
        const auto keep = [&](const Batch& solutions) {
            cells.insert(cells.end(), solutions.bytes.begin(), solutions.bytes.end());
        };
        const auto start = std::chrono::steady_clock::now();
        for (std::size_t i = 0; i < batch.size(); ++i) {
            RunOptions rest = options;
            if (rest.timeout) *rest.timeout -= std::chrono::steady_clock::now() - start;
            counts.push_back(solve_all(batch[i], keep, limit, rest));
        }
    });
    return {nb::bytes(cells.data(), cells.size()), counts};
}

/// 0 for no grade, and 1 for the easiest.
void grade_all(const Cells& puzzles, const ShapeChoices& shape, const Room& codes, const Limits& limits) {
    call(limits, [&](const RunOptions& options) {
        std::vector<std::optional<Grade>> grades(codes.size());
        grade(fitted_batch_of(puzzles, shape), grades, options);
        for (std::size_t i = 0; i < grades.size(); ++i)
            span_of(codes)[i] = grades[i] ? 1 + static_cast<std::uint8_t>(*grades[i]) : 0;
    });
}

/// -1 for no rating.
void rate_all(const Cells& puzzles, const ShapeChoices& shape, const Room& numbers, const Limits& limits) {
    call(limits, [&](const RunOptions& options) {
        std::vector<std::optional<unsigned>> ratings(numbers.size());
        rate(fitted_batch_of(puzzles, shape), ratings, options);
        for (std::size_t i = 0; i < ratings.size(); ++i)
            span_of<std::int16_t>(numbers)[i] =
                static_cast<std::int16_t>(ratings[i] ? static_cast<int>(*ratings[i]) : -1);
    });
}

std::vector<std::string> grade_names() {
    std::vector<std::string> names = {""};
    for (int grade = 0; grade <= static_cast<int>(Grade::extreme); ++grade)
        names.emplace_back(to_string(static_cast<Grade>(grade)));
    return names;
}

void flag_valid(const Cells& grids, const ShapeChoices& shape, const Room& flags, const Limits& limits) {
    call(limits, [&](const RunOptions& options) {
        are_valid(fitted_batch_of(grids, shape, true), span_of<bool>(flags), options);
    });
}

void canonical_all(const Cells& grids, const ShapeChoices& shape, const Room& forms, const Limits& limits) {
    call(limits, [&](const RunOptions& options) {
        canonical(fitted_batch_of(grids, shape), span_of(forms), options);
    });
}

void shuffle_all(const Cells& grids, const ShapeChoices& shape, const Room& room, std::uint64_t seed,
                 std::uint64_t start, std::uint64_t copies, const Limits& limits) {
    Batch batch = batch_of(grids, shape);
    batch.first = start;
    call(limits, [&](const RunOptions& options) { shuffle(batch, span_of(room), {seed, copies}, options); });
}

/// The same choices, with the boxes worked out if there are any.
ShapeChoices settle_shape(const Cells& grids, ShapeChoices choices) {
    const Shape shape = fitted_batch_of(grids, choices).shape;
    if (shape.box_rows() > 1) choices.box = {shape.box_rows(), shape.box_cols()};
    return choices;
}

/// A rank crosses as 16 bytes, the lowest first. They are copied, since Python need not align them as a Rank.
void rank_all(const Cells& grids, const ShapeChoices& shape, const Room& room, const Limits& limits) {
    call(limits, [&](const RunOptions& options) {
        std::vector<Rank> ranks(room.nbytes() / sizeof(Rank));
        rank_each(fitted_batch_of(grids, shape), ranks, options);
        if (!ranks.empty()) std::memcpy(room.data(), ranks.data(), ranks.size() * sizeof(Rank));
    });
}

void unrank_all(const nb::bytes& bytes, const ShapeChoices& shape, const Room& room, const Limits& limits) {
    std::vector<Rank> ranks(bytes.size() / sizeof(Rank));
    if (!ranks.empty()) std::memcpy(ranks.data(), bytes.c_str(), ranks.size() * sizeof(Rank));
    call(limits, [&](const RunOptions& options) {
        unrank_each(shape_to_make(shape), ranks, span_of(room), options);
    });
}

}  // namespace

void bind_operations(nb::module_& module) {
    module.def("solve", solve_each);
    module.def("solve_all", list_solutions);
    module.def("grade", grade_all);
    module.def("rate", rate_all);
    module.def("grade_names", grade_names);
    module.def("flag_valid", flag_valid);
    module.def("canonical", canonical_all);
    module.def("shuffle", shuffle_all);
    module.def("settle_shape", settle_shape);
    module.def("rank", rank_all);
    module.def("unrank", unrank_all);
}

}  // namespace sudokugen::python
