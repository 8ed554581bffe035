#include "core/ranks/tables.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <stdexcept>

#include "base/support/integers.hpp"
#include "base/support/made_once.hpp"
#include "core/model/small_permutations.hpp"

namespace sudokugen::detail::ranks {
namespace {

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

using ClassRow = std::array<std::uint8_t, kChoices>;

/// How many completions each model has, by the classes of the other two bands.
///
/// A band's class depends on the partitions of its second and third box. Most models share their second
/// split. So for each first choice, the classes of all second choices are laid side by side once, and then
/// serve all those models:
///
///                            second choice 0   1   …   55
///     third partition 0    │       class     class    class │
///           ⋮              │                                │
///     third partition 279  │       class     class    class │
class CompletionCounts {
public:
    explicit CompletionCounts(const Tables& t) : t_(t), counts_(t.classes.all.size() * kClassPairs) {
        std::map<unsigned, std::vector<std::uint8_t>> leads_by_second_split;
        for (std::size_t lead = 0; lead < t.classes.all.size(); ++lead)
            leads_by_second_split[t.classes.all[lead].model_split(1)].push_back(
                static_cast<std::uint8_t>(lead));
        for (const auto& [split, leads] : leads_by_second_split) count_for(leads);
    }

    /// For `second` ≤ `third`.
    std::uint32_t of(unsigned lead, unsigned second, unsigned third) const {
        return counts_[lead * kClassPairs + pair_number(second, third)] * (second == third ? 2U : 1U);
    }

private:
    using ClassRows = std::array<ClassRow, kPartitions>;
    static constexpr std::size_t kClassPairs = 44 * 45 / 2;

    static std::size_t pair_number(unsigned lower, unsigned higher) {
        return higher * (higher + 1) / 2 + lower;
    }

    void count_for(const std::vector<std::uint8_t>& leads) {
        const Stack& first = t_.stack_under(leads[0], 0);
        const Stack& second = t_.stack_under(leads[0], 1);
        ClassRows upper;
        ClassRows lower;
        // Exchanging the two bands gives the other half of the first choices.
        for (std::size_t a = 0; a < kChoices; ++a) {
            const std::size_t other_a = first.rest[a];
            if (other_a < a) continue;
            Choices left_over{};
            for (std::size_t b = 0; b < kChoices; ++b) left_over[b] = second.reduced[other_a][second.rest[b]];
            lay_out(second.reduced[a], upper);
            lay_out(left_over, lower);
            for (const std::uint8_t lead : leads) {
                const Stack& third = t_.stack_under(lead, 2);
                for (std::size_t c = 0; c < kChoices; ++c) {
                    const std::size_t of_upper = third.reduced[a][c] / 6;
                    const std::size_t of_lower = third.reduced[other_a][third.rest[c]] / 6;
                    if (std::min(t_.classes.last_with[of_upper], t_.classes.last_with[of_lower]) >= lead)
                        count_row(lead, upper[of_upper], lower[of_lower]);
                }
            }
        }
    }

    /// Eight rows and columns at a time, by exchanging bytes between words.
    void lay_out(const Choices& middles, ClassRows& rows) const {
        for (std::size_t b = 0; b < kChoices; b += 8) {
            std::array<const std::uint8_t*, 8> from{};
            for (std::size_t i = 0; i < 8; ++i)
                from[i] = &t_.classes.class_of[std::size_t{middles[b + i]} / 6 * kPartitions];
            for (std::size_t partition = 0; partition < kPartitions; partition += 8) {
                std::array<std::uint64_t, 8> words{};
                for (std::size_t i = 0; i < 8; ++i) words[i] = load<std::uint64_t>(from[i] + partition);
                exchange<4>(words, 0x0000'0000'FFFF'FFFF);
                exchange<2>(words, 0x0000'FFFF'0000'FFFF);
                exchange<1>(words, 0x00FF'00FF'00FF'00FF);
                for (std::size_t i = 0; i < 8; ++i) store(&rows[partition + i][b], words[i]);
            }
        }
    }

    template <std::size_t kApart>
    static void exchange(std::array<std::uint64_t, 8>& words, std::uint64_t low_bytes) {
#pragma GCC unroll 8
        for (std::size_t i = 0; i < 8; ++i) {
            if ((i & kApart) != 0) continue;
            const std::uint64_t change = (words[i] >> 8 * kApart ^ words[i + kApart]) & low_bytes;
            words[i] ^= change << 8 * kApart;
            words[i + kApart] ^= change;
        }
    }

    void count_row(std::uint8_t lead, const ClassRow& upper, const ClassRow& lower) {
        ClassRow least;
        for (std::size_t b = 0; b < kChoices; ++b) least[b] = std::min(upper[b], lower[b]);
        std::uint16_t* const counts = &counts_[lead * kClassPairs];
        for (std::uint64_t rest = at_least(least, lead); rest != 0; rest &= rest - 1) {
            const auto b = static_cast<unsigned>(std::countr_zero(rest));
            ++counts[pair_number(least[b], upper[b] + lower[b] - least[b])];
        }
    }

    const Tables& t_;
    std::vector<std::uint16_t> counts_;
};

/// Only completions whose classes are in order are counted. That is one in thirteen, which is what lets their
/// table stay in cache.
void list_segments(Tables& t) {
    const CompletionCounts counts(t);
    const auto classes = static_cast<std::uint8_t>(t.classes.all.size());
    std::uint64_t start = 0;
    std::uint32_t position = 0;
    for (std::uint8_t lead = 0; lead < classes; ++lead) {
        for (std::uint8_t second = lead; second < classes; ++second) {
            for (std::uint8_t third = second; third < classes; ++third) {
                const std::uint32_t size = counts.of(lead, second, third);
                if (size == 0) continue;
                const auto ties =
                    static_cast<std::uint8_t>((lead == second ? 1 : 0) + (second == third ? 2 : 0));
                std::uint64_t divisor = t.arrangements[ties].count;
                for (const std::uint8_t k : {lead, second, third}) divisor *= t.lookups[k].filling_count;
                t.segments.push_back({start, ~0ULL / divisor + 1, position, {lead, second, third}, ties});
                const std::uint64_t length = divisor * size * t.lookups[lead].member_count;
                if (multiply_high(length, divisor) != 0)
                    throw std::logic_error("a segment is too long for its reciprocal");
                start += length;
                position += size;
            }
        }
    }
    t.segments.push_back({start, 0, position, {}, 0});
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
    const Stack& first = stacks.try_emplace(0, splits, 0, nullptr).first->second;
    for (std::size_t a = 0; a < kChoices; ++a) {
        first_splits[0][a] = splits.digits[first.choices[a]];
        first_splits[1][a] = splits.digits[first.choices[first.rest[a]]];
    }

    for (const BandClass& model : classes.all) {
        for (const unsigned split : {model.model_split(1), model.model_split(2)})
            stacks.try_emplace(split, splits, split, &first);
    }

    // The arena does not reuse what a growing vector leaves behind.
    segments.reserve(11'000);
    guide.reserve(1 << 15);
    list_segments(*this);
    for (std::uint16_t segment = 0; guide.size() << kGuideShift < segments.back().start;) {
        while (segments[segment + 1].start <= guide.size() << kGuideShift) ++segment;
        guide.push_back(segment);
    }
}

const Segment& Tables::segment_of(std::uint64_t high) const {
    const Segment* segment = &segments[guide[high >> kGuideShift]];
    while (segment[1].start <= high) ++segment;
    return *segment;
}

const Tables& tables() {
    return made_once([] { return Tables(); });
}

}  // namespace sudokugen::detail::ranks
