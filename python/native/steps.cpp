// The steps that solve puzzles, as the objects of `jsonl`, as an array or as text.
#include <nanobind/stl/vector.h>

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "api/arrays/for_python.hpp"
#include "arrays.hpp"
#include "bindings.hpp"
#include "calls.hpp"
#include "sudokugen/explain.hpp"

namespace sudokugen::python {
namespace {

/// Makes each key and name once, since they are in every step.
class StepObjects {
public:
    nb::dict of(const Explanation& explanation) {
        nb::dict record;
        record[name("difficulty")] =
            explanation.difficulty ? name(to_string(*explanation.difficulty)) : nb::none();
        record[name("steps")] = of(explanation.steps);
        if (explanation.wrong_entry) record[name("wrong_entry")] = of(*explanation.wrong_entry);
        return record;
    }

    template <class Item>
    nb::list of(const std::vector<Item>& items) {
        nb::list list;
        for (const Item& item : items) list.append(of(item));
        return list;
    }

private:
    nb::object name(std::string_view text) {
        nb::object& known = names_[text];
        if (!known.is_valid()) known = nb::str(text.data(), text.size());
        return known;
    }

    static nb::object of(unsigned number) { return nb::int_(number); }
    nb::object of(SolvingStep::Cell cell) { return of(std::vector{cell.row, cell.column}); }
    nb::object of(SolvingStep::Candidate one) { return of(std::vector{one.row, one.column, one.digit}); }

    nb::dict of(SolvingStep::House house) {
        nb::dict object;
        object[name("kind")] = name(to_string(house.kind));
        object[name("number")] = house.number;
        return object;
    }

    nb::dict of(const SolvingStep::Pattern& pattern) {
        nb::dict object;
        object[name("name")] = name(to_string(pattern.name));
        object[name("cells")] = of(pattern.cells);
        return object;
    }

    nb::dict of(const SolvingStep& step) {
        nb::dict object;
        object[name("rule")] = name(to_string(step.rule));
        if (step.place) object[name("place")] = of(*step.place);
        if (!step.remove.empty()) object[name("remove")] = of(step.remove);
        if (step.house) object[name("house")] = of(*step.house);
        if (!step.cells.empty()) object[name("cells")] = of(step.cells);
        if (!step.digits.empty()) object[name("digits")] = of(step.digits);
        if (step.rule == SolvingStep::Rule::trial) object[name("singles")] = of(step.singles);
        if (step.pattern) object[name("pattern")] = of(*step.pattern);
        return object;
    }

    std::map<std::string_view, nb::object> names_;
};

nb::list explain_each(const Cells& puzzles, const ShapeChoices& shape, const Limits& limits) {
    std::vector<Explanation> explanations;
    call(limits, [&](const RunOptions& options) {
        explanations = explain(fitted_batch_of(puzzles, shape), options);
    });
    StepObjects objects;
    nb::list records;
    for (Explanation& explanation : explanations) {
        if (PyErr_CheckSignals() != 0) throw nb::python_error();
        records.append(objects.of(std::exchange(explanation, {})));
    }
    return records;
}

void write_orders(const Cells& puzzles, const ShapeChoices& shape, const Room& orders, const Limits& limits) {
    call(limits, [&](const RunOptions& options) {
        explain(fitted_batch_of(puzzles, shape), span_of(orders), options);
    });
}

std::vector<std::string> write_sentences(const Cells& puzzles, const ShapeChoices& shape,
                                         const Limits& limits) {
    std::vector<std::string> texts;
    call(limits, [&](const RunOptions& options) {
        texts = detail::explain_in_sentences(fitted_batch_of(puzzles, shape), options);
    });
    return texts;
}

}  // namespace

void bind_steps(nb::module_& module) {
    module.def("write_sentences", write_sentences);
    module.def("explain", explain_each);
    module.def("write_orders", write_orders);
}

}  // namespace sudokugen::python
