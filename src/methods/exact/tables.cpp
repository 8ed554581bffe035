#include "methods/exact/tables.hpp"

#include <algorithm>

#include "model/small_permutations.hpp"

namespace sudokugen::detail::exact {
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
    std::size_t count = 0;
    for (const auto& bands : kPermutations<3>) {
        const auto place = [&](unsigned sorted) { return std::find(bands.begin(), bands.end(), sorted); };
        const bool stable =
            ((ties & 1) == 0 || place(0) < place(1)) && ((ties & 2) == 0 || place(1) < place(2));
        if (stable) result.all[count++] = bands;
    }
    result.count = Divisor(count);
    return result;
}

}  // namespace

Tables::Tables() {
    for (unsigned ties = 0; ties < arrangements.size(); ++ties) arrangements[ties] = list_arrangements(ties);
    for (const BandClass& band_class : classes.all) {
        radices.push_back({Divisor(band_class.members.size()), Divisor(band_class.fillings.size())});
    }
    const Stack first(splits, 0);
    for (std::size_t a = 0; a < kChoices; ++a) {
        first_splits[0][a] = splits.digits[first.choices[a]];
        first_splits[1][a] = splits.digits[first.choices[first.rest[a]]];
    }

    // Room for all of them at once keeps the table on huge pages.
    completions_.resize(6 << 20);
    completions_.clear();
    std::vector<std::uint64_t> scratch;
    for (std::size_t lead = 0; lead < classes.all.size(); ++lead)
        add_segments(static_cast<std::uint8_t>(lead), scratch);
    segments.push_back({next_start_, static_cast<std::uint32_t>(completions().size()), {}, 0});

    for (std::uint16_t segment = 0; guide.size() << kGuideShift < next_start_;) {
        while (segments[segment + 1].start <= guide.size() << kGuideShift) ++segment;
        guide.push_back(segment);
    }
}

/// Only completions whose classes are in order are kept. That is one in sixteen, which is what lets the
/// table stay in cache.
void Tables::add_segments(std::uint8_t lead, std::vector<std::uint64_t>& scratch) {
    const BandClass& model = classes.all[lead];
    const std::array stacks = {Stack(splits, 0), Stack(splits, model.model_split(1)),
                               Stack(splits, model.model_split(2))};
    choices.push_back({stacks[0].choices, stacks[1].choices, stacks[2].choices});
    const FieldParts middle = field_parts(splits, stacks[0], stacks[1], kPartitions, 6);
    const FieldParts right = field_parts(splits, stacks[0], stacks[2], 1, 1);

    const std::uint8_t* const class_of = classes.class_of.data();
    std::size_t count = 0;
    for (std::uint64_t a = 0; a < kChoices; ++a) {
        for (std::uint64_t b = 0; b < kChoices; ++b) {
            std::array<std::uint8_t, kChoices + 1> kept;
            std::size_t kept_count = 0;
            const std::uint8_t* const row = class_of + (middle[a][b] >> 6);
            for (std::uint8_t c = 0; c < kChoices; ++c) {
                kept[kept_count] = c;
                kept_count += row[right[a][c] >> 6] >= lead ? 1 : 0;
            }
            if (scratch.size() < count + kChoices) scratch.resize(count + (1 << 14));
            const std::size_t other_a = stacks[0].rest[a];
            for (const std::uint64_t c : std::span(kept).first(kept_count)) {
                const std::uint64_t second = middle[a][b] + right[a][c];
                const std::uint64_t third =
                    middle[other_a][stacks[1].rest[b]] + right[other_a][stacks[2].rest[c]];
                scratch[count] = (a << 12 | b << 6 | c) << Completion::kChoicesShift |
                                 second << Completion::kBandBits | third;
                count += class_of[second >> 6] <= class_of[third >> 6] ? 1 : 0;
            }
        }
    }

    // A counting sort by the two classes, which keeps the choices ascending within each pair.
    const auto pair_of = [&](Completion completion) {
        return 64U * class_of[completion.signature(1)] + class_of[completion.signature(2)];
    };
    std::vector<std::uint32_t> next(64 * 64);
    for (const std::uint64_t bits : std::span(scratch).first(count)) ++next[pair_of({bits})];
    auto position = static_cast<std::uint32_t>(completions().size());
    for (unsigned pair = 0; pair < next.size(); ++pair) {
        const std::uint32_t size = std::exchange(next[pair], position);
        if (size == 0) continue;
        const std::array sorted = {lead, static_cast<std::uint8_t>(pair / 64),
                                   static_cast<std::uint8_t>(pair % 64)};
        const auto ties =
            static_cast<std::uint8_t>((sorted[0] == sorted[1] ? 1 : 0) + (sorted[1] == sorted[2] ? 2 : 0));
        segments.push_back({next_start_, position, sorted, ties});
        next_start_ += size * model.members.size() * arrangements[ties].count.value *
                       radices[sorted[0]].fillings.value * radices[sorted[1]].fillings.value *
                       radices[sorted[2]].fillings.value;
        position += size;
    }
    completions_.extend(count * sizeof(Completion));
    auto* const table = reinterpret_cast<Completion*>(completions_.data());
    for (const std::uint64_t bits : std::span(scratch).first(count)) table[next[pair_of({bits})]++] = {bits};
}

const Tables& tables() {
    static const Tables instance;
    return instance;
}

}  // namespace sudokugen::detail::exact
