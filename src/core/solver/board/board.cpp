#include "core/solver/board/board.hpp"

#include <algorithm>
#include <numeric>

#include "base/support/resources.hpp"
#include "core/solver/board/gaps.hpp"

namespace sudokugen::detail {

Board::Board(Shape shape)
    : shape_(shape),
      side_(shape.side()),
      words_((side_ + 63) / 64),
      in_box_(shape.cells()),
      in_grid_(shape.cells()),
      places_(Houses(shape).list_places()),
      clues_(shape.cells()),
      digits_(shape.cells()) {
    for (const CellPlace at : places_) {
        in_box_[at.row * side_ + at.column] = {at.box, at.in_box};
        in_grid_[at.box * side_ + at.in_box] = {at.row, at.column};
    }
    add_other_houses();
    distinct_kinds_ = {Choice::cell, Choice::row, Choice::column, Choice::box, Choice::other};
    choices_.reserve(in_grid_.size() + 3 * shape.cells());
    for_each_choice([&](Choice choice) { choices_.push_back(choice); });
    if (!houses().has_boxes() && !shape.has_regions()) std::erase(distinct_kinds_, Choice::box);
    bits_.resize(choices_.size() * words_);
    counts_.resize(choices_.size());
    singles_.resize(choices_.size() + 1);
}

void Board::add_other_houses() {
    const Houses all = houses();
    all.for_each_house(all.other_kinds(), [&](HouseName house) {
        if (house.kind == House::region) return;
        in_others_.resize(shape_.cells());
        Place place{static_cast<std::uint16_t>(others_.size()), 0};
        others_.push_back(house);
        all.for_each_cell(house.kind, house.number, [&](Coordinates cell) {
            OtherPlaces& its = in_others_[cell.row * side_ + cell.column];
            its.places.at(its.size++) = place;
            ++place.inner;
            in_grid_.push_back(
                {static_cast<std::uint16_t>(cell.row), static_cast<std::uint16_t>(cell.column)});
        });
    });
}

HouseName Board::house_of(Choice choice) const {
    if (choice.kind == Choice::other) return others_[choice.house];
    if (choice.kind != Choice::box || houses().has_boxes()) return {house_kind_of(choice.kind), choice.house};
    return {shape_.has_regions() ? House::region : House::row, choice.house};
}

[[gnu::always_inline]] inline void Board::restore(Candidate candidate) {
    const auto add = [&](Choice choice, unsigned position) __attribute__((always_inline)) {
        const unsigned at = index(choice);
        bits_[at * words_ + position / 64] |= std::uint64_t{1} << position % 64;
        ++counts_[at];
    };
    for_each_bit(candidate, add);
    for_each_other_bit(candidate, add);
}

/// A choice that a clue has made keeps its one bit. Masks do that, since a branch would be hard to predict.
template <Choice::Kind kKind, class Gaps>
[[gnu::always_inline]] inline void Board::load_open_choices(const Gaps& gaps) {
    const auto side = static_cast<std::uint16_t>(side_);
    const std::size_t words = Gaps::Set::kSize == 64 ? 1 : words_;
    std::uint64_t* bits = &bits_[index({kKind, 0, 0}) * words];
    std::uint16_t* count = &counts_[index({kKind, 0, 0})];
    Choice* single = &singles_[singles_size_];
    bool has_empty = false;
    for (std::uint16_t house = 0; house < side; ++house) {
        const Candidate first = candidate_at({kKind, house, 0}, 0);
        const CellPlace* const place = &places_[first.row * side + first.column];
        for (std::uint16_t digit = 0; digit < side; ++digit, ++count, bits += words) {
            typename Gaps::Set open =
                gaps.candidates_of(kKind, place[kKind == Choice::cell ? digit : 0], digit);
            for (std::uint64_t& word : open.words) word &= std::uint64_t{*count} - 1;
            for (std::size_t i = 0; i < std::min(words, open.words.size()); ++i) bits[i] |= open.words[i];
            const unsigned candidates = open.count();
            *count = static_cast<std::uint16_t>(*count + candidates);
            has_empty |= *count == 0;
            *single = {kKind, house, digit};
            single += candidates == 1 ? 1 : 0;
        }
    }
    is_broken_ |= has_empty;
    singles_size_ = static_cast<std::size_t>(single - singles_.data());
}

template <std::size_t kWords>
void Board::load_candidates() {
    Gaps<kWords> gaps(shape_);
    for (const CellPlace at : clues()) {
        const unsigned clue = digits_[at.row * side_ + at.column];
        if (clue > side_ || !gaps.candidates_of(Choice::cell, at, 0).has(clue - 1)) {
            is_broken_ = true;
            continue;
        }
        gaps.toggle(at, clue - 1);
        restore({at.row, at.column, static_cast<std::uint16_t>(clue - 1)});
    }
    load_open_choices<Choice::cell>(gaps);
    load_open_choices<Choice::row>(gaps);
    load_open_choices<Choice::column>(gaps);
    load_open_choices<Choice::box>(gaps);
}

void Board::load_regions(std::span<const std::uint8_t> regions) {
    regions_.assign(regions.begin(), regions.end());
    std::array<std::uint16_t, Regions::max_side> sizes{};
    for (std::size_t cell = 0; cell < regions.size(); ++cell) {
        const auto region = static_cast<std::uint16_t>(regions[cell] - 1);
        in_box_[cell] = {region, sizes[region]++};
        in_grid_[region * side_ + in_box_[cell].inner] = {places_[cell].row, places_[cell].column};
    }
}

/// For any houses, up to side 16.
void Board::load_plainly() {
    std::vector<std::uint8_t> is_made(counts_.size());  // By choice.
    const auto add_if_free = [&](Candidate candidate) {
        bool is_free = true;
        for_each_choice_with(candidate, [&](Choice choice) { is_free &= is_made[index(choice)] == 0; });
        if (is_free) restore(candidate);
        return is_free;
    };
    for (const CellPlace at : clues()) {
        const unsigned clue = digits_[at.row * side_ + at.column];
        const Candidate candidate{at.row, at.column, static_cast<std::uint16_t>(clue - 1)};
        if (clue > side_ || !add_if_free(candidate)) {
            is_broken_ = true;
            continue;
        }
        for_each_choice_with(candidate, [&](Choice choice) { is_made[index(choice)] = 1; });
    }
    for (const CellPlace at : places_) {
        if (is_filled(at.row * side_ + at.column)) continue;
        for (unsigned digit = 0; digit < side_; ++digit)
            add_if_free({at.row, at.column, static_cast<std::uint16_t>(digit)});
    }
    for_each_choice([&](Choice choice) {
        is_broken_ |= count(choice) == 0;
        if (count(choice) == 1 && is_made[index(choice)] == 0) singles_[singles_size_++] = choice;
    });
}

void Board::list_clues(GridView puzzle) {
    CellPlace* next = clues_.data();
    std::uint16_t* digit = digits_.data();
    for (const CellPlace& at : places_) {
        // Without a branch, which would be hard to predict.
        *digit = static_cast<std::uint16_t>(puzzle(at.row, at.column));
        *next = at;
        next += *digit++ != 0 ? 1 : 0;
    }
    clues_size_ = static_cast<std::size_t>(next - clues_.data());
    blanks_ = static_cast<unsigned>(places_.size() - clues_size_);
}

void Board::load(const std::uint8_t* puzzle) {
    std::fill(bits_.begin(), bits_.end(), 0);
    std::fill(counts_.begin(), counts_.end(), 0);
    is_broken_ = false;
    trail_size_ = next_single_ = singles_size_ = 0;
    const GridView grid(shape_, {puzzle, shape_.grid_bytes()});
    list_clues(grid);
    if (houses().has_others()) {
        load_regions(regions_of(grid));
        load_plainly();
    } else {
        with_words_for(side_, [&](auto words) { load_candidates<words()>(); });
    }
    // A candidate can be placed, and then erased by a contradiction.
    const std::size_t changes =
        std::accumulate(counts_.data(), counts_.data() + shape_.cells(), std::size_t{blanks_});
    if (changes <= trail_capacity_) return;
    trail_.reset();
    trail_capacity_ = 0;
    require_memory(changes * sizeof(Change), "the solver");
    trail_.reset(new Change[changes]);  // NOLINT(modernize-make-unique): that would write to all of it.
    trail_capacity_ = changes;
}

void Board::write(std::uint8_t* cells) const {
    for (const std::uint16_t digit : digits_) {
        *cells++ = static_cast<std::uint8_t>(digit);
        if (shape_.cell_bytes() == 2) *cells++ = static_cast<std::uint8_t>(digit >> 8);
    }
    std::ranges::copy(regions_, cells);
}

void Board::find_singles() {
    next_single_ = singles_size_ = 0;
    const auto side = static_cast<std::uint16_t>(side_);
    for (std::uint16_t r = 0; r < side; ++r) {
        for (std::uint16_t c = 0; c < side; ++c) {
            if (!is_filled(r * side_ + c) && count({Choice::cell, r, c}) == 1)
                singles_[singles_size_++] = {Choice::cell, r, c};
        }
    }
}

void Board::erase(Candidate candidate) {
    trail_[trail_size_++] = {candidate, false};
    const auto remove = [&](Choice choice, unsigned position) __attribute__((always_inline)) {
        const unsigned at = index(choice);
        bits_[at * words_ + position / 64] ^= std::uint64_t{1} << position % 64;
        const unsigned left = --counts_[at];
        singles_[singles_size_] = choice;
        singles_size_ += left == 1 ? 1 : 0;
        is_broken_ |= left == 0;
    };
    for_each_bit(candidate, remove);
    for_each_other_bit(candidate, remove);
}

void Board::erase_all_rivals(Candidate candidate) {
    for_each_choice_with(candidate, [&](Choice choice) {
        for_each_candidate(choice, [&](Candidate rival) {
            if (rival != candidate) erase(rival);
        });
    });
}

/// The same for one choice, where there are no `other` ones, with the state in registers. The choice itself
/// needs no more looking at.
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
    trail_size_ = static_cast<std::size_t>(change - trail_.get());
    singles_size_ = static_cast<std::size_t>(single - singles_.data());
}

void Board::place(Candidate candidate) {
    trail_[trail_size_++] = {candidate, true};
    digits_[candidate.row * side_ + candidate.column] = static_cast<std::uint16_t>(candidate.digit + 1);
    --blanks_;
    if (!others_.empty()) return erase_all_rivals(candidate);
    const std::array<Choice, 4> choices = choices_of(candidate);
    erase_rivals<Choice::cell>(choices[0], candidate.digit);
    erase_rivals<Choice::row>(choices[1], candidate.column);
    erase_rivals<Choice::column>(choices[2], candidate.row);
    erase_rivals<Choice::box>(choices[3], in_box(candidate).inner);
}

bool Board::place_single(bool takes_naked) {
    while (const std::optional<Single> single = take_single()) {
        if (single->choice.kind == Choice::cell && !takes_naked) continue;
        place(single->candidate);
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
