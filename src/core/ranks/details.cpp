#include "core/ranks/details.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>
#include <vector>

#include "base/support/invariant.hpp"
#include "core/model/small_permutations.hpp"

namespace sudokugen::detail::ranks {
namespace {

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

void pack_placement(const Splits& splits, const BandClass& band_class, const Map& digits,
                    const std::array<std::uint8_t, 3>& boxes, std::uint8_t* packed) {
    std::copy_n(digits.begin(), 9, packed);
    for (std::size_t box = 0; box < 3; ++box) {
        // The model's column j lands where the relabelled split's column order says.
        const auto& order = kPermutations<3>[splits.relabel(band_class.model_split(boxes[box]), digits) % 6];
        for (unsigned j = 0; j < 3; ++j)
            packed[3 * box + order[j]] |= static_cast<std::uint8_t>((3 * boxes[box] + j) << 4);
    }
}

/// The first symmetry to reach a signature from the model becomes its placement.
void list_placements(const Splits& splits, const BandClass& band_class, std::uint8_t* placements) {
    std::vector<bool> is_placed(kReducedSignatures);
    std::size_t left = band_class.members.size();
    for (const auto& boxes : kPermutations<3>) {
        const Map reduce = inverse(splits.digits[band_class.model_split(boxes[0])]);
        const unsigned middle = splits.relabel(band_class.model_split(boxes[1]), reduce);
        const unsigned right = splits.relabel(band_class.model_split(boxes[2]), reduce);
        for (const Map& symmetry : kSymmetries) {
            const std::size_t signature =
                splits.relabel(middle, symmetry) / 6 * kPartitions + splits.relabel(right, symmetry) / 6;
            if (is_placed[signature]) continue;
            is_placed[signature] = true;
            pack_placement(splits, band_class, chain(symmetry, reduce), boxes, placements + 9 * signature);
            if (--left == 0) return;
        }
    }
}

/// By first choice and this box's choice: this box's part of a Completion's band field.
using FieldParts = std::array<std::array<std::uint32_t, kChoices>, kChoices>;

FieldParts field_parts(const Stack& stack, unsigned partition_weight, unsigned order_weight) {
    FieldParts parts{};
    for (std::size_t a = 0; a < kChoices; ++a) {
        for (std::size_t b = 0; b < kChoices; ++b)
            parts[a][b] =
                (stack.reduced[a][b] / 6U * partition_weight << 6) + stack.reduced[a][b] % 6U * order_weight;
    }
    return parts;
}

/// Puts a model's completions into their segments, with the choices ascending in each.
void list_completions(const Tables& t, std::uint8_t lead, Completion* completions) {
    const std::array stacks = {&t.stack_under(lead, 0), &t.stack_under(lead, 1), &t.stack_under(lead, 2)};
    const FieldParts middle = field_parts(*stacks[1], kPartitions, 6);
    const FieldParts right = field_parts(*stacks[2], 1, 1);
    const std::uint8_t* const class_of = t.classes.class_of.data();
    const auto pair_of = [](unsigned second, unsigned third) { return 64 * second + third; };
    const auto first_with = [&](unsigned its_lead) {
        return std::partition_point(t.segments.begin(), t.segments.end() - 1,
                                    [&](const Segment& segment) { return segment.classes[0] < its_lead; });
    };
    const std::span own(first_with(lead), first_with(lead + 1U));
    std::vector<std::uint32_t> next(64 * 64);
    for (const Segment& segment : own)
        next[pair_of(segment.classes[1], segment.classes[2])] = segment.first_completion;

    std::array<Completion, kChoices * kChoices + 1> found;
    for (std::uint64_t a = 0; a < kChoices; ++a) {
        std::size_t count = 0;
        std::array<std::uint16_t, kChoices> partitions{};
        for (std::size_t c = 0; c < kChoices; ++c)
            partitions[c] = static_cast<std::uint16_t>(right[a][c] >> 6);
        const std::size_t other_a = stacks[0]->rest[a];
        for (std::uint64_t b = 0; b < kChoices; ++b) {
            const std::size_t other_b = stacks[1]->rest[b];
            const auto& last_with = t.classes.last_with;
            if (std::min(last_with[stacks[1]->reduced[a][b] / 6],
                         last_with[stacks[1]->reduced[other_a][other_b] / 6]) < lead)
                continue;
            const std::uint8_t* const row = class_of + (middle[a][b] >> 6);
            std::array<std::uint8_t, kChoices> second_classes{};
            for (std::size_t c = 0; c < kChoices; ++c) second_classes[c] = row[partitions[c]];
            for (std::uint64_t open = at_least(second_classes, lead); open != 0; open &= open - 1) {
                const auto c = static_cast<std::uint64_t>(std::countr_zero(open));
                const std::uint64_t second = middle[a][b] + right[a][c];
                const std::uint64_t third = middle[other_a][other_b] + right[other_a][stacks[2]->rest[c]];
                found[count] = {(a << 12 | b << 6 | c) << Completion::kChoicesShift |
                                second << Completion::kBandBits | third};
                count += second_classes[c] <= class_of[third >> 6] ? 1 : 0;
            }
        }
        for (const Completion completion : std::span(found).first(count))
            completions[next[pair_of(class_of[completion.signature(1)],
                                     class_of[completion.signature(2)])]++] = completion;
    }
    // Tables has counted them in another way.
    for ([[maybe_unused]] const Segment& segment : own)
        SUDOKUGEN_INVARIANT(next[pair_of(segment.classes[1], segment.classes[2])] ==
                            (&segment)[1].first_completion);
}

/// A bit for the class of each of the first `bands` sorted bands of those grids.
std::uint64_t classes_in(const Tables& t, std::span<const TwoDigits> ranks, std::size_t bands) {
    std::uint64_t classes = 0;
    for (const TwoDigits& rank : ranks) {
        for (const std::uint8_t k : std::span(t.segment_of(rank.high).classes).first(bands))
            classes |= std::uint64_t{1} << k;
    }
    return classes;
}

constexpr std::uint64_t kAllClasses = ~std::uint64_t{0};

}  // namespace

Details::Details(const Tables& t)
    : Details(t, std::make_unique<HugePageArena>(6 << 20), kAllClasses, kAllClasses) {}

// On small pages, since most of them are never touched.
Details::Details(const Tables& t, std::span<const TwoDigits> ranks)
    : Details(t, std::make_unique<std::pmr::monotonic_buffer_resource>(), classes_in(t, ranks, 1),
              classes_in(t, ranks, 3)) {}

Details::Details(const Tables& t, std::unique_ptr<std::pmr::memory_resource> memory, std::uint64_t leads,
                 std::uint64_t classes)
    : memory_(std::move(memory)),
      placements_(static_cast<std::uint8_t*>(memory_->allocate(9 * kReducedSignatures + 7))),
      completions_(static_cast<Completion*>(
          memory_->allocate(t.segments.back().first_completion * sizeof(Completion)))) {
    for (std::size_t k = 0; k < t.classes.all.size(); ++k) {
        if ((classes >> k & 1) != 0) list_placements(t.splits, t.classes.all[k], placements_);
        if ((leads >> k & 1) != 0) list_completions(t, static_cast<std::uint8_t>(k), completions_);
    }
}

Placement Details::placement(unsigned signature) const {
    Placement unpacked{};
    for (std::size_t i = 0; i < 9; ++i) {
        unpacked.digits[i] = packed_placement(signature)[i] & 15;
        unpacked.columns[i] = packed_placement(signature)[i] >> 4;
    }
    return unpacked;
}

}  // namespace sudokugen::detail::ranks
