// The paper's permutations and matrices, as arrays.
#include <nanobind/stl/string_view.h>

#include <cstdint>
#include <string_view>

#include "api/arrays/for_python.hpp"
#include "arrays.hpp"
#include "bindings.hpp"
#include "calls.hpp"

namespace sudokugen::python {
namespace {

void draw_samples(std::string_view kind, unsigned order, std::uint64_t seed, std::uint64_t start,
                  std::string_view method, const Room& entries, const Limits& limits) {
    const Samples samples{parse_object(kind), order, entries.shape(0), seed, parse_sampling(method)};
    call(limits,
         [&](const RunOptions& options) { detail::fill_samples(samples, start, span_of(entries), options); });
}

void decompose_all(const Cells& grids, unsigned order, std::string_view kind, const Room& entries,
                   const Limits& limits) {
    call(limits, [&](const RunOptions& options) {
        detail::decompose_each({Shape(order), 0, bytes_of(grids)}, parse_object(kind), span_of(entries),
                               options);
    });
}

void compose_all(const Cells& entries, unsigned order, std::string_view kind, const Room& grids,
                 const Limits& limits) {
    call(limits, [&](const RunOptions& options) {
        detail::compose_each(Shape(order), parse_object(kind), bytes_of(entries), span_of(grids), options);
    });
}

}  // namespace

void bind_paper(nb::module_& module) {
    module.attr("max_permutation") = Samples::max_permutation;
    module.def("sample", draw_samples);
    module.def("decompose", decompose_all);
    module.def("compose", compose_all);
}

}  // namespace sudokugen::python
