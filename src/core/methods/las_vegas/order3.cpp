// Algorithm 4.1 at 9×9. Layers 1 to 3 are drawn by rejection. From layer 4 on, the kernel counts the
// surviving Σ matrices and picks one by number, which is the same law; a count of 0 is the dead end.
#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <span>
#include <utility>

#include "core/methods/las_vegas/kernels.hpp"
#include "core/methods/las_vegas/order3_tables.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/methods/las_vegas/order3.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::order3::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

/// A Σ matrix, as its pattern in each band.
using Layer = std::array<unsigned, 3>;

/// Any two disjoint layers leave survivors, so rejection always ends up to here.
constexpr unsigned kRejectedLayers = 3;

HWY_INLINE Layer make_layer(const Tables& t, unsigned triple, unsigned step, const Layer& orders) {
    return {kOrders * triple + orders[0], kOrders * t.shifted[step][triple] + orders[1],
            kOrders * t.shifted[kSteps - 1 - step][triple] + orders[2]};
}

HWY_INLINE Layer draw_candidate(const Tables& t, Stream& stream) {
    std::uint64_t word = stream.word_for(kMatrices);
    const auto take = [&word](unsigned bound) { return static_cast<unsigned>(Stream::take(word, bound)); };
    const unsigned triple = take(kTriples);
    const unsigned step = take(kSteps);
    return make_layer(t, triple, step, {take(kOrders), take(kOrders), take(kOrders)});
}

/// A 1 in each 16-bit field of a word. If GCC knew the value, it would make six instructions of each product.
HWY_INLINE std::uint64_t one_in_each_field() {
    std::uint64_t ones = 0x0001'0001'0001'0001;
    asm("" : "+r"(ones));
    return ones;
}

/// How many Σ matrices survive, in the order that they are numbered.
struct Census {
    alignas(64) std::uint16_t by_step[kSteps][kLanes];
    alignas(64) std::uint16_t by_triple[kLanes];
    /// The running totals of `by_triple`, in fields of 16 bits.
    std::uint64_t totals[(kTriples + 3) / 4];
};

/// The patterns of each band that are disjoint from the layers so far.
class Survivors {
public:
    Survivors() = default;
    HWY_INLINE Survivors(const Tables& t, const Layer& first)
        : middle_(t.disjoint_shifted[first[1]]),
          bottom_(t.disjoint_shifted[first[2]]),
          top_(t.disjoint[first[0]]) {}

    HWY_INLINE void remove(const Tables& t, const Layer& layer) {
        intersect<1>(&top_, &t.disjoint[layer[0]]);
        intersect<kSteps>(middle_.data(), t.disjoint_shifted[layer[1]].data());
        intersect<kSteps>(bottom_.data(), t.disjoint_shifted[layer[2]].data());
    }

    /// Returns how many Σ matrices survive.
    HWY_INLINE unsigned take_census(Census& census) const {
        count(census.by_step, census.by_triple);
        // Running totals, four at a time: a product sums the 16-bit fields of a word up to each one.
        const std::uint64_t ones = one_in_each_field();
        std::uint64_t total = 0;
        for (std::size_t w = 0; w < std::size(census.totals); ++w) {
            const std::uint64_t sums = load<std::uint64_t>(census.by_triple + 4 * w) * ones;
            census.totals[w] = sums + total * ones;
            total += sums >> 48;
        }
        return static_cast<unsigned>(total);
    }

    /// The survivor with this number.
    HWY_INLINE Layer find(const Tables& t, const Census& census, unsigned number) const {
        const auto& [by_step, by_triple, totals] = census;
        const std::uint64_t ones = one_in_each_field();
        // A field keeps its top bit through the subtraction if its total is at most `number`.
        const std::uint64_t limits = (number | 0x8000) * ones;
        std::uint64_t passed = 0;
        for (const std::uint64_t fields : totals) passed += (limits - fields) >> 15 & ones;
        const auto triple = static_cast<unsigned>(passed * ones >> 48);
        number -= static_cast<std::uint16_t>(totals[triple / 4] >> (triple % 4 * 16)) - by_triple[triple];
        unsigned step = 0;
        for (unsigned e = 1; e < kSteps; ++e) step += by_step[e][triple] <= number ? 1 : 0;
        number -= by_step[step][triple];

        const Layer sets = {top_.of_triple[triple], middle_[step].of_triple[triple],
                            bottom_[kSteps - 1 - step].of_triple[triple]};
        const auto top_count = static_cast<unsigned>(hwy::PopCount(sets[0]));
        const auto middle_count = static_cast<unsigned>(hwy::PopCount(sets[1]));
        const unsigned rest = number / top_count;
        return make_layer(t, triple, step,
                          {t.members[sets[0]][number % top_count], t.members[sets[1]][rest % middle_count],
                           t.members[sets[2]][rest / middle_count]});
    }

private:
    template <std::size_t kSets>
    static HWY_INLINE void intersect(OrderSets* sets, const OrderSets* with) {
        const hn::CappedTag<std::uint8_t, kLanes * kSets> d;
        auto* const lanes = reinterpret_cast<std::uint8_t*>(sets);
        const auto* const mask = reinterpret_cast<const std::uint8_t*>(with);
        for (std::size_t i = 0; i < kLanes * kSets; i += hn::Lanes(d)) {
            hn::StoreU(hn::And(hn::LoadU(d, lanes + i), hn::LoadU(d, mask + i)), d, lanes + i);
        }
    }

    template <std::size_t kSets>
    static HWY_INLINE void measure(const OrderSets* sets, std::uint8_t* sizes) {
        const auto* const lanes = reinterpret_cast<const std::uint8_t*>(sets);
#if HWY_TARGET == HWY_SCALAR
        // A word's bytes stand in for the missing lanes.
        for (std::size_t i = 0; i < kLanes * kSets; i += 8) {
            auto bits = load<std::uint64_t>(lanes + i);
            bits -= bits >> 1 & 0x5555'5555'5555'5555;
            bits = (bits & 0x3333'3333'3333'3333) + (bits >> 2 & 0x3333'3333'3333'3333);
            store(sizes + i, (bits + (bits >> 4)) & 0x0F0F'0F0F'0F0F'0F0F);
        }
#else
        const hn::CappedTag<std::uint8_t, kLanes * kSets> d;
        for (std::size_t i = 0; i < kLanes * kSets; i += hn::Lanes(d))
            hn::Store(hn::PopulationCount(hn::LoadU(d, lanes + i)), d, sizes + i);
#endif
    }

    template <class D>
    static HWY_INLINE hn::Vec<D> widen(D d, const std::uint8_t* bytes) {
        return hn::PromoteTo(d, hn::Load(hn::Rebind<std::uint8_t, D>(), bytes));
    }

    /// `by_triple[c]` gets the survivors whose top band has triple c, and `by_step[e][c]` those of
    /// them with a step before e.
    HWY_INLINE void count(std::uint16_t (&by_step)[kSteps][kLanes],
                          std::uint16_t (&by_triple)[kLanes]) const {
        // Bits are counted first, while the sets are bytes and twice as many fit a register.
        alignas(64) std::uint8_t tops[kLanes];
        alignas(64) std::uint8_t middles[kSteps * kLanes];
        alignas(64) std::uint8_t bottoms[kSteps * kLanes];
        measure<1>(&top_, tops);
        measure<kSteps>(middle_.data(), middles);
        measure<kSteps>(bottom_.data(), bottoms);
        const hn::CappedTag<std::uint16_t, kLanes> d;
        for (std::size_t i = 0; i < kLanes; i += hn::Lanes(d)) {
            const auto top = widen(d, tops + i);
            auto sum = hn::Zero(d);
            for (std::size_t e = 0; e < kSteps; ++e) {
                hn::Store(sum, d, &by_step[e][i]);
                const auto lower = hn::Mul(widen(d, middles + e * kLanes + i),
                                           widen(d, bottoms + (kSteps - 1 - e) * kLanes + i));
                sum = hn::Add(sum, hn::Mul(top, lower));
            }
            hn::Store(sum, d, &by_triple[i]);
        }
    }

    alignas(64) std::array<OrderSets, kSteps> middle_;
    std::array<OrderSets, kSteps> bottom_;
    OrderSets top_;
};

/// Eight layers are enough: the cells that they leave are always a Σ matrix.
using Layers = std::array<Layer, 8>;

/// One grid in the making.
struct Attempt {
    Survivors survivors;
    Census census;
    Stream stream{Stream::Start{}};
    Layers layers;
    unsigned choices = 0;  ///< For the next layer: how many there are, and then the number of the one drawn.
    std::uint8_t* cells = nullptr;
};

HWY_INLINE void draw_first_layers(const Tables& t, Attempt& attempt, Tally& tally) {
    Stream stream = attempt.stream;
    std::array<std::uint32_t, 3> taken{};
    for (unsigned k = 0; k < kRejectedLayers; ++k) {
        Layer layer;
        do {
            layer = draw_candidate(t, stream);
            ++tally.candidates;
        } while (((taken[0] & t.bits[layer[0]]) | (taken[1] & t.bits[layer[1]]) |
                  (taken[2] & t.bits[layer[2]])) != 0);
        for (unsigned band = 0; band < 3; ++band) taken[band] |= t.bits[layer[band]];
        attempt.layers[k] = layer;
    }
    attempt.stream = stream;
    attempt.survivors = Survivors(t, attempt.layers[0]);
    for (unsigned k = 1; k + 1 < kRejectedLayers; ++k) attempt.survivors.remove(t, attempt.layers[k]);
}

HWY_INLINE void write_grid(const Tables& t, const Layers& layers, std::uint8_t* HWY_RESTRICT cells) {
    std::memset(cells, 9, 81);
    for (unsigned k = 0; k < layers.size(); ++k) {
        for (unsigned band = 0; band < 3; ++band) {
            const auto offsets = t.cells[layers[k][band]];
            for (unsigned box = 0; box < 3; ++box) cells[27 * band + offsets[box]] = std::uint8_t(k + 1);
        }
    }
}

/// So many grids are made side by side. Each step of one grid waits for the step before, so the processor is
/// given the same step of all of them in a row.
constexpr std::size_t kSideBySide = 8;

/// Some attempts, in a list that can be sifted with no branch to mispredict.
struct Attempts {
    std::array<Attempt*, kSideBySide + 1> members;
    std::size_t count = 0;

    void add_if(bool is_wanted, Attempt* attempt) {
        members[count] = attempt;
        count += is_wanted ? 1 : 0;
    }
    std::span<Attempt* const> all() const { return {members.data(), count}; }
};

/// Takes each of `open` as far as it goes. Those that meet a dead end are moved to `failed`.
HWY_INLINE void make_attempts(const Tables& t, Attempts& open, Attempts& failed, Tally& tally) {
    tally.attempts += open.count;
    for (Attempt* const attempt : open.all()) draw_first_layers(t, *attempt, tally);
    for (unsigned k = kRejectedLayers; k < Layers().size(); ++k) {
        const std::span<Attempt* const> tried = open.all();
        for (Attempt* const attempt : tried) {
            attempt->survivors.remove(t, attempt->layers[k - 1]);
            attempt->choices = attempt->survivors.take_census(attempt->census);
        }
        open.count = 0;
        for (Attempt* const attempt : tried) {
            open.add_if(attempt->choices > 0, attempt);
            failed.add_if(attempt->choices == 0, attempt);
        }
        for (Attempt* const attempt : open.all())
            attempt->choices = static_cast<unsigned>(attempt->stream.below(attempt->choices));
        for (Attempt* const attempt : open.all())
            attempt->layers[k] = attempt->survivors.find(t, attempt->census, attempt->choices);
        tally.candidates += open.count;
    }
    tally.dead_ends += failed.count;
}

}  // namespace

std::array<unsigned, 9> count_survivors(Stream stream) {
    const Tables& t = tables();
    std::array<unsigned, 9> counts = {kMatrices};
    Survivors survivors(t, draw_candidate(t, stream));
    Census census;
    for (std::size_t k = 1; k < counts.size() && (counts[k] = survivors.take_census(census)) != 0; ++k)
        survivors.remove(t, survivors.find(t, census, static_cast<unsigned>(stream.below(counts[k]))));
    return counts;
}

void sample_9x9(const Key& key, Range range, std::uint8_t* cells, Tally& total) {
    const Tables& t = tables();
    Tally tally = total;  // Local copies stay in registers across the byte stores.
    std::array<Attempt, kSideBySide> room;
    Attempts finished;
    for (Attempt& attempt : room) finished.add_if(true, &attempt);
    Attempts open;
    for (std::uint64_t started = 0; started < range.count || open.count > 0;) {
        for (Attempt* const attempt : finished.all()) {
            if (started == range.count) break;
            attempt->stream = Stream(key, range.first + started);
            attempt->cells = cells + 81 * started++;
            open.add_if(true, attempt);
        }
        Attempts failed;
        make_attempts(t, open, failed, tally);
        for (const Attempt* const attempt : open.all()) write_grid(t, attempt->layers, attempt->cells);
        finished = std::exchange(open, failed);
    }
    // The ninth layers.
    tally.candidates += range.count;
    tally.deepest_layer = 9;
    total = tally;
}

}  // namespace sudokugen::detail::order3::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "base/simd/targets.hpp"

namespace sudokugen::detail::order3 {

HWY_EXPORT(count_survivors);
HWY_EXPORT(sample_9x9);

std::array<unsigned, 9> survey_9x9(Stream stream) {
    return SUDOKUGEN_DISPATCH(las_vegas, count_survivors)(stream);
}

void las_vegas_9x9(const Key& key, Range range, std::uint8_t* cells, Tally& tally) {
    SUDOKUGEN_DISPATCH(las_vegas, sample_9x9)(key, range, cells, tally);
}

}  // namespace sudokugen::detail::order3
#endif
