#include <nanobind/stl/string.h>

#include <cstdint>
#include <optional>
#include <string>
#include <tuple>
#include <utility>

#include "arrays.hpp"
#include "bindings.hpp"
#include "calls.hpp"
#include "choices.hpp"
#include "settings.hpp"
#include "sudokugen/count.hpp"
#include "sudokugen/puzzle.hpp"

namespace sudokugen::python {
namespace {

void make_generator(Generator* self, const nb::dict& keywords) {
    const Recipe recipe = settings_of(keywords).recipe;
    // The first one waits for its tables, which another thread may be making.
    call({}, [&](const RunOptions& /*options*/) { new (self) Generator(recipe); });
}

void fill_grids(const Generator& generator, std::uint64_t start, const Room& grids, const Limits& limits) {
    call(limits, [&](const RunOptions& options) {
        if (grids.itemsize() == 1) {
            generator.fill(start, span_of(grids), options);
        } else {
            generator.fill(start, span_of<std::uint16_t>(grids), options);
        }
    });
}

void make_puzzle_generator(PuzzleGenerator* self, const Generator& solutions, const Digging& digging) {
    new (self) PuzzleGenerator(solutions.recipe(), digging);
}

void fill_puzzles(const PuzzleGenerator& generator, std::uint64_t start, const Room& puzzles,
                  const Room& solutions, const Limits& limits) {
    call(limits, [&](const RunOptions& options) {
        generator.fill(start, span_of(puzzles), span_of(solutions), options);
    });
}

Box box_to_make(const ShapeChoices& choices) {
    const Shape shape = shape_to_make(choices);
    return {shape.box_rows(), shape.box_cols()};
}

/// The settings of a recipe that they stand for.
nb::dict settings_to_make(const ShapeChoices& choices) {
    const Shape shape = shape_to_make(choices);
    nb::dict settings;
    settings["box"] = shape.name();
    settings["variant"] = std::string(to_string(shape.variant()));
    if (choices.regions) settings["regions"] = to_string(*choices.regions);
    return settings;
}

bool has_regions(const ShapeChoices& choices) {
    return Shape().with_variant(choices.usual_variant()).has_regions();
}

std::pair<std::uint64_t, std::uint64_t> count_clues_in_percent(const std::string& text,
                                                               const ShapeChoices& shape) {
    const Clues clues = clues_in_percent(text, shape_to_make(shape));
    return {clues.least, clues.most};
}

/// The exact number in decimal, or "" for an estimate; its logarithm; the error of that; the runs.
std::tuple<std::string, double, double, std::uint64_t> count_all(const ShapeChoices& shape,
                                                                 std::optional<std::uint64_t> runs,
                                                                 std::optional<double> time_limit,
                                                                 std::uint64_t seed, bool estimate,
                                                                 const Limits& limits) {
    CountOptions what{.runs = runs, .seed = seed, .estimate = estimate};
    if (time_limit) what.time_limit.emplace(*time_limit);
    GridCount count;
    call(limits,
         [&](const RunOptions& options) { count = count_grids(shape_to_make(shape), what, options); });
    return {count.exact ? to_string(*count.exact) : "", count.log10, count.log10_error, count.runs};
}

}  // namespace

void bind_making(nb::module_& module) {
    module.def("fresh_seed", fresh_seed);
    using Name = const std::optional<std::string>&;
    nb::class_<ShapeChoices>(module, "Shape")
        .def(nb::init<std::optional<Box>, std::optional<std::size_t>, Name, Name>(), nb::arg().none(),
             nb::arg().none(), nb::arg().none(), nb::arg().none())
        .def("box_to_make", box_to_make)
        .def("settings_to_make", settings_to_make)
        .def("has_regions", has_regions);
    module.def("clues_in_percent", count_clues_in_percent);
    module.def("count", count_all);
    nb::class_<Generator>(module, "Generator").def("__init__", make_generator).def("fill", fill_grids);
    nb::class_<PuzzleGenerator>(module, "PuzzleGenerator")
        .def("__init__", make_puzzle_generator)
        .def("fill", fill_puzzles);
}

}  // namespace sudokugen::python
