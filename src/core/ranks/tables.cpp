#include "core/ranks/tables.hpp"

#include <algorithm>
#include <bit>
#include <memory>
#include <stdexcept>
#include <utility>

#include "base/support/made_once.hpp"
#include "core/model/small_permutations.hpp"

namespace sudokugen::detail::ranks {
namespace {

unsigned column_bits(const Map& digits, std::size_t column) {
    return 1U << digits[3 * column] | 1U << digits[3 * column + 1] | 1U << digits[3 * column + 2];
}

/// A split's three columns as 27 bits.
unsigned split_bits(const Map& digits) {
    return column_bits(digits, 0) | column_bits(digits, 1) << 9 | column_bits(digits, 2) << 18;
}

/// The splits that can stand under one of a model's, and for each the choice that the third band is left
/// with.
struct Stack {
    Tables::Choices choices{};
    std::array<std::uint8_t, kChoices> rest{};

    Stack(const Splits& splits, unsigned top) {
        const unsigned taken = split_bits(splits.digits[top]);
        std::array<unsigned, kChoices> bits{};
        for (std::uint16_t split = 0, found = 0; split < kSplits; ++split) {
            if ((split_bits(splits.digits[split]) & taken) != 0) continue;
            bits[found] = split_bits(splits.digits[split]);
            choices[found++] = split;
        }
        for (std::size_t i = 0; i < kChoices; ++i) {
            const auto* const left = std::find(bits.begin(), bits.end(), ((1U << 27) - 1) ^ taken ^ bits[i]);
            rest[i] = static_cast<std::uint8_t>(left - bits.begin());
        }
    }
};

/// By first choice and this box's choice: this box's part of a Completion's band field.
using FieldParts = std::array<std::array<std::uint32_t, kChoices>, kChoices>;

FieldParts field_parts(const Splits& splits, const Stack& first, const Stack& stack,
                       unsigned partition_weight, unsigned order_weight) {
    FieldParts parts{};
    for (std::size_t a = 0; a < kChoices; ++a) {
        const Map reduce = inverse(splits.digits[first.choices[a]]);
        for (std::size_t b = 0; b < kChoices; ++b) {
            const unsigned split = splits.relabel(stack.choices[b], reduce);
            parts[a][b] = (split / 6 * partition_weight << 6) + split % 6 * order_weight;
        }
    }
    return parts;
}

Arrangements list_arrangements(unsigned ties) {
    Arrangements result;
    for (const auto& bands : kPermutations<3>) {
        const auto place = [&](unsigned sorted) { return std::find(bands.begin(), bands.end(), sorted); };
        const bool stable =
            ((ties & 1) == 0 || place(0) < place(1)) && ((ties & 2) == 0 || place(1) < place(2));
        if (stable) result.all[result.count++] = bands;
    }

    return result;
}

/// A bit for each class that is `lead` or later, found eight at a time.
std::uint64_t at_least(const std::array<std::uint8_t, kChoices>& classes, std::uint8_t lead) {
    constexpr std::uint64_t kEachByte = 0x0101'0101'0101'0101;
    constexpr std::uint64_t kGatherBytes = 0x0102'0408'1020'4080;
    std::uint64_t bits = 0;
    for (std::size_t i = 0; i < kChoices; i += 8) {
        const std::uint64_t flags =
            (load<std::uint64_t>(&classes[i]) + (128U - lead) * kEachByte) >> 7 & kEachByte;
        bits |= flags * kGatherBytes >> 56 << i;
    }
    return bits;
}

/// Only completions whose classes are in order are kept. That is one in thirteen, which is what lets the
/// table stay in cache. Returns how many it wrote.
std::size_t find_completions(const Tables& t, std::uint8_t lead, const std::array<Stack, 3>& stacks,
                             Completion* found) {
    const FieldParts middle = field_parts(t.splits, stacks[0], stacks[1], kPartitions, 6);
    const FieldParts right = field_parts(t.splits, stacks[0], stacks[2], 1, 1);
    const std::uint8_t* const class_of = t.classes.class_of.data();

    std::size_t count = 0;
    for (std::uint64_t a = 0; a < kChoices; ++a) {
        std::array<std::uint16_t, kChoices> partitions{};
        for (std::size_t c = 0; c < kChoices; ++c)
            partitions[c] = static_cast<std::uint16_t>(right[a][c] >> 6);
        const std::size_t other_a = stacks[0].rest[a];
        for (std::uint64_t b = 0; b < kChoices; ++b) {
            const std::uint8_t* const row = class_of + (middle[a][b] >> 6);
            std::array<std::uint8_t, kChoices> second_classes{};
            for (std::size_t c = 0; c < kChoices; ++c) second_classes[c] = row[partitions[c]];
            for (std::uint64_t open = at_least(second_classes, lead); open != 0; open &= open - 1) {
                const auto c = static_cast<std::uint64_t>(std::countr_zero(open));
                const std::uint64_t second = middle[a][b] + right[a][c];
                const std::uint64_t third =
                    middle[other_a][stacks[1].rest[b]] + right[other_a][stacks[2].rest[c]];
                found[count] = {(a << 12 | b << 6 | c) << Completion::kChoicesShift |
                                second << Completion::kBandBits | third};
                count += second_classes[c] <= class_of[third >> 6] ? 1 : 0;
            }
        }
    }
    return count;
}

}  // namespace

Tables::Tables() {
    for (unsigned ties = 0; ties < arrangements.size(); ++ties) arrangements[ties] = list_arrangements(ties);
    for (std::size_t k = 0; k < classes.all.size(); ++k) {
        const BandClass& band_class = classes.all[k];
        lookups[k] = {band_class.fillings.data(), band_class.members.data(),
                      divide_up(1ULL << 63, band_class.members.size()),
                      static_cast<std::uint32_t>(band_class.fillings.size()),
                      static_cast<std::uint32_t>(band_class.members.size())};
    }
    const Stack first(splits, 0);
    for (std::size_t a = 0; a < kChoices; ++a) {
        first_splits[0][a] = splits.digits[first.choices[a]];
        first_splits[1][a] = splits.digits[first.choices[first.rest[a]]];
    }

    // The arena does not reuse what a growing vector leaves behind.
    segments.reserve(11'000);
    guide.reserve(1 << 15);
    completions.reserve(600'000);
    const auto found = std::make_unique_for_overwrite<Completion[]>(kChoices * kChoices * kChoices + 1);
    for (std::size_t k = 0; k < classes.all.size(); ++k) {
        const auto lead = static_cast<std::uint8_t>(k);
        const BandClass& model = classes.all[lead];
        const std::array stacks = {first, Stack(splits, model.model_split(1)),
                                   Stack(splits, model.model_split(2))};
        choices.push_back({stacks[0].choices, stacks[1].choices, stacks[2].choices});
        add_segments(lead, {found.get(), find_completions(*this, lead, stacks, found.get())});
    }
    segments.push_back({next_start_, 0, static_cast<std::uint32_t>(completions.size()), {}, 0});

    for (std::uint16_t segment = 0; guide.size() << kGuideShift < next_start_;) {
        while (segments[segment + 1].start <= guide.size() << kGuideShift) ++segment;
        guide.push_back(segment);
    }
}

/// A counting sort by the other two classes, which keeps the choices ascending within each segment.
void Tables::add_segments(std::uint8_t lead, std::span<const Completion> found) {
    const auto pair_of = [class_of = classes.class_of.data()](Completion completion) {
        return 64U * class_of[completion.signature(1)] + class_of[completion.signature(2)];
    };
    std::vector<std::uint32_t> next(64 * 64);
    for (const Completion completion : found) ++next[pair_of(completion)];
    auto position = static_cast<std::uint32_t>(completions.size());
    for (unsigned pair = 0; pair < next.size(); ++pair) {
        const std::uint32_t size = std::exchange(next[pair], position);
        if (size == 0) continue;
        const std::array sorted = {lead, static_cast<std::uint8_t>(pair / 64),
                                   static_cast<std::uint8_t>(pair % 64)};
        const auto ties =
            static_cast<std::uint8_t>((sorted[0] == sorted[1] ? 1 : 0) + (sorted[1] == sorted[2] ? 2 : 0));
        std::uint64_t divisor = arrangements[ties].count;
        for (const std::uint8_t k : sorted) divisor *= lookups[k].filling_count;
        segments.push_back({next_start_, ~0ULL / divisor + 1, position, sorted, ties});
        const std::uint64_t length = divisor * size * lookups[lead].member_count;
        if (multiply_high(length, divisor) != 0)
            throw std::logic_error("a segment is too long for its reciprocal");
        next_start_ += length;
        position += size;
    }
    completions.resize(position);
    for (const Completion completion : found) completions[next[pair_of(completion)]++] = completion;
}

const Tables& tables() {
    return made_once([] { return Tables(); });
}

}  // namespace sudokugen::detail::ranks
