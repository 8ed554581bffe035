#include "puzzle_oracle.hpp"

#include <algorithm>
#include <bitset>
#include <functional>
#include <memory>
#include <set>

namespace oracle {
namespace {

using sudokugen::Grade;
using Marks = std::bitset<128>;

/// Pencil marks.
class Sheet {
public:
    Sheet(sudokugen::Shape shape, const Cells& puzzle)
        : side_(shape.side()),
          houses_(std::make_shared<std::vector<Cells>>(oracle::houses_of(shape, puzzle))),
          digits_(shape.cells()),
          marks_(shape.cells(), ~Marks() >> (128 - side_)) {
        std::vector<Cells> of_cell(digits_.size());
        for (unsigned house = 0; house < houses_->size(); ++house) {
            for (const unsigned cell : (*houses_)[house]) of_cell[cell].push_back(house);
        }
        of_cell_ = std::make_shared<std::vector<Cells>>(std::move(of_cell));
        for (unsigned cell = 0; cell < digits_.size(); ++cell) {
            if (puzzle[cell] != 0) place(cell, puzzle[cell] - 1);
        }
    }

    bool is_solved() const { return !is_broken_ && std::count(digits_.begin(), digits_.end(), 0U) == 0; }

    void apply(Grade rules) {
        while (!is_broken_ &&
               (hidden_singles() || (rules >= Grade::medium && naked_singles()) ||
                (rules >= Grade::hard && (locked() || subsets())) || (rules >= Grade::expert && trial()))) {
        }
    }

    std::uint64_t count(std::uint64_t limit) {
        apply(Grade::medium);
        if (is_broken_ || is_solved()) return is_broken_ ? 0 : 1;
        unsigned best = 0;
        for (unsigned cell = 0; cell < digits_.size(); ++cell) {
            if (digits_[cell] == 0 && (digits_[best] != 0 || marks_[cell].count() < marks_[best].count()))
                best = cell;
        }
        std::uint64_t found = 0;
        for (unsigned digit = 0; digit < side_ && found < limit; ++digit) {
            if (marks_[best][digit]) found += with(best, digit).count(limit - found);
        }
        return found;
    }

private:
    const Cells& houses_of(unsigned cell) const { return (*of_cell_)[cell]; }
    bool is_in(unsigned house, unsigned cell) const { return std::ranges::count(houses_of(cell), house) > 0; }

    void place(unsigned cell, unsigned digit) {
        is_broken_ |= !marks_[cell][digit];
        for (const unsigned house : houses_of(cell)) {
            for (const unsigned other : (*houses_)[house]) marks_[other][digit] = false;
        }
        marks_[cell] = Marks().set(digit);
        digits_[cell] = digit + 1;
    }

    Sheet with(unsigned cell, unsigned digit) const {
        Sheet copy = *this;
        copy.place(cell, digit);
        return copy;
    }

    bool erase(unsigned cell, Marks marks) {
        const bool had_some = (marks_[cell] & marks).any();
        marks_[cell] &= ~marks;
        return had_some;
    }

    /// By position in the house.
    Marks places(const Cells& house, unsigned digit) const {
        Marks found;
        for (unsigned i = 0; i < side_; ++i) found[i] = marks_[house[i]][digit];
        return found;
    }

    bool hidden_singles() {
        bool changed = false;
        for (const Cells& house : *houses_) {
            Marks once;
            Marks twice;
            for (const unsigned cell : house) {
                twice |= once & marks_[cell];
                once |= marks_[cell];
            }
            is_broken_ |= once.count() < side_;
            for (const unsigned cell : house) {
                if (digits_[cell] == 0 && (marks_[cell] & ~twice).any())
                    changed = place_first(cell, marks_[cell] & ~twice);
            }
        }
        return changed;
    }

    bool naked_singles() {
        bool changed = false;
        for (unsigned cell = 0; cell < digits_.size(); ++cell) {
            is_broken_ |= marks_[cell].none();
            if (digits_[cell] == 0 && marks_[cell].count() == 1) changed = place_first(cell, marks_[cell]);
        }
        return changed;
    }

    bool place_first(unsigned cell, Marks marks) {
        unsigned digit = 0;
        while (!marks[digit]) ++digit;
        place(cell, digit);
        return true;
    }

    /// What one house can hold only where it meets another, the other holds nowhere else.
    bool locked() {
        bool changed = false;
        for (unsigned house = 0; house < houses_->size(); ++house) {
            std::set<unsigned> crossing;
            for (const unsigned cell : (*houses_)[house]) {
                for (const unsigned other : houses_of(cell)) crossing.insert(other);
            }
            for (const unsigned other : crossing) {
                Marks elsewhere;
                for (const unsigned cell : (*houses_)[house]) {
                    if (!is_in(other, cell)) elsewhere |= marks_[cell];
                }
                for (const unsigned cell : (*houses_)[other]) {
                    if (!is_in(house, cell)) changed |= erase(cell, ~elsewhere);
                }
            }
        }
        return changed;
    }

    bool subsets() {
        bool changed = false;
        for (const Cells& house : *houses_) {
            std::vector<Marks> by_cell;
            std::vector<Marks> by_digit;
            for (unsigned i = 0; i < side_; ++i) {
                by_cell.push_back(marks_[house[i]]);
                by_digit.push_back(places(house, i));
            }
            for_each_tight(by_cell, [&](Marks cells, Marks digits) {
                for (unsigned i = 0; i < side_; ++i) changed |= !cells[i] && erase(house[i], digits);
            });
            for_each_tight(by_digit, [&](Marks digits, Marks cells) {
                for (unsigned i = 0; i < side_; ++i) changed |= cells[i] && erase(house[i], ~digits);
            });
        }
        return changed;
    }

    /// Each two or three of the sets that have only as many members between them.
    static void for_each_tight(const std::vector<Marks>& sets,
                               const std::function<void(Marks, Marks)>& visit) {
        for (std::size_t a = 0; a < sets.size(); ++a) {
            for (std::size_t b = a + 1; b < sets.size(); ++b) {
                for (std::size_t c = b; c < sets.size() && (sets[a] | sets[b]).count() <= 3; ++c) {
                    const Marks chosen = Marks().set(a).set(b).set(c);
                    const Marks members = sets[a] | sets[b] | sets[c];
                    if (members.count() == chosen.count()) visit(chosen, members);
                }
            }
        }
    }

    bool trial() {
        bool changed = false;
        for (unsigned cell = 0; cell < digits_.size(); ++cell) {
            for (unsigned digit = 0; digit < side_ && digits_[cell] == 0; ++digit) {
                if (!marks_[cell][digit]) continue;
                Sheet tried = with(cell, digit);
                tried.apply(Grade::medium);
                if (!tried.is_broken_) continue;
                changed = erase(cell, Marks().set(digit));
                apply(Grade::medium);
            }
        }
        return changed;
    }

    unsigned side_;
    std::shared_ptr<const std::vector<Cells>> houses_;
    std::shared_ptr<const std::vector<Cells>> of_cell_;
    Cells digits_;
    std::vector<Marks> marks_;
    bool is_broken_ = false;
};

}  // namespace

std::uint64_t count_solutions(sudokugen::Shape shape, const Cells& puzzle, std::uint64_t limit) {
    return Sheet(shape, puzzle).count(limit);
}

bool is_solved_by(Grade rules, sudokugen::Shape shape, const Cells& puzzle) {
    Sheet sheet(shape, puzzle);
    sheet.apply(rules);
    return sheet.is_solved();
}

std::optional<Grade> grade_of(sudokugen::Shape shape, const Cells& puzzle) {
    if (count_solutions(shape, puzzle) != 1) return std::nullopt;
    for (const Grade rules : {Grade::easy, Grade::medium, Grade::hard, Grade::expert}) {
        if (is_solved_by(rules, shape, puzzle)) return rules;
    }
    return Grade::extreme;
}

std::size_t clues_of(const Cells& puzzle) {
    return puzzle.size() - static_cast<std::size_t>(std::count(puzzle.begin(), puzzle.end(), 0U));
}

Cells dig(sudokugen::Shape shape, Cells grid, const std::vector<Cells>& groups, std::optional<Grade> rules,
          std::size_t fewest) {
    for (const Cells& group : groups) {
        Cells fewer = grid;
        for (const unsigned cell : group) fewer[cell] = 0;
        if (clues_of(fewer) >= fewest &&
            (rules ? is_solved_by(*rules, shape, fewer) : count_solutions(shape, fewer) == 1))
            grid = fewer;
    }
    return grid;
}

std::vector<Cells> orbits_of(sudokugen::Symmetry symmetry, unsigned side) {
    using sudokugen::Symmetry;
    std::set<Cells> orbits;
    for (unsigned cell = 0; cell < side * side; ++cell) {
        const unsigned r = cell / side;
        const unsigned c = cell % side;
        const unsigned up = side - 1 - r;
        const unsigned back = side - 1 - c;
        std::set<unsigned> orbit = {cell};
        if (symmetry == Symmetry::rotate180 || symmetry == Symmetry::rotate90) orbit.insert(up * side + back);
        if (symmetry == Symmetry::rotate90) orbit.insert({c * side + up, back * side + r});
        if (symmetry == Symmetry::mirror) orbit.insert(r * side + back);
        if (symmetry == Symmetry::flip) orbit.insert(up * side + c);
        if (symmetry == Symmetry::diagonal) orbit.insert(c * side + r);
        orbits.emplace(orbit.begin(), orbit.end());
    }
    return {orbits.begin(), orbits.end()};
}

Cells from_text(std::string_view text) {
    Cells cells;
    for (const char symbol : text)
        cells.push_back(symbol >= '1' && symbol <= '9' ? static_cast<unsigned>(symbol - '0') : 0);
    return cells;
}

}  // namespace oracle
