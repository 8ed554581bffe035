#include "core/ranks/classes.hpp"

#include <algorithm>
#include <numeric>
#include <span>
#include <utility>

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

class ClassFinder {
public:
    explicit ClassFinder(const Splits& splits) : splits_(splits) {
        // Repeated in any order, these two give every relabelling that keeps partition 0.
        constexpr std::array<Map, kSteps> kRelabellings = {
            {{3, 4, 5, 6, 7, 8, 1, 0, 2}, {3, 4, 5, 1, 2, 0, 6, 7, 8}}};
        for (std::size_t step = 0; step < kSteps; ++step) {
            for (unsigned partition = 0; partition < kPartitions; ++partition)
                steps_[partition][step] =
                    static_cast<std::uint16_t>(splits.relabel(6 * partition, kRelabellings[step]) / 6);
        }
    }

    /// Gives `mark` to all of a model's class, which must not have been seen. Returns its size.
    std::size_t flood(const BandClass& band_class, std::uint8_t mark,
                      std::span<std::uint8_t> class_of) const {
        // The partitions of the second and third box. No class has more members than there are symmetries.
        std::array<std::array<std::uint16_t, 2>, 6 * 1296 + 1> found;
        std::size_t count = 0;
        const auto reach = [&](unsigned middle, unsigned right) {
            found[count] = {static_cast<std::uint16_t>(middle), static_cast<std::uint16_t>(right)};
            count += std::exchange(class_of[middle * kPartitions + right], mark) == kUnseen ? 1 : 0;
        };
        for (const auto& boxes : kPermutations<3>) {
            const Map reduce = inverse(splits_.digits[band_class.model_split(boxes[0])]);
            reach(splits_.relabel(band_class.model_split(boxes[1]), reduce) / 6,
                  splits_.relabel(band_class.model_split(boxes[2]), reduce) / 6);
        }
        for (std::size_t i = 0; i < count; ++i) {
            const auto [middle, right] = found[i];
            for (std::size_t step = 0; step < kSteps; ++step)
                reach(steps_[middle][step], steps_[right][step]);
        }
        return count;
    }

private:
    static constexpr std::size_t kSteps = 2;

    const Splits& splits_;
    std::array<std::array<std::uint16_t, kSteps>, kPartitions> steps_{};
};

}  // namespace

Classes::Classes(const Splits& splits, std::pmr::memory_resource* memory)
    : class_of(kReducedSignatures, kUnseen) {
    const ClassFinder finder(splits);
    std::vector<std::size_t> sizes;
    for (unsigned signature = 0; signature < kReducedSignatures; ++signature) {
        if (class_of[signature] != kUnseen) continue;
        BandClass band_class{{signature}, {}};
        sizes.push_back(finder.flood(band_class, static_cast<std::uint8_t>(all.size()), class_of));
        Filling filling{};
        list_fillings(splits, band_class, 0, {}, filling);
        std::sort(band_class.fillings.begin(), band_class.fillings.end());
        all.push_back(std::move(band_class));
    }
    std::vector<std::uint8_t> order(all.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](auto a, auto b) { return sizes[a] > sizes[b]; });

    std::vector<std::uint8_t> place(all.size());
    std::vector<BandClass> sorted;
    std::vector<std::uint32_t*> next_member(all.size());
    sorted.reserve(all.size());
    for (const std::uint8_t found : order) {
        place[found] = static_cast<std::uint8_t>(sorted.size());
        sorted.push_back(
            {std::pmr::vector<std::uint32_t>(sizes[found], memory), {all[found].fillings, memory}});
        next_member[found] = sorted.back().members.data();
    }
    std::uint8_t* of_signature = class_of.data();
    for (unsigned partition = 0, signature = 0; partition < kPartitions; ++partition) {
        std::uint8_t last = 0;
        for (unsigned other = 0; other < kPartitions; ++other, ++of_signature) {
            *next_member[*of_signature]++ = signature++;
            last = std::max(last, *of_signature = place[*of_signature]);
        }
        last_with[partition] = last;
    }
    all = std::move(sorted);
}

}  // namespace sudokugen::detail::ranks
