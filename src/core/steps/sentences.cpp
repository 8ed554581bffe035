#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "core/model/houses.hpp"
#include "core/steps/printer.hpp"
#include "core/steps/step_text.hpp"

namespace sudokugen::detail {
namespace {

class Sentences {
public:
    Sentences(GridView puzzle, std::string_view symbols, Buffer& out)
        : houses_(puzzle), symbols_(symbols), out_(out), is_blank_(puzzle.shape().cells()) {
        for (unsigned row = 0; row < houses_.side(); ++row) {
            for (unsigned column = 0; column < houses_.side(); ++column)
                is_blank({row, column}) = puzzle(row, column) == 0 ? 1 : 0;
        }
    }

    void write_all(Heading heading, const Explanation& explanation) {
        heading.index ? out_ << "Puzzle " << *heading.index + 1 : out_ << "The puzzle";
        if (!heading.solutions) return say(" could not be read.\n");
        if (const std::optional<SolvingStep::Candidate> wrong = explanation.wrong_entry)
            return say(" has no solution, but would have one without the ", wrong->digit, " in ",
                       SolvingStep::Cell{wrong->row, wrong->column}, ".\n");
        if (!explanation.difficulty)
            return say(heading.solutions == 0U ? " has no solution.\n" : " has more than one solution.\n");
        if (explanation.steps.empty()) return say(" is already solved.\n");
        out_ << " is " << to_string(*explanation.difficulty) << ".\n";
        std::uint64_t number = 0;
        for (const SolvingStep& step : explanation.steps) {
            out_ << ++number << ". " << to_string(step.rule) << ": ";
            if (step.place) is_blank({step.place->row, step.place->column}) = 0;
            write_step(step);
            out_ << ".\n";
        }
    }

private:
    using House = SolvingStep::House;

    void write_step(const SolvingStep& step) {
        using enum SolvingStep::Rule;
        switch (step.rule) {
            case hidden_single:
                if (is_full(step.house.value()))
                    return say(step.place, ", since it is the last blank of ", step.house);
                [[fallthrough]];
            case naked_single: say(step.place, ", since "); return write_reason(step);
            case guess: return say(step.place, "; no rule applies, so this is taken from the solution");
            case locked_candidates:
                say("in ", step.house, ", ", step.digits, " fits only in ", step.cells, ", which lie in ",
                    crossing_house(step));
                break;
            case naked_pair:
            case naked_triple: say("in ", step.house, ", only ", step.digits, " fit in ", step.cells); break;
            case hidden_pair:
            case hidden_triple: say("in ", step.house, ", ", step.digits, " fit only in ", step.cells); break;
            case trial: step.pattern ? write_pattern(step, *step.pattern) : write_trial(step); break;
        }
        out_ << "; so ";
        write_removals(step.remove);
    }

    std::uint8_t& is_blank(Coordinates cell) { return is_blank_[cell.row * houses_.side() + cell.column]; }

    bool is_full(House house) {
        unsigned blanks = 0;
        houses_.for_each_cell(static_cast<detail::House>(house.kind), house.number,
                              [&](Coordinates cell) { blanks += is_blank(cell); });
        return blanks == 0;
    }

    void write_reason(const SolvingStep& single) {
        single.house ? say(single.house, " has no other place for it") : say("no other digit fits there");
    }

    void write_pattern(const SolvingStep& step, const SolvingStep::Pattern& pattern) {
        constexpr std::array<std::string_view, 5> kTitles = {"an X-wing", "a skyscraper", "a kite",
                                                             "an XY-wing", "an XYZ-wing"};
        const std::vector<SolvingStep::Cell>& chain = pattern.cells;
        const unsigned digit = step.remove[0].digit;
        say(kTitles.at(static_cast<std::size_t>(pattern.name)), ": ");
        if (step.house) {
            return say("in ", step.singles[0].house, ", ", digit, " fits only in ", chain[0], " and ",
                       chain[1], ", and in ", step.house, " only in ", chain[2], " and ", chain[3],
                       "; since ", chain[1], " and ", chain[2], " cannot both be ", digit, ", ", chain[0],
                       " or ", chain[3], " is ", digit);
        }
        const unsigned one = step.singles[0].place.value().digit;
        const unsigned other = step.singles[1].place.value().digit;
        const bool has_three = pattern.name == SolvingStep::Pattern::Name::xyz_wing;
        has_three ? say(chain[1], " is ", one, ", ", other, " or ", digit)
                  : say(chain[1], " is ", one, " or ", other);
        say(", ", chain[0], " is ", one, " or ", digit, ", and ", chain[2], " is ", other, " or ", digit,
            "; whichever ", chain[1], " is, ");
        has_three ? say("one of the three is ", digit) : say(chain[0], " or ", chain[2], " is ", digit);
    }

    void write_trial(const SolvingStep& step) {
        say("if ", step.remove[0], ", then ");
        for (const SolvingStep& single : step.singles) {
            say(single.place, " (");
            write_reason(single);
            out_ << "), ";
        }
        if (!step.singles.empty()) out_ << "and ";
        step.house ? say(step.house, " has no place for ", step.digits)
                   : say("no digit fits in ", step.cells);
    }

    /// As in "r1c2 is not 3 or 4, and r1c5 is not 3". They are sorted by cell.
    void write_removals(const std::vector<SolvingStep::Candidate>& removed) {
        const auto share_a_cell = [](const auto& one, const auto& other) {
            return one.row == other.row && one.column == other.column;
        };
        for (std::size_t i = 0; i < removed.size(); ++i) {
            const SolvingStep::Candidate one = removed[i];
            if (i > 0 && share_a_cell(one, removed[i - 1])) {
                say(" or ", one.digit);
                continue;
            }
            if (i > 0) out_ << (share_a_cell(one, removed.back()) ? ", and " : ", ");
            say(SolvingStep::Cell{one.row, one.column}, " is not ", one.digit);
        }
    }

    /// The house that has the cells of locked candidates, and also those that lose the digit.
    House crossing_house(const SolvingStep& step) const {
        House crossing{};
        houses_.for_each_house(houses_.kinds(), [&](HouseName house) {
            const auto holds = [&](const auto& cell) {
                return houses_.holds(house, {cell.row, cell.column});
            };
            if (std::ranges::all_of(step.cells, holds) && std::ranges::all_of(step.remove, holds))
                crossing = {static_cast<House::Kind>(house.kind), house.number};
        });
        return crossing;
    }

    template <class... Parts>
    void say(const Parts&... parts) {
        (write(parts), ...);
    }

    void write(std::string_view words) { out_ << words; }
    void write(unsigned digit) { symbols_.empty() ? out_ << digit : out_ << symbols_.substr(digit - 1, 1); }
    void write(SolvingStep::Cell cell) { out_ << "r" << cell.row + 1 << "c" << cell.column + 1; }
    void write(SolvingStep::Candidate one) { say(SolvingStep::Cell{one.row, one.column}, " is ", one.digit); }
    void write(House house) { out_ << to_string(house.kind) << " " << house.number + 1; }

    template <class Item>
    void write(const std::optional<Item>& item) {
        if (item) write(*item);
    }

    /// As in "1, 2 and 3".
    template <class Item>
    void write(const std::vector<Item>& items) {
        for (std::size_t i = 0; i < items.size(); ++i) {
            if (i > 0) out_ << (i + 1 == items.size() ? " and " : ", ");
            write(items[i]);
        }
    }

    Houses houses_;
    std::string_view symbols_;
    Printer out_;
    std::vector<std::uint8_t> is_blank_;  ///< By cell, after the step in hand.
};

}  // namespace

void append_sentences(Heading heading, GridView puzzle, std::string_view symbols,
                      const Explanation& explanation, Buffer& out) {
    Sentences(puzzle, symbols, out).write_all(heading, explanation);
}

}  // namespace sudokugen::detail
