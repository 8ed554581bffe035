// A 9×9 grid to its rank: each step of unranking, backwards.
#include <algorithm>
#include <array>
#include <atomic>
#include <cstdint>
#include <cstring>
#include <memory>
#include <span>
#include <utility>

#include "base/support/made_once.hpp"
#include "core/model/small_permutations.hpp"
#include "core/ranks/details.hpp"
#include "core/ranks/ranking.hpp"

namespace sudokugen::detail {
namespace {

using namespace ranks;

const Details& whole_details() {
    return made_once([] { return Details(tables()); });
}

template <class Sorted, class Value>
std::uint64_t place_in(const Sorted& sorted, const Value& value) {
    return static_cast<std::uint64_t>(std::lower_bound(sorted.begin(), sorted.end(), value) - sorted.begin());
}

/// A band, with the numbers that describe its signature.
struct Band {
    Filling cells{};
    std::array<unsigned, 3> splits{};
    unsigned signature = 0;
    unsigned column_order = 0;

    Band(const Tables& t, const Filling& digits) : cells(digits) {
        for (std::size_t box = 0; box < 3; ++box) {
            const std::uint8_t* const top = &cells[3 * box];
            const std::array columns = {top[0], top[9], top[18], top[1], top[10], top[19]};
            splits[box] = t.splits.find(columns.data());
        }
        const Map reduce = inverse(t.splits.digits[splits[0]]);
        const unsigned middle = t.splits.relabel(splits[1], reduce);
        const unsigned right = t.splits.relabel(splits[2], reduce);
        signature = middle / 6 * kPartitions + right / 6;
        column_order = middle % 6 * 6 + right % 6;
    }

    /// The placement that turns a filling of its class's model into this band.
    Placement placement(const Tables& t) const {
        const Placement reduced = whole_details().placement(signature);
        return {chain(t.splits.digits[splits[0]], reduced.digits),
                chain(reduced.columns, t.splits.column_orders[column_order])};
    }
};

Filling undo(const Placement& placement, const Filling& cells) {
    const Map digits = inverse(placement.digits);
    Filling before{};
    for (std::size_t row = 0; row < 27; row += 9) {
        for (std::size_t column = 0; column < 9; ++column)
            before[row + placement.columns[column]] = digits[cells[row + column]];
    }
    return before;
}

struct FillingNumbers {
    std::uint64_t filling;
    unsigned row_order;
};

/// `cells` has the signature of the class's model.
FillingNumbers number_filling(const BandClass& band_class, const Filling& cells) {
    const std::array rows = {cells[0], cells[9], cells[18]};
    Filling sorted{};
    for (std::size_t row = 0; row < 3; ++row) std::copy_n(&cells[9 * row], 9, &sorted[9U * rows[row]]);
    const auto found =
        std::lower_bound(band_class.fillings.begin(), band_class.fillings.end(), sorted,
                         [](const Filling& a, const Filling& b) { return std::memcmp(&a, &b, 27) < 0; });
    return {static_cast<std::uint64_t>(found - band_class.fillings.begin()), permutation_number(rows)};
}

std::uint64_t number_completion(const Tables& t, const Segment& segment, const Band& second) {
    std::uint64_t choices = 0;
    for (std::size_t box = 0; box < 3; ++box) {
        choices = choices << 6 | place_in(t.stack_under(segment.classes[0], box).choices, second.splits[box]);
    }
    const Completion* const begin = whole_details().completions_of(segment);
    const Completion* const end = whole_details().completions_of((&segment)[1]);
    const auto is_before = [&](Completion completion) {
        return completion.bits >> Completion::kChoicesShift < choices;
    };
    return static_cast<std::uint64_t>(std::partition_point(begin, end, is_before) - begin);
}

class Ranking9x9 : public Ranking {
public:
    TwoDigits bounds() const override { return {t_.segments.back().start, kLowBound}; }

    void unrank(std::span<const TwoDigits> ranks, std::uint8_t* cells) const override {
        // The details of so many grids take half as long as the whole tables.
        constexpr std::size_t kFewGrids = 8;
        const bool are_few = unranked_ <= kFewGrids && (unranked_ += ranks.size()) <= kFewGrids;
        if (are_few) return unrank_9x9(t_, Details(t_, ranks), ranks, cells);
        unrank_9x9(t_, whole_details(), ranks, cells);
    }

    TwoDigits rank(const std::uint8_t* cells) const override {
        const std::array bands = {read_band(cells), read_band(cells + 27), read_band(cells + 54)};
        const auto class_at = [&](std::size_t place) { return t_.classes.class_of[bands[place].signature]; };
        std::array<std::uint8_t, 3> places = {0, 1, 2};
        std::sort(places.begin(), places.end(),
                  [&](auto a, auto b) { return std::pair(class_at(a), a) < std::pair(class_at(b), b); });
        const std::array classes = {class_at(places[0]), class_at(places[1]), class_at(places[2])};
        const Segment& segment =
            *std::partition_point(t_.segments.begin(), t_.segments.end() - 1,
                                  [&](const Segment& other) { return other.classes < classes; });

        // Undoing the lead band's placement on the whole grid puts the other bands under its model.
        const Band& lead = bands[places[0]];
        const Placement frame = lead.placement(t_);
        const std::array others = {Band(t_, undo(frame, bands[places[1]].cells)),
                                   Band(t_, undo(frame, bands[places[2]].cells))};
        const auto& members = t_.classes.all[classes[0]].members;
        std::uint64_t number =
            number_completion(t_, segment, others[0]) * members.size() + place_in(members, lead.signature);

        std::array<std::uint8_t, 3> arrangement{};
        std::array<unsigned, 3> row_orders{};
        for (std::uint8_t band = 0; band < 3; ++band) {
            const BandClass& band_class = t_.classes.all[classes[band]];
            const Filling filling = band == 0 ? undo(frame, lead.cells)
                                              : undo(others[band - 1].placement(t_), others[band - 1].cells);
            const FillingNumbers numbers = number_filling(band_class, filling);
            number = number * band_class.fillings.size() + numbers.filling;
            arrangement[places[band]] = band;
            row_orders[places[band]] = numbers.row_order;
        }
        const Arrangements& allowed = t_.arrangements[segment.ties];
        number = number * allowed.count + place_in(std::span(allowed.all).first(allowed.count), arrangement);
        return {segment.start + number, (lead.splits[0] * 36 + lead.column_order) * 216 + row_orders[0] * 36 +
                                            row_orders[1] * 6 + row_orders[2]};
    }

private:
    Band read_band(const std::uint8_t* cells) const {
        Filling digits{};
        for (std::size_t i = 0; i < 27; ++i) digits[i] = static_cast<std::uint8_t>(cells[i] - 1);
        return {t_, digits};
    }

    const Tables& t_ = tables();
    mutable std::atomic<std::size_t> unranked_ = 0;  ///< In this process. It stops counting past a few.
};

}  // namespace

std::unique_ptr<Ranking> make_9x9_ranking() {
    return std::make_unique<Ranking9x9>();
}

}  // namespace sudokugen::detail
