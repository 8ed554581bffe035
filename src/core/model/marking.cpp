#include "core/model/marking.hpp"

#include <algorithm>
#include <vector>

#include "base/support/integers.hpp"
#include "core/model/clues.hpp"

namespace sudokugen::detail {
namespace {

template <class Cell>
class Marker {
public:
    explicit Marker(Shape shape)
        : side_(shape.side()), last_seen_(side_ + 1), is_in_conflict_(shape.cells()) {}

    Mark mark(GridView puzzle, const std::uint8_t* answer) {
        answer_ = answer;
        std::ranges::fill(is_in_conflict_, 0);
        const Houses houses(puzzle);
        houses.for_each_house(houses.kinds(), [&](HouseName house) { flag_conflicts(houses, house); });

        std::uint32_t clues_changed = 0;
        std::uint32_t blanks = 0;
        std::uint32_t conflicts = 0;
        for (std::size_t cell = 0; cell < is_in_conflict_.size(); ++cell) {
            const auto clue = load<Cell>(puzzle.bytes().data() + cell * sizeof(Cell));
            clues_changed += unsigned{clue != 0} & unsigned{clue != digit_in(cell)};
            blanks += unsigned{digit_in(cell) == 0};
            conflicts += is_in_conflict_[cell];
        }
        return mark_of(clues_changed, blanks, conflicts);
    }

private:
    /// Houses are counted through all answers, so that nothing need be cleared between two.
    struct Sighting {
        std::uint64_t house = 0;
        std::size_t cell = 0;
    };

    /// 0 for a number that is no digit.
    Cell digit_in(std::size_t cell) const {
        const auto number = load<Cell>(answer_ + cell * sizeof(Cell));
        return number <= side_ ? number : 0;
    }

    void flag_conflicts(const Houses& houses, HouseName house) {
        const std::uint64_t now = ++houses_seen_;
        houses.for_each_cell(house.kind, house.number, [&](Coordinates place) {
            const std::size_t cell = std::size_t{place.row} * side_ + place.column;
            const Cell digit = digit_in(cell);
            Sighting& last = last_seen_[digit];
            if (last.house == now && digit != 0) is_in_conflict_[cell] = is_in_conflict_[last.cell] = 1;
            last = {now, cell};
        });
    }

    unsigned side_;
    const std::uint8_t* answer_ = nullptr;
    std::uint64_t houses_seen_ = 0;
    std::vector<Sighting> last_seen_;  ///< By digit.
    std::vector<std::uint8_t> is_in_conflict_;
};

template <class Cell>
void mark_each(const Batch& puzzles, const std::uint8_t* answers, std::size_t stride, std::span<Mark> marks) {
    Marker<Cell> marker(puzzles.shape);
    for (std::size_t i = 0; i < marks.size(); ++i) marks[i] = marker.mark(puzzles[i], answers + i * stride);
}

}  // namespace

void mark_cells(const Batch& puzzles, const std::uint8_t* answers, std::size_t stride,
                std::span<Mark> marks) {
    if (puzzles.shape == Shape(3) && stride == puzzles.shape.cells())
        return mark_9x9(puzzles.bytes.data(), answers, marks);
    (puzzles.shape.cell_bytes() == 1 ? mark_each<std::uint8_t> : mark_each<std::uint16_t>)(puzzles, answers,
                                                                                           stride, marks);
}

}  // namespace sudokugen::detail
