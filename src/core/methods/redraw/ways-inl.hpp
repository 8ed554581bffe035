// Counts the ways to take one layer from each group so that no two share a cell. A set of layers has a bit
// for each, and each group starts a new word:
//
//                                  group 0   group 1   group 2
//     those that fit beside x    │         │ 0100…   │ 1001…   │     only later groups than x's are filled in
//     beside both x and y        │         │         │ 1000…   │

// Highway compiles this header once for each target, so the guard toggles.
#if defined(SUDOKUGEN_REDRAW_WAYS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SUDOKUGEN_REDRAW_WAYS_INL
#undef SUDOKUGEN_REDRAW_WAYS_INL
#else
#define SUDOKUGEN_REDRAW_WAYS_INL
#endif

#include <hwy/highway.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#include "core/methods/redraw/layers-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::redraw::HWY_NAMESPACE {

/// For each layer, the set of the later groups' layers that share no cell with it.
template <std::size_t kWords>
void find_fitting(const LayerGroups<kWords>& groups, Refiller::Words& fitting) {
    const WordTag d;
    const std::size_t room = groups.room;
    const std::size_t set_words = groups.count * room / kWordBits;
    make_room(fitting, set_words * room * (groups.count - 1));
    for (std::size_t word = room / kWordBits; word < set_words; ++word) {
        const std::size_t first = word * kWordBits;
        const std::size_t later = first / room;
        const std::size_t end = std::clamp(later * room + groups.sizes[later], first, first + kWordBits);
        for (std::size_t group = 0; group < later; ++group) {
            // Each lane has a layer of this group, and collects a bit for each of that word's.
            for (std::size_t at = group * room; at < group * room + groups.sizes[group]; at += kWordLanes) {
                WordVector own[kWords];
                for (std::size_t w = 0; w < kWords; ++w) own[w] = hn::LoadU(d, groups.words[w] + at);
                WordVector bits = hn::Zero(d);
                for (std::size_t other = end; other-- > first;) {
                    WordVector shared = hn::Zero(d);
                    for (std::size_t w = 0; w < kWords; ++w)
                        shared = hn::Or(shared, hn::And(own[w], hn::Set(d, groups.words[w][other])));
                    bits = hn::Sub(hn::Add(bits, bits), hn::VecFromMask(d, hn::Eq(shared, hn::Zero(d))));
                }
                hn::StoreU(bits, d, &fitting[word * room * (groups.count - 1) + at]);
            }
        }
    }
}

/// Goes through the ways, in the order of their layers from group 0 on. Nearly always a group fits one word,
/// so that case is compiled apart; 0 stands for any number.
template <std::size_t kGroupWords>
class WayWalk {
public:
    WayWalk(std::size_t groups, std::size_t room, Refiller::Memory& memory)
        : groups_(groups), group_words_(room / kWordBits), fitting_(memory.fitting.data()), memory_(memory) {
        make_room(memory.open, groups * groups * group_words());
        std::fill_n(memory.open.begin(), groups * group_words(), ~std::uint64_t{0});
    }

    /// Takes one of all the ways, each as likely as any other, and returns their number.
    std::uint64_t draw(std::size_t first_layers, Stream& stream) {
        Refiller::Words& so_far = memory_.ways_so_far;
        so_far.assign(1, 0);
        for (std::size_t first = 0; first < first_layers; ++first)
            so_far.push_back(so_far.back() + count_with(0, first));
        if (so_far.back() == 0) return 0;
        std::uint64_t number = stream.below(so_far.back());
        way[0] = static_cast<std::size_t>(std::ranges::upper_bound(so_far, number) - so_far.begin() - 1);
        number -= so_far[way[0]];
        for (std::size_t group = 0; group + 1 < groups_; ++group) {
            bool is_found = false;
            for_each_next(group, way[group], [&](std::size_t next) HWY_ATTR {
                if (is_found) return;
                const std::uint64_t ways = group + 2 == groups_ ? 1 : count_with(group + 1, next);
                is_found = number < ways;
                number -= is_found ? 0 : ways;
                way[group + 1] = next;
            });
        }
        return so_far.back();
    }

    std::array<std::size_t, kMostFreed> way{};  ///< By group: its layer.

private:
    std::size_t group_words() const { return kGroupWords != 0 ? kGroupWords : group_words_; }

    /// Of the layers that fit beside this one, and beside those that were taken in the groups before it.
    std::uint64_t open_after(std::size_t group, std::size_t layer, std::size_t word) const {
        return memory_.open[group * groups_ * group_words() + word] &
               fitting_[word * (groups_ - 1) * group_words() * kWordBits + layer];
    }

    /// Takes the layer for its group, and visits those of the next group that still fit.
    template <class Visit>
    HWY_INLINE void for_each_next(std::size_t group, std::size_t layer, Visit visit) {
        const std::size_t first = (group + 1) * group_words();
        std::uint64_t* const open = &memory_.open[(group + 1) * groups_ * group_words()];
        for (std::size_t word = first; word < groups_ * group_words(); ++word)
            open[word] = open_after(group, layer, word);
        for (std::size_t word = first; word < first + group_words(); ++word) {
            for (std::uint64_t rest = open[word]; rest != 0; rest &= rest - 1)
                visit(word * kWordBits + hwy::Num0BitsBelowLS1Bit_Nonzero64(rest));
        }
    }

    std::uint64_t count_last(std::size_t layer) const {
        std::uint64_t ways = 0;
        for (std::size_t word = (groups_ - 1) * group_words(); word < groups_ * group_words(); ++word)
            ways += hwy::PopCount(open_after(groups_ - 2, layer, word));
        return ways;
    }

    HWY_NOINLINE std::uint64_t count_deeper(std::size_t group, std::size_t layer) {
        std::uint64_t ways = 0;
        for_each_next(group, layer, [&](std::size_t next) HWY_ATTR { ways += count_with(group + 1, next); });
        return ways;
    }

    HWY_INLINE std::uint64_t count_with(std::size_t group, std::size_t layer) {
        if (group + 3 < groups_) return count_deeper(group, layer);
        if (group + 2 == groups_) return count_last(layer);
        std::uint64_t ways = 0;
        if constexpr (kGroupWords == 1) {
            // The innermost loop, with its sets in registers.
            const std::uint64_t last = open_after(group, layer, group + 2);
            const std::uint64_t* const fitting =
                fitting_ + (group + 2) * (groups_ - 1) * kWordBits + (group + 1) * kWordBits;
            for (std::uint64_t rest = open_after(group, layer, group + 1); rest != 0; rest &= rest - 1)
                ways += hwy::PopCount(last & fitting[hwy::Num0BitsBelowLS1Bit_Nonzero64(rest)]);
        } else {
            for_each_next(group, layer, [&](std::size_t next) HWY_ATTR { ways += count_last(next); });
        }
        return ways;
    }

    std::size_t groups_;
    std::size_t group_words_;
    const std::uint64_t* fitting_;
    Refiller::Memory& memory_;
};

}  // namespace sudokugen::detail::redraw::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
