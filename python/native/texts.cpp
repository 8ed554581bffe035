// Grids as strings, and the marks of answers, which may be strings too.
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "api/arrays/for_python.hpp"
#include "arrays.hpp"
#include "bindings.hpp"
#include "calls.hpp"
#include "sudokugen/mark.hpp"

namespace sudokugen::python {
namespace {

/// The bytes of strings. Anything else in the tuple is a null, and has no data.
class Strings {
public:
    explicit Strings(const nb::tuple& items) {
        views_.reserve(items.size());
        for (const nb::handle item : items) views_.push_back(view_of(item.ptr()));
    }

    std::span<const std::string_view> views() const { return views_; }

private:
    std::string_view view_of(PyObject* item) {
        Py_ssize_t size = 0;
        if (PyUnicode_Check(item)) {
            if (const char* const text = PyUnicode_AsUTF8AndSize(item, &size))
                return {text, static_cast<std::size_t>(size)};
            // A model's text may have half of a surrogate pair.
            PyErr_Clear();
            item = copies_.emplace_back(nb::steal(PyUnicode_AsEncodedString(item, "utf-8", "replace"))).ptr();
            if (item == nullptr) throw nb::python_error();
        }
        if (!PyBytes_Check(item)) return {};
        return {PyBytes_AsString(item), static_cast<std::size_t>(PyBytes_Size(item))};
    }

    std::vector<std::string_view> views_;
    std::vector<nb::object> copies_;
};

unsigned side_of_string(const nb::object& line) {
    return detail::side_of_line(Strings(nb::make_tuple(line)).views().front());
}

void read_strings(const nb::tuple& lines, const Room& cells, const Limits& limits) {
    const Strings strings(lines);
    call(limits, [&](const RunOptions& options) {
        detail::read_lines(Shape::with_side(cells.shape(1), Variant::latin), strings.views(), span_of(cells),
                           options);
    });
}

/// For cells whose rules do not matter.
Batch plain_batch_of(const Cells& cells) {
    return {Shape::with_side(cells.shape(cells.ndim() - 1), Variant::latin), 0, bytes_of(cells)};
}

std::vector<std::string> write_strings(const Cells& grids, const ShapeChoices& shape, std::string_view name,
                                       const Limits& limits) {
    const Format format = parse_format(name);
    // Only a frame shows the boxes.
    const bool has_rules = shape.variant || shape.box;
    std::vector<std::string> texts;
    call(limits, [&](const RunOptions& options) {
        const Batch batch = format == Format::pretty ? fitted_batch_of(grids, shape)
                            : has_rules              ? batch_of(grids, shape)
                                                     : plain_batch_of(grids);
        texts = detail::write_texts(batch, format, options);
    });
    return texts;
}

/// `flags` has two rows and `counts` three, in the order of the members of Mark.
template <class Answers>
void mark_into(const Cells& puzzles, const ShapeChoices& shape, const Answers& answers, const Room& flags,
               const Room& counts, const Limits& limits) {
    call(limits, [&](const RunOptions& options) {
        const std::size_t count = puzzles.shape(0);
        std::vector<Mark> marks(count);
        mark(fitted_batch_of(puzzles, shape), answers, marks, options);
        bool* const flag = span_of<bool>(flags).data();
        std::int64_t* const number = span_of<std::int64_t>(counts).data();
        for (std::size_t i = 0; i < count; ++i) {
            flag[i] = marks[i].correct;
            flag[count + i] = marks[i].readable;
            number[i] = marks[i].clues_changed;
            number[count + i] = marks[i].blanks;
            number[2 * count + i] = marks[i].conflicts;
        }
    });
}

void mark_arrays(const Cells& puzzles, const ShapeChoices& shape, const Cells& answers, const Room& flags,
                 const Room& counts, const Limits& limits) {
    mark_into(puzzles, shape, plain_batch_of(answers), flags, counts, limits);
}

void mark_strings(const Cells& puzzles, const ShapeChoices& shape, const nb::tuple& answers,
                  const Room& flags, const Room& counts, const Limits& limits) {
    mark_into(puzzles, shape, Strings(answers).views(), flags, counts, limits);
}

}  // namespace

void bind_texts(nb::module_& module) {
    module.def("side_of_string", side_of_string);
    module.def("read_strings", read_strings);
    module.def("write_strings", write_strings);
    module.def("mark_arrays", mark_arrays);
    module.def("mark_strings", mark_strings);
}

}  // namespace sudokugen::python
