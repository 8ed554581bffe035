#include "solver/board.hpp"

#include <algorithm>

#include "support/resources.hpp"

namespace sudokugen::detail {

Board::Board(Shape shape)
    : shape_(shape),
      side_(shape.side()),
      words_((side_ + 63) / 64),
      in_box_(shape.cells()),
      in_grid_(shape.cells()),
      bits_(4 * shape.cells() * words_),
      counts_(4 * shape.cells()),
      digits_(shape.cells()),
      singles_(4 * shape.cells() + 1) {
    const auto place = [](unsigned outer, unsigned inner) {
        return Place{static_cast<std::uint16_t>(outer), static_cast<std::uint16_t>(inner)};
    };
    const unsigned rows = shape.box_rows();
    const unsigned cols = shape.box_cols();
    for (unsigned r = 0; r < side_; ++r) {
        for (unsigned c = 0; c < side_; ++c) {
            const Place boxed = in_box_[r * side_ + c] =
                place(r - r % rows + c / cols, r % rows * cols + c % cols);
            in_grid_[boxed.outer * side_ + boxed.inner] = place(r, c);
        }
    }
}

template <class Visit>
[[gnu::always_inline]] inline void Board::for_each_bit(Candidate candidate, Visit visit) const {
    const Place boxed = in_box(candidate);
    visit(Choice{Choice::cell, candidate.row, candidate.column}, candidate.digit);
    visit(Choice{Choice::row, candidate.row, candidate.digit}, candidate.column);
    visit(Choice{Choice::column, candidate.column, candidate.digit}, candidate.row);
    visit(Choice{Choice::box, boxed.outer, candidate.digit}, boxed.inner);
}

[[gnu::always_inline]] inline void Board::restore(Candidate candidate) {
    for_each_bit(candidate, [&](Choice choice, unsigned position) {
        const unsigned at = index(choice);
        bits_[at * words_ + position / 64] |= std::uint64_t{1} << position % 64;
        ++counts_[at];
    });
}

void Board::load(const std::uint8_t* puzzle) {
    std::fill(bits_.begin(), bits_.end(), 0);
    std::fill(counts_.begin(), counts_.end(), 0);
    const GridView clues(shape_, {puzzle, shape_.grid_bytes()});
    const auto side = static_cast<std::uint16_t>(side_);
    std::vector<std::uint64_t> given(std::size_t{3} * side_ * words_);
    const auto digits_in = [&](Choice choice) {
        return &given[std::size_t{(choice.kind - 1U) * side_ + choice.house} * words_];
    };
    is_broken_ = false;
    std::vector<Candidate> blanks;
    for (std::uint16_t r = 0; r < side; ++r) {
        for (std::uint16_t c = 0; c < side; ++c) {
            const unsigned clue = digits_[r * side_ + c] = static_cast<std::uint16_t>(clues(r, c));
            if (clue == 0) blanks.push_back({r, c, 0});
            if (clue == 0 || clue > side_) continue;
            const Candidate candidate{r, c, static_cast<std::uint16_t>(clue - 1)};
            restore(candidate);
            for (const Choice& choice : choices_of(candidate)) {
                is_broken_ |= count(choice) > 1;
                if (choice.kind != Choice::cell)
                    digits_in(choice)[candidate.digit / 64] |= std::uint64_t{1} << candidate.digit % 64;
            }
        }
    }
    blanks_ = static_cast<unsigned>(blanks.size());
    std::size_t changes = 0;
    for (const Candidate& blank : blanks) {
        const std::array<Choice, 4> choices = choices_of(blank);
        for (unsigned i = 0; i < words_; ++i) {
            std::uint64_t free =
                ~(digits_in(choices[1])[i] | digits_in(choices[2])[i] | digits_in(choices[3])[i]);
            if (i == side_ / 64) free &= (std::uint64_t{1} << side_ % 64) - 1;
            for (; free != 0; free &= free - 1, ++changes)
                restore({blank.row, blank.column,
                         static_cast<std::uint16_t>(i * 64 + static_cast<unsigned>(std::countr_zero(free)))});
        }
    }
    is_broken_ |= std::find(counts_.begin(), counts_.end(), 0) != counts_.end();
    // A candidate can be placed, and then erased by a contradiction.
    changes += blanks_;
    if (constexpr std::size_t kMany = 1 << 20; changes > std::max(trail_.size(), kMany))
        require_memory(changes * sizeof(Change), "the solver");
    trail_.resize(std::max(trail_.size(), changes));
    trail_size_ = 0;
    find_singles();
}

void Board::write(std::uint8_t* cells) const {
    for (const std::uint16_t digit : digits_) {
        *cells++ = static_cast<std::uint8_t>(digit);
        if (shape_.cell_bytes() == 2) *cells++ = static_cast<std::uint8_t>(digit >> 8);
    }
}

void Board::find_singles() {
    next_single_ = singles_size_ = 0;
    const auto side = static_cast<std::uint16_t>(side_);
    for (std::uint16_t r = 0; r < side; ++r) {
        for (std::uint16_t c = 0; c < side; ++c) {
            if (is_filled(r * side_ + c)) continue;
            for_each_candidate({Choice::cell, r, c}, [&](Candidate candidate) {
                for_each_bit(candidate, [&](Choice choice, unsigned /*position*/) {
                    singles_[singles_size_] = choice;
                    singles_size_ += count(choice) == 1 ? 1 : 0;
                });
            });
        }
    }
}

void Board::erase(Candidate candidate) {
    trail_[trail_size_++] = {candidate, false};
    for_each_bit(candidate, [&](Choice choice, unsigned position) {
        const unsigned at = index(choice);
        bits_[at * words_ + position / 64] ^= std::uint64_t{1} << position % 64;
        const unsigned left = --counts_[at];
        singles_[singles_size_] = choice;
        singles_size_ += left == 1 ? 1 : 0;
        is_broken_ |= left == 0;
    });
}

/// What `erase` does to each of them, with the state in registers. The choice itself needs no more looking
/// at.
template <Choice::Kind kKind>
[[gnu::always_inline]] inline void Board::erase_rivals(Choice choice, unsigned kept) {
    choice.kind = kKind;
    const unsigned words = words_;
    const unsigned own = index(choice);
    std::uint64_t* const bits = bits_.data();
    std::uint16_t* const counts = counts_.data();
    if (counts[own] == 1) return;
    Change* change = &trail_[trail_size_];
    Choice* single = &singles_[singles_size_];
    unsigned fewest = 1;
    bits[own * words + kept / 64] ^= std::uint64_t{1} << kept % 64;
    for_each_position(choice, [&](std::uint16_t rival_position) {
        const Candidate rival = candidate_at(choice, rival_position);
        *change++ = {rival, false};
        for_each_bit(rival, [&](Choice other, unsigned position) {
            if (other.kind == kKind) return;
            const unsigned at = index(other);
            bits[at * words + position / 64] ^= std::uint64_t{1} << position % 64;
            const unsigned left = --counts[at];
            *single = other;
            single += left == 1 ? 1 : 0;
            fewest = std::min(fewest, left);
        });
    });
    for (unsigned i = 0; i < words; ++i)
        bits[own * words + i] = i == kept / 64 ? std::uint64_t{1} << kept % 64 : 0;
    counts[own] = 1;
    is_broken_ |= fewest == 0;
    trail_size_ = static_cast<std::size_t>(change - trail_.data());
    singles_size_ = static_cast<std::size_t>(single - singles_.data());
}

void Board::place(Candidate candidate) {
    trail_[trail_size_++] = {candidate, true};
    digits_[candidate.row * side_ + candidate.column] = static_cast<std::uint16_t>(candidate.digit + 1);
    --blanks_;
    const std::array<Choice, 4> choices = choices_of(candidate);
    erase_rivals<Choice::cell>(choices[0], candidate.digit);
    erase_rivals<Choice::row>(choices[1], candidate.column);
    erase_rivals<Choice::column>(choices[2], candidate.row);
    erase_rivals<Choice::box>(choices[3], in_box(candidate).inner);
}

bool Board::place_single(bool takes_naked) {
    while (next_single_ < singles_size_ && !is_broken_) {
        const Choice choice = singles_[next_single_++];
        const Candidate candidate = first_candidate(choice);
        if (is_filled(candidate.row * side_ + candidate.column) ||
            (choice.kind == Choice::cell && !takes_naked))
            continue;
        place(candidate);
        return true;
    }
    return false;
}

void Board::undo(Mark mark) {
    for (std::size_t i = mark; i < trail_size_; ++i) {
        const Change change = trail_[i];
        if (change.is_placing) {
            digits_[change.candidate.row * side_ + change.candidate.column] = 0;
            ++blanks_;
        } else {
            restore(change.candidate);
        }
    }
    trail_size_ = mark;
    next_single_ = singles_size_ = 0;
    is_broken_ = false;
}

Choice Board::narrowest_choice() const {
    // Less 2, the count of a choice that is made wraps around to the largest value.
    std::uint16_t fewest = 0xFFFF;
    for (const std::uint16_t count : counts_)
        fewest = std::min(fewest, static_cast<std::uint16_t>(count - 2));
    const auto at =
        static_cast<unsigned>(std::find(counts_.begin(), counts_.end(), fewest + 2) - counts_.begin());
    return {static_cast<Choice::Kind>(at / side_ / side_), static_cast<std::uint16_t>(at / side_ % side_),
            static_cast<std::uint16_t>(at % side_)};
}

}  // namespace sudokugen::detail
