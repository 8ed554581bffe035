#include "core/ranks/classes.hpp"

#include <algorithm>
#include <numeric>

#include "core/model/small_permutations.hpp"

namespace sudokugen::detail::ranks {
namespace {

constexpr std::uint8_t kUnseen = 255;

/// Gives the columns from `column` on each order of their digits that repeats nothing in a row.
void list_fillings(const Splits& splits, BandClass& band_class, std::size_t column,
                   std::array<unsigned, 3> rows, Filling& filling) {
    if (column == 9) return band_class.fillings.push_back(filling);
    const std::uint8_t* const digits = &splits.digits[band_class.model_split(column / 3)][column % 3 * 3];
    for (const auto& order : kPermutations<3>) {
        std::array<unsigned, 3> after = rows;
        unsigned clashes = 0;
        for (std::size_t row = 0; row < 3; ++row) {
            filling[9 * row + column] = digits[order[row]];
            clashes |= rows[row] & 1U << digits[order[row]];
            after[row] |= 1U << digits[order[row]];
        }
        if (clashes == 0) list_fillings(splits, band_class, column + 1, after, filling);
        if (column == 0) break;
    }
}

/// The relabellings that keep partition 0.
constexpr auto kSymmetries = [] {
    constexpr std::array<unsigned, 3> kPlace = {36, 6, 1};
    std::array<Map, 1296> all{};
    for (unsigned number = 0; number < all.size(); ++number) {
        for (unsigned digit = 0; digit < 9; ++digit) {
            const unsigned column = kPermutations<3>[number / 216][digit / 3];
            all[number][3 * column + kPermutations<3>[number / kPlace[digit / 3] % 6][digit % 3]] =
                static_cast<std::uint8_t>(digit);
        }
    }
    return all;
}();

}  // namespace

Classes::Classes(const Splits& splits, std::pmr::memory_resource* memory)
    : class_of(kReducedSignatures, kUnseen), placements(9 * kReducedSignatures + 7, memory) {
    for (unsigned signature = 0; signature < kReducedSignatures; ++signature) {
        if (class_of[signature] == kUnseen) all.push_back(explore(splits, signature));
    }
    std::vector<std::uint8_t> order(all.size());
    std::iota(order.begin(), order.end(), 0);
    std::vector<std::size_t> sizes(all.size());
    for (const std::uint8_t found : class_of) ++sizes[found];
    std::stable_sort(order.begin(), order.end(), [&](auto a, auto b) { return sizes[a] > sizes[b]; });

    std::vector<std::uint8_t> place(all.size());
    std::vector<BandClass> sorted;
    for (const std::uint8_t found : order) {
        place[found] = static_cast<std::uint8_t>(sorted.size());
        sorted.push_back({std::pmr::vector<std::uint32_t>(memory), {all[found].fillings, memory}});
        sorted.back().members.reserve(sizes[found]);
    }
    for (unsigned signature = 0; signature < kReducedSignatures; ++signature) {
        class_of[signature] = place[class_of[signature]];
        sorted[class_of[signature]].members.push_back(signature);
    }
    all = std::move(sorted);
}

/// Finds the model's class. The first symmetry to reach a signature becomes its placement.
BandClass Classes::explore(const Splits& splits, unsigned model) {
    BandClass band_class{{model}, {}};
    const std::array model_splits = {band_class.model_split(0), band_class.model_split(1),
                                     band_class.model_split(2)};
    for (const auto& boxes : kPermutations<3>) {
        const Map reduce = inverse(splits.digits[model_splits[boxes[0]]]);
        const unsigned middle = splits.relabel(model_splits[boxes[1]], reduce);
        const unsigned right = splits.relabel(model_splits[boxes[2]], reduce);
        for (const Map& symmetry : kSymmetries) {
            const unsigned signature =
                splits.relabel(middle, symmetry) / 6 * kPartitions + splits.relabel(right, symmetry) / 6;
            if (class_of[signature] == kUnseen)
                record(splits, band_class, signature, chain(symmetry, reduce), boxes);
        }
    }
    Filling filling{};
    list_fillings(splits, band_class, 0, {}, filling);
    std::sort(band_class.fillings.begin(), band_class.fillings.end());
    return band_class;
}

void Classes::record(const Splits& splits, const BandClass& band_class, unsigned signature, const Map& digits,
                     const std::array<std::uint8_t, 3>& boxes) {
    class_of[signature] = static_cast<std::uint8_t>(all.size());
    std::uint8_t* const packed = &placements[9 * std::size_t{signature}];
    std::copy_n(digits.begin(), 9, packed);
    for (std::size_t box = 0; box < 3; ++box) {
        // The model's column j lands where the relabelled split's column order says.
        const auto& order = kPermutations<3>[splits.relabel(band_class.model_split(boxes[box]), digits) % 6];
        for (unsigned j = 0; j < 3; ++j)
            packed[3 * box + order[j]] |= static_cast<std::uint8_t>((3 * boxes[box] + j) << 4);
    }
}

Placement Classes::placement(unsigned signature) const {
    Placement unpacked{};
    for (std::size_t i = 0; i < 9; ++i) {
        unpacked.digits[i] = placements[9 * std::size_t{signature} + i] & 15;
        unpacked.columns[i] = placements[9 * std::size_t{signature} + i] >> 4;
    }
    return unpacked;
}

}  // namespace sudokugen::detail::ranks
