#include <cstdint>
#include <string_view>
#include <vector>

#include "core/model/regions.hpp"
#include "core/model/shapes.hpp"
#include "core/steps/printer.hpp"
#include "core/steps/step_text.hpp"

namespace sudokugen::detail {
namespace {

class JsonSteps {
public:
    explicit JsonSteps(Buffer& out) : out_(out) {}

    void write_record(std::uint64_t index, GridView puzzle, const Explanation& explanation) {
        out_ << R"({"index":)" << index << R"(,"puzzle":)";
        write_rows(puzzle);
        if (explanation.difficulty) {
            out_ << R"(,"difficulty":")" << to_string(*explanation.difficulty) << R"(","steps":)";
        } else {
            out_ << R"(,"difficulty":null,"steps":)";
        }
        write_list(explanation.steps);
        if (explanation.wrong_entry) {
            out_ << R"(,"wrong_entry":)";
            write(*explanation.wrong_entry);
        }
        const Shape shape = puzzle.shape();
        if (shape.variant() != Variant::classic)
            out_ << R"(,"variant":")" << to_string(shape.variant()) << "\"";
        if (shape.has_regions()) {
            out_ << R"(,"regions":)";
            write_rows({without_regions(shape), regions_of(puzzle)});
        }
        out_ << "}\n";
    }

private:
    void write_rows(GridView grid) {
        for (unsigned row = 0; row < grid.shape().side(); ++row) {
            out_ << (row == 0 ? "[[" : ",[") << grid(row, 0);
            for (unsigned column = 1; column < grid.shape().side(); ++column)
                out_ << "," << grid(row, column);
            out_ << "]";
        }
        out_ << "]";
    }

    void write(unsigned digit) { out_ << digit; }
    void write(SolvingStep::Cell cell) { out_ << "[" << cell.row << "," << cell.column << "]"; }
    void write(SolvingStep::Candidate one) {
        out_ << "[" << one.row << "," << one.column << "," << one.digit << "]";
    }

    void write(const SolvingStep& step) {
        out_ << R"({"rule":")" << to_string(step.rule) << "\"";
        if (step.place) {
            out_ << R"(,"place":)";
            write(*step.place);
        }
        write_unless_empty(R"(,"remove":)", step.remove);
        if (step.house)
            out_ << R"(,"house":{"kind":")" << to_string(step.house->kind) << R"(","number":)"
                 << step.house->number << "}";
        write_unless_empty(R"(,"cells":)", step.cells);
        write_unless_empty(R"(,"digits":)", step.digits);
        if (step.rule == SolvingStep::Rule::trial) {
            out_ << R"(,"singles":)";
            write_list(step.singles);
        }
        if (step.pattern) {
            out_ << R"(,"pattern":{"name":")" << to_string(step.pattern->name) << R"(","cells":)";
            write_list(step.pattern->cells);
            out_ << "}";
        }
        out_ << "}";
    }

    template <class Item>
    void write_list(const std::vector<Item>& items) {
        out_ << "[";
        for (const Item& item : items) {
            if (&item != items.data()) out_ << ",";
            write(item);
        }
        out_ << "]";
    }

    template <class Item>
    void write_unless_empty(std::string_view key, const std::vector<Item>& items) {
        if (items.empty()) return;
        out_ << key;
        write_list(items);
    }

    Printer out_;
};

}  // namespace

void append_steps_as_json(std::uint64_t index, GridView puzzle, const Explanation& explanation, Buffer& out) {
    JsonSteps(out).write_record(index, puzzle, explanation);
}

}  // namespace sudokugen::detail
