// Lists the layers that fit in the freed cells. Those cells are the bits of a word or two, k for each row. So
// is a layer, and one that is begun:
//
//                  row 0   row 1   row 2       row 8
//     begun      │ 00100 │ 01000 │ 10011 │ … │ 11010 │     chosen in rows 0 and 1; what still fits in the
//     others complete   │ 00100 │ 01000 │ 00010 │ … │ 10000 │
//
// Choosing a cell is then one AND. All begun layers advance a row at a time, each in a vector lane.

// Highway compiles this header once for each target, so the guard toggles.
#if defined(SUDOKUGEN_REDRAW_LAYERS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SUDOKUGEN_REDRAW_LAYERS_INL
#undef SUDOKUGEN_REDRAW_LAYERS_INL
#else
#define SUDOKUGEN_REDRAW_LAYERS_INL
#endif

#include <hwy/highway.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

#include "base/support/integers.hpp"
#include "base/support/invariant.hpp"
#include "core/methods/redraw/refill.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::redraw::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using WordTag = hn::CappedTag<std::uint64_t, 8>;
using WordVector = hn::Vec<WordTag>;
inline constexpr std::size_t kWordLanes = hn::MaxLanes(WordTag());
inline constexpr std::size_t kWordBits = 64;

/// Writes the lanes that pass side by side, and perhaps others after them. Returns how many passed.
HWY_INLINE std::size_t store_passing(WordVector words, hn::Mask<WordTag> passes, std::uint64_t* to) {
#if HWY_TARGET == HWY_SCALAR || (HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3)
    return hn::CompressStore(words, passes, WordTag(), to);
#else
    // Highway's own way copies its table to the stack on each call, with some compilers.
    static constexpr auto kHalvesByMask = [] {
        std::array<std::array<std::int32_t, 2 * kWordLanes>, 1 << kWordLanes> all{};
        for (std::size_t mask = 0; mask < all.size(); ++mask) {
            for (std::size_t half = 0, at = 0; half < 2 * kWordLanes; ++half) {
                if ((mask >> half / 2 & 1) != 0) all[mask][at++] = static_cast<std::int32_t>(half);
            }
        }
        return all;
    }();
    const hn::Repartition<std::uint32_t, WordTag> halves;
    std::uint64_t mask = 0;
    hn::StoreMaskBits(WordTag(), passes, reinterpret_cast<std::uint8_t*>(&mask));
    const auto order = hn::SetTableIndices(halves, kHalvesByMask[mask].data());
    hn::StoreU(hn::BitCast(WordTag(), hn::TableLookupLanes(hn::BitCast(halves, words), order)), WordTag(),
               to);
    return hwy::PopCount(mask);
#endif
}

inline void make_room(Refiller::Words& words, std::size_t size) {
    if (words.size() < size + kWordLanes) words.resize(2 * size + kWordLanes);
}

/// The layers by their cell in row 0, but for the last cell: a way's last layer is what its others leave.
template <std::size_t kWords>
struct LayerGroups {
    /// Layer i of group g is at g · `room` + i.
    std::array<const std::uint64_t*, kWords> words;
    std::array<std::size_t, kMostFreed> sizes;
    std::size_t count;
    std::size_t room;  ///< A multiple of `kWordBits`.
};

template <std::size_t kWords>
class LayerLister {
public:
    using Cells = std::array<std::uint64_t, kWords>;

    LayerLister(const HouseTable& houses, std::span<const Layer> freed, Refiller::Memory& memory)
        : houses_(houses),
          memory_(memory),
          k_(static_cast<unsigned>(freed.size())),
          rows_in_word_(kWordBits / k_) {
        SUDOKUGEN_INVARIANT(k_ >= kLeastFreed && k_ <= kMostFreed && houses.side <= kWords * rows_in_word_);
        std::fill_n(in_house_.begin(), houses.count, Cells{});
        in_house_[HouseTable::kNone] = {};
        for (unsigned row = 0; row < houses.side; ++row) {
            const auto [word, shift] = place_of(row);
            lowest_[word] |= std::uint64_t{1} << shift;
            for (unsigned i = 0; i < k_; ++i) {
                const HouseTable::HousesOfCell& its = houses_of_[row][i] = houses.of_cell[row][freed[i][row]];
                for (const unsigned house : std::span(its).first(houses.most_of_cell))
                    in_house_[house][word] |= std::uint64_t{1} << (shift + i);
            }
        }
        in_house_[HouseTable::kNone] = {};
    }

    /// They last until the memory is used again.
    LayerGroups<kWords> list() {
        count_ = k_ - 1;
        for (std::size_t w = 0; w < kWords; ++w) {
            make_room(memory_.begun[w], count_);
            for (unsigned i = 0; i < count_; ++i)
                memory_.begun[w][i] = kept_by(0, i)[w] & ((lowest_[w] << k_) - lowest_[w]);
        }
        // The last row has no choice left.
        for (unsigned row = 1; row + 1 < houses_.side; ++row) {
            advance(row);
            drop_those_that_miss(row);
        }
        return sort_into_groups();
    }

    /// Which of the row's freed cells a complete layer has.
    unsigned cell_in_row(const Cells& layer, unsigned row) const {
        const auto [word, shift] = place_of(row);
        return static_cast<unsigned>(std::countr_zero(layer[word] >> shift));
    }

private:
    using Vectors = WordVector[kWords];

    struct Place {
        unsigned word;
        unsigned shift;
    };

    Place place_of(unsigned row) const {
        return kWords == 1 || row < rows_in_word_ ? Place{0, row * k_} : Place{1, (row - rows_in_word_) * k_};
    }

    /// The cell itself, and those that share no house with it.
    Cells kept_by(unsigned row, unsigned i) const {
        Cells kept;
        kept.fill(~std::uint64_t{0});
        for (const unsigned house : std::span(houses_of_[row][i]).first(houses_.most_of_cell)) {
            for (std::size_t w = 0; w < kWords; ++w) kept[w] &= ~in_house_[house][w];
        }
        const auto [word, shift] = place_of(row);
        kept[word] = (kept[word] & ~(((std::uint64_t{1} << k_) - 1) << shift)) | std::uint64_t{1}
                                                                                     << (shift + i);
        return kept;
    }

    /// Has `test` change each vector of begun layers, and puts those that pass at `to` in the spare list.
    /// Returns where they end. It also sees the zeros after the last layer, which must not pass.
    template <class Test>
    HWY_INLINE std::size_t sift(std::size_t to, Test test) {
        const WordTag d;
        const std::uint64_t* from[kWords];
        std::uint64_t* target[kWords];
        for (std::size_t w = 0; w < kWords; ++w) {
            from[w] = memory_.begun[w].data();
            target[w] = memory_.spare[w].data();
        }
        for (std::size_t at = 0, count = count_; at < count; at += kWordLanes) {
            Vectors layers;
            for (std::size_t w = 0; w < kWords; ++w) layers[w] = hn::LoadU(d, from[w] + at);
            const hn::Mask<WordTag> passes = test(layers);
            std::size_t passed = 0;
            for (std::size_t w = 0; w < kWords; ++w)
                passed = store_passing(layers[w], passes, target[w] + to);
            to += passed;
        }
        return to;
    }

    void prepare_to_sift(std::size_t room) {
        for (std::size_t w = 0; w < kWords; ++w) {
            hn::StoreU(hn::Zero(WordTag()), WordTag(), &memory_.begun[w][count_]);
            make_room(memory_.spare[w], room);
        }
    }

    /// Chooses each cell of the row for each begun layer, and keeps those that leave every row a cell.
    void advance(unsigned row) {
        const WordTag d;
        prepare_to_sift(count_ * k_);
        std::size_t count = 0;
        for (unsigned i = 0; i < k_; ++i) {
            count = sift(
                count, [&, kept = kept_by(row, i), lowest = lowest_, top = k_ - 1](Vectors& layers) HWY_ATTR {
                    WordVector empty_rows = hn::Zero(d);
                    for (std::size_t w = 0; w < kWords; ++w) {
                        layers[w] = hn::And(layers[w], hn::Set(d, kept[w]));
                        // Only an empty row borrows from its highest bit without having it.
                        const WordVector borrowed =
                            hn::AndNot(layers[w], hn::Sub(layers[w], hn::Set(d, lowest[w])));
                        empty_rows = hn::Or(empty_rows, hn::And(borrowed, hn::Set(d, lowest[w] << top)));
                    }
                    return hn::Eq(empty_rows, hn::Zero(d));
                });
        }
        count_ = count;
        memory_.begun.swap(memory_.spare);
    }

    std::size_t sift_by_cells(std::size_t to, const Cells& cells) {
        return sift(to, [cells](const Vectors& layers) HWY_ATTR {
            WordVector shared = hn::Zero(WordTag());
            for (std::size_t w = 0; w < kWords; ++w)
                shared = hn::Or(shared, hn::And(layers[w], hn::Set(WordTag(), cells[w])));
            return hn::Not(hn::Eq(shared, hn::Zero(WordTag())));
        });
    }

    /// Drops the begun layers that have passed by a house for good.
    void drop_those_that_miss(unsigned row) {
        for (unsigned house = houses_.first_irregular; house < houses_.count; ++house) {
            if (std::min(houses_.last_row_of[house], houses_.side - 2) != row) continue;
            prepare_to_sift(count_);
            count_ = sift_by_cells(0, in_house_[house]);
            memory_.begun.swap(memory_.spare);
        }
    }

    LayerGroups<kWords> sort_into_groups() {
        LayerGroups<kWords> groups{.words = {}, .sizes = {}, .count = k_ - 1, .room = kWordBits};
        // Nearly always the first room is enough.
        for (std::size_t room = 0; room < groups.room;) {
            room = groups.room;
            prepare_to_sift(groups.count * room + count_);
            for (std::size_t group = 0; group < groups.count; ++group) {
                groups.sizes[group] = sift_by_cells(group * room, {std::uint64_t{1} << group}) - group * room;
                groups.room = std::max<std::size_t>(groups.room, round_up(groups.sizes[group], kWordBits));
            }
        }
        for (std::size_t w = 0; w < kWords; ++w) groups.words[w] = memory_.spare[w].data();
        return groups;
    }

    const HouseTable& houses_;
    Refiller::Memory& memory_;
    unsigned k_;
    unsigned rows_in_word_;
    Cells lowest_{};  ///< The first cell of each row.
    std::array<std::array<HouseTable::HousesOfCell, kMostFreed>, kLargestVariantSide> houses_of_;
    std::array<Cells, HouseTable::kNone + 1> in_house_;
    std::size_t count_ = 0;  ///< Of the begun layers.
};

}  // namespace sudokugen::detail::redraw::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
