#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "core/model/choices.hpp"
#include "core/solver/board/bits.hpp"
#include "sudokugen/grid.hpp"

namespace sudokugen::detail {

/// A choice, and the only candidate that it has left.
struct Single {
    Choice choice;
    Candidate candidate;
};

/// One puzzle of any side, as an exact cover. Each candidate is a bit in four choices:
///
///     choice                  its bits            count
///     cell (r, c)             digits       0 1 0 0 1 …    2      count 1: a naked single
///     digit d in row r        columns      0 0 0 1 0 …    1  ┐
///     digit d in column c     rows         1 1 0 1 0 …    3  ├   count 1: a hidden single
///     digit d in box b        its cells    0 1 0 0 1 …    2  ┘   count 0: a contradiction
///
/// A jigsaw's regions take the place of the boxes. A cell on a diagonal or in a window has up to two more
/// choices.
///
/// Every change goes on a trail, so that it can be undone for as little as it cost.
class Board {
public:
    using Mark = std::size_t;

    explicit Board(Shape shape);

    /// Starts again. A clue that clashes or is no digit breaks the board. Any regions must be sound.
    void load(const std::uint8_t* puzzle);
    /// The digits that are placed, blanks, and any regions.
    void write(std::uint8_t* cells) const;

    Shape shape() const { return shape_; }
    Houses houses() const { return Houses(shape_, regions_.data()); }
    /// The choice must not be a cell.
    HouseName house_of(Choice choice) const;
    /// Without the boxes of a Latin square, which only repeat its rows. The first kind is `cell`.
    std::span<const Choice::Kind> distinct_kinds() const { return distinct_kinds_; }
    std::uint16_t count_houses(Choice::Kind kind) const {
        return static_cast<std::uint16_t>(kind == Choice::other ? others_.size() : side_);
    }
    /// Of all cells, row by row. They know nothing of regions.
    std::span<const CellPlace> places() const { return places_; }
    /// The cells that were filled in the puzzle, row by row.
    std::span<const CellPlace> clues() const { return {clues_.data(), clues_size_}; }
    unsigned blanks() const { return blanks_; }
    bool is_broken() const { return is_broken_; }
    bool is_solved() const { return blanks_ == 0 && !is_broken_; }
    bool is_filled(std::size_t cell) const { return digits_[cell] != 0; }
    bool is_filled(Candidate candidate) const { return is_filled(candidate.row * side_ + candidate.column); }
    bool has(Candidate candidate) const {
        return (bits_[index({Choice::cell, candidate.row, candidate.column}) * words_ +
                      candidate.digit / 64] >>
                    candidate.digit % 64 &
                1) != 0;
    }
    unsigned count(Choice choice) const { return counts_[index(choice)]; }

    /// A bit for each position that `candidate_at` takes.
    std::span<const std::uint64_t> bits_of(Choice choice) const {
        return {&bits_[std::size_t{index(choice)} * words_], words_};
    }

    /// The same, where `kWords` is enough for the side.
    template <std::size_t kWords>
    Bits<kWords> bits_of(Choice choice) const {
        Bits<kWords> bits;
        const std::size_t words = kWords == 1 ? 1 : words_;
        std::copy_n(&bits_[index(choice) * words], std::min(words, kWords), bits.words.begin());
        return bits;
    }

    /// The bits of all cells, row by row.
    std::span<const std::uint64_t> bits_of_cells() const { return {bits_.data(), shape_.cells() * words_}; }

    /// Both need a candidate that is still there.
    void place(Candidate candidate);
    void erase(Candidate candidate);

    /// Takes the oldest choice that has one candidate, which is not placed yet, off the queue of singles.
    /// Nothing if there is none, or the board is broken.
    std::optional<Single> take_single() {
        while (next_single_ < singles_size_ && !is_broken_) {
            const Choice choice = singles_[next_single_++];
            const Candidate candidate = first_candidate(choice);
            if (!is_filled(candidate)) return Single{choice, candidate};
        }
        return std::nullopt;
    }
    /// Places one single. False if there is none, or the board is broken.
    bool place_single(bool takes_naked);
    void place_singles() {
        while (place_single(true)) {
        }
    }
    /// Brings back the naked singles that were passed over. There must be no other single left.
    void find_singles();

    /// Only a board that is sound and has no single left can be returned to.
    Mark mark() const { return trail_size_; }
    void undo(Mark mark);

    /// By their kinds, without those of the kind `other`.
    std::array<Choice, 4> choices_of(Candidate candidate) const {
        std::array<Choice, 4> choices{};
        for_each_bit(candidate, [&](Choice choice, unsigned /*position*/) { choices[choice.kind] = choice; });
        return choices;
    }
    /// With those too.
    template <class Visit>
    void for_each_choice_with(Candidate candidate, Visit visit) const {
        const auto without_position = [&](Choice choice, unsigned /*position*/) { visit(choice); };
        for_each_bit(candidate, without_position);
        for_each_other_bit(candidate, without_position);
    }
    /// Whether it is one of the choice's, be it still there or not.
    bool is_in(Choice choice, Candidate candidate) const {
        bool is_found = false;
        for_each_choice_with(candidate, [&](Choice its) { is_found |= its == choice; });
        return is_found;
    }
    /// As the function of that name, from a table.
    [[gnu::always_inline]] Candidate candidate_at(Choice choice, std::uint16_t position) const {
        if (choice.kind == Choice::cell) return {choice.house, choice.digit, position};
        if (choice.kind == Choice::row) return {choice.house, position, choice.digit};
        if (choice.kind == Choice::column) return {position, choice.house, choice.digit};
        const Place place =
            in_grid_[((choice.kind == Choice::other ? side_ : 0) + choice.house) * side_ + position];
        return {place.outer, place.inner, choice.digit};
    }

    /// `visit` may erase the candidate that it is given.
    template <class Visit>
    void for_each_position(Choice choice, Visit visit) const {
        const std::uint64_t* const words = &bits_[index(choice) * words_];
        for (unsigned i = 0; i < words_; ++i) {
            for (std::uint64_t rest = words[i]; rest != 0; rest &= rest - 1)
                visit(static_cast<std::uint16_t>(i * 64 + static_cast<unsigned>(std::countr_zero(rest))));
        }
    }

    template <class Visit>
    void for_each_candidate(Choice choice, Visit visit) const {
        for_each_position(choice, [&](std::uint16_t position) { visit(candidate_at(choice, position)); });
    }

    /// The choice is a digit in a house. Visits its candidates whose cells also have `other_digit`.
    template <class Visit>
    [[gnu::always_inline]] void for_each_candidate_beside(Choice choice, std::uint16_t other_digit,
                                                          Visit visit) const {
        const std::span<const std::uint64_t> own = bits_of(choice);
        const std::span<const std::uint64_t> others = bits_of({choice.kind, choice.house, other_digit});
        for (unsigned i = 0; i < words_; ++i) {
            Bits<1>{{own[i] & others[i]}}.for_each(
                [&](unsigned bit) { visit(candidate_at(choice, static_cast<std::uint16_t>(i * 64 + bit))); });
        }
    }

    /// The choice must have one.
    Candidate first_candidate(Choice choice) const {
        const std::uint64_t* word = &bits_[index(choice) * words_];
        unsigned before = 0;
        for (; *word == 0; ++word) before += 64;
        return candidate_at(
            choice, static_cast<std::uint16_t>(before + static_cast<unsigned>(std::countr_zero(*word))));
    }

    Candidate last_candidate(Choice choice) const {
        const std::uint64_t* const words = &bits_[index(choice) * words_];
        unsigned i = words_ - 1;
        while (words[i] == 0) --i;
        return candidate_at(choice, static_cast<std::uint16_t>(
                                        i * 64 + 63 - static_cast<unsigned>(std::countl_zero(words[i]))));
    }

    /// Of a choice that has `one` and just one more.
    Candidate other_candidate(Choice choice, Candidate one) const {
        const Candidate first = first_candidate(choice);
        const Candidate last = last_candidate(choice);
        // Without a branch, which would be hard to predict.
        const auto other = [&](auto number) {
            return static_cast<std::uint16_t>(first.*number ^ last.*number ^ one.*number);
        };
        return {other(&Candidate::row), other(&Candidate::column), other(&Candidate::digit)};
    }

    /// The first of those with the fewest candidates beyond one. There must be an open cell, and no single.
    Choice narrowest_choice() const;

    /// The first choice, of kind `from` or a later one, that has `fewest` to `most` candidates and that
    /// `accepts` is true of. That may erase candidates.
    template <class Accepts>
    std::optional<Choice> find_choice(Choice::Kind from, unsigned fewest, unsigned most,
                                      Accepts accepts) const {
        // Counts are tested 64 at a time, since a branch on each would be hard to predict.
        const auto fits = [&](std::size_t at) { return counts_[at] - fewest <= most - fewest; };
        for (std::size_t first = index({from, 0, 0}); first < counts_.size(); first += 64) {
            std::uint64_t fitting = 0;
            for (std::size_t at = std::min(first + 64, counts_.size()); at-- > first;)
                fitting = 2 * fitting + (fits(at) ? 1 : 0);
            for (std::uint64_t rest = fitting; rest != 0; rest &= rest - 1) {
                const std::size_t at = first + static_cast<unsigned>(std::countr_zero(rest));
                if (fits(at) && accepts(choices_[at])) return choices_[at];
            }
        }
        return std::nullopt;
    }

    /// By kind, without those that only repeat others.
    template <class Visit>
    void for_each_choice(Visit visit) const {
        for_each_choice_among(distinct_kinds_, visit);
    }
    template <class Visit>
    void for_each_choice_among(std::span<const Choice::Kind> kinds, Visit visit) const {
        const auto side = static_cast<std::uint16_t>(side_);
        for (const Choice::Kind kind : kinds) {
            for (std::uint16_t house = 0, houses = count_houses(kind); house < houses; ++house) {
                for (std::uint16_t digit = 0; digit < side; ++digit) visit(Choice{kind, house, digit});
            }
        }
    }

private:
    /// A row and a column, or a house and a place in it.
    struct Place {
        std::uint16_t outer;
        std::uint16_t inner;
    };

    /// A cell's places in diagonals and windows.
    struct OtherPlaces {
        std::array<Place, 2> places;
        unsigned size;
    };

    struct Change {
        Candidate candidate;
        bool is_placing;
    };

    unsigned index(Choice choice) const {
        return (choice.kind * side_ + choice.house) * side_ + choice.digit;
    }
    Place in_box(Candidate candidate) const { return in_box_[candidate.row * side_ + candidate.column]; }

    template <class Visit>
    [[gnu::always_inline]] void for_each_bit(Candidate candidate, Visit visit) const {
        const Place boxed = in_box(candidate);
        for_each_choice_of(candidate, {boxed.outer, boxed.inner}, visit);
    }
    template <class Visit>
    [[gnu::always_inline]] void for_each_other_bit(Candidate candidate, Visit visit) const {
        if (others_.empty()) [[likely]]
            return;
        const OtherPlaces& its = in_others_[candidate.row * side_ + candidate.column];
        for (const Place place : std::span(its.places).first(its.size))
            visit(Choice{Choice::other, place.outer, candidate.digit}, unsigned{place.inner});
    }
    void add_other_houses();
    void load_regions(std::span<const std::uint8_t> regions);
    void list_clues(GridView puzzle);
    void load_plainly();
    void erase_all_rivals(Candidate candidate);
    template <Choice::Kind kKind>
    void erase_rivals(Choice choice, unsigned kept);
    void restore(Candidate candidate);
    template <std::size_t kWords>
    void load_candidates();
    template <Choice::Kind kKind, class Gaps>
    void load_open_choices(const Gaps& gaps);

    Shape shape_;
    unsigned side_;
    unsigned words_;
    std::vector<Place> in_box_;
    std::vector<Place> in_grid_;  ///< The cells of each box, and then of each other house.
    std::vector<HouseName> others_;
    std::vector<OtherPlaces> in_others_;
    std::vector<std::uint8_t> regions_;
    std::vector<Choice::Kind> distinct_kinds_;
    std::vector<CellPlace> places_;
    std::vector<CellPlace> clues_;
    std::size_t clues_size_ = 0;
    std::vector<Choice> choices_;  ///< By index.
    std::vector<std::uint64_t> bits_;
    std::vector<std::uint16_t> counts_;
    std::vector<std::uint16_t> digits_;  ///< From 1; 0 for a blank.
    unsigned blanks_ = 0;
    bool is_broken_ = false;
    /// First in, first out: what is near a change is filled before what is far.
    std::vector<Choice> singles_;
    std::size_t next_single_ = 0;
    std::size_t singles_size_ = 0;
    /// Room for every change that could be made. Most of it is never touched, and then takes no memory.
    std::unique_ptr<Change[]> trail_;
    std::size_t trail_capacity_ = 0;
    std::size_t trail_size_ = 0;
};

}  // namespace sudokugen::detail
