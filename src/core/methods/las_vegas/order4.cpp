// Algorithm 4.1 at 16×16. A band's 4×16 cells fit one word, so a Σ matrix is four words, called patterns,
// whose columns do not overlap. The kernel keeps each band's surviving patterns, draws the first layers
// from them by rejection, and finishes by backtracking in the list of the surviving matrices.
#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "base/support/made_once.hpp"
#include "core/methods/las_vegas/disjoint_filter.hpp"
#include "core/methods/las_vegas/kernels.hpp"
#include "core/model/small_permutations.hpp"

namespace sudokugen::detail {
namespace {

using Layer = std::array<std::uint64_t, 4>;
using Words = std::vector<std::uint64_t>;

constexpr unsigned kLayers = 16;
constexpr unsigned kRejectedLayers = 11;
constexpr std::size_t kPatterns = 6144;
/// Far above the few thousand draws that layer 11 needs; an attempt that gets here counts as a dead end.
constexpr unsigned kPatience = 1 << 20;
constexpr std::uint64_t kEveryRow = 0x0001'0001'0001'0001;

unsigned columns_of(std::uint64_t pattern) {
    return static_cast<unsigned>(pattern * kEveryRow >> 48);
}

/// The cells that a row order allows: in each box, the four of one row.
constexpr auto kRowOrderCells = [] {
    std::array<std::uint64_t, 24> cells{};
    for (std::size_t order = 0; order < cells.size(); ++order) {
        for (unsigned box = 0; box < 4; ++box)
            cells[order] |= 15ULL << (16 * kPermutations<4>[order][box] + 4 * box);
    }
    return cells;
}();

const Words& all_patterns() {
    return made_once([] {
        Words all;
        for (unsigned choice = 0; choice < 256; ++choice) {
            std::uint64_t columns = 0;
            for (unsigned box = 0; box < 4; ++box) columns |= 1U << (4 * box + (choice >> 2 * box & 3));
            for (const std::uint64_t rows : kRowOrderCells) all.push_back(columns * kEveryRow & rows);
        }
        return all;
    });
}

bool are_disjoint(const Layer& a, const Layer& b) {
    return ((a[0] & b[0]) | (a[1] & b[1]) | (a[2] & b[2]) | (a[3] & b[3])) == 0;
}

/// Two bands' patterns with no column in common.
struct Half {
    std::uint64_t upper;
    std::uint64_t lower;
    std::uint32_t next_alike;  ///< 1 + the index of another half with the same columns, or 0.
};

class Search {
public:
    Search() {
        for (Words& band : patterns_) band.resize(kPatterns + kFilterSlack);
    }

    bool attempt(Stream& stream, Tally& tally) {
        taken_ = {};
        counts_.fill(kPatterns);
        for (unsigned k = 0; k < kRejectedLayers; ++k) {
            if (!reject(k, stream, tally)) return false;
            for (std::size_t band = 0; band < 4; ++band) {
                taken_[band] |= layers_[k][band];
                counts_[band] =
                    keep_disjoint(survivors(k, band), counts_[band], taken_[band], patterns_[band].data());
            }
        }
        list_survivors();
        if (!backtrack(kRejectedLayers, lists_[0].size(), stream, tally)) return false;
        // Backtracking finds the layers in the order of their first cells, which must not show in the digits.
        stream.shuffle(std::span<Layer>(layers_).subspan(kRejectedLayers));
        return true;
    }

    void write(std::uint8_t* cells) const {
        for (unsigned k = 0; k < kLayers; ++k) {
            for (int band = 0; band < 4; ++band) {
                for (std::uint64_t rest = layers_[k][band]; rest != 0; rest &= rest - 1) {
                    cells[64 * band + std::countr_zero(rest)] = static_cast<std::uint8_t>(k + 1);
                }
            }
        }
    }

private:
    const std::uint64_t* survivors(unsigned layer, std::size_t band) const {
        return layer == 0 ? all_patterns().data() : patterns_[band].data();
    }

    /// Draws three bands from their survivors. They fix the columns of the fourth, whose rows are drawn
    /// blind.
    bool reject(unsigned k, Stream& stream, Tally& tally) {
        const std::uint64_t choices = counts_[0] * counts_[1] * counts_[2] * kRowOrderCells.size();
        const std::array bands = {survivors(k, 0), survivors(k, 1), survivors(k, 2)};
        Stream local = stream;
        bool found = false;
        unsigned draws = 0;
        for (; choices != 0 && draws < kPatience && !found; ++draws) {
            std::uint64_t word = local.word_for(choices);
            const std::uint64_t a = bands[0][Stream::take(word, counts_[0])];
            const std::uint64_t b = bands[1][Stream::take(word, counts_[1])];
            const std::uint64_t c = bands[2][Stream::take(word, counts_[2])];
            const unsigned used = columns_of(a) | columns_of(b) | columns_of(c);
            const std::uint64_t d = (used ^ 0xFFFF) * kEveryRow & kRowOrderCells[Stream::take(word, 24)];
            const unsigned carries = (columns_of(a) + columns_of(b) + columns_of(c)) ^ used;
            found = (carries | (d & taken_[3])) == 0;
            if (found) layers_[k] = {a, b, c, d};
        }
        stream = local;
        tally.candidates += draws;
        return found;
    }

    void pair_up(std::size_t band, std::vector<Half>& halves) const {
        halves.resize(counts_[band] * counts_[band + 1] + 1);
        std::size_t count = 0;
        for (std::size_t i = 0; i < counts_[band]; ++i) {
            const std::uint64_t upper = patterns_[band][i];
            const std::uint64_t blocked = columns_of(upper) * kEveryRow;
            for (const std::uint64_t lower : std::span(patterns_[band + 1].data(), counts_[band + 1])) {
                halves[count] = {upper, lower, 0};
                count += (lower & blocked) == 0 ? 1 : 0;
            }
        }
        halves.resize(count);
    }

    /// Joins the top and bottom halves whose columns are complementary.
    void list_survivors() {
        pair_up(0, tops_);
        pair_up(2, bottoms_);
        for (std::uint32_t i = 0; i < bottoms_.size(); ++i) {
            Half& half = bottoms_[i];
            half.next_alike = std::exchange(last_with_columns_[columns_of(half.upper | half.lower)], i + 1);
        }
        lists_[0].clear();
        for (const Half& top : tops_) {
            for (std::uint32_t i = last_with_columns_[columns_of(top.upper | top.lower) ^ 0xFFFF]; i != 0;) {
                const Half& bottom = bottoms_[i - 1];
                lists_[0].push_back({top.upper, top.lower, bottom.upper, bottom.lower});
                i = bottom.next_alike;
            }
        }
        for (const Half& half : bottoms_) last_with_columns_[columns_of(half.upper | half.lower)] = 0;
    }

    /// Some layer must take the first free cell: tries those of the `count` survivors that do, in random
    /// order.
    bool backtrack(unsigned k, std::size_t count, Stream& stream, Tally& tally) {
        if (k == kLayers) return true;
        Layer* const list = lists_[k - kRejectedLayers].data();
        std::uint64_t taken = 0;
        for (unsigned earlier = 0; earlier < k; ++earlier) taken |= layers_[earlier][0];
        const std::uint64_t first_free = ~taken & (taken + 1);
        std::size_t options = 0;
        for (std::size_t i = 0; i < count; ++i) {
            if ((list[i][0] & first_free) != 0) std::swap(list[i], list[options++]);
        }

        std::vector<Layer>& next = lists_[k + 1 - kRejectedLayers];
        if (next.size() <= count) next.resize(count + 1);
        for (std::size_t untried = options; untried > 0; --untried) {
            std::swap(list[untried - 1], list[stream.below(untried)]);
            const Layer layer = layers_[k] = list[untried - 1];
            ++tally.candidates;
            std::size_t kept = 0;
            for (std::size_t i = options; i < count; ++i) {
                if (are_disjoint(list[i], layer)) next[kept++] = list[i];
            }
            if (k + 1 + kept >= kLayers && backtrack(k + 1, kept, stream, tally)) return true;
        }
        return false;
    }

    std::array<Layer, kLayers> layers_{};
    Layer taken_{};
    std::array<Words, 4> patterns_;
    std::array<std::size_t, 4> counts_{};
    std::vector<Half> tops_;
    std::vector<Half> bottoms_;
    std::vector<std::uint32_t> last_with_columns_ = std::vector<std::uint32_t>(1 << 16);
    std::array<std::vector<Layer>, kLayers - kRejectedLayers + 1> lists_;
};

}  // namespace

void las_vegas_16x16(Stream stream, std::uint8_t* cells, Tally& tally) {
    thread_local Search search;
    for (++tally.attempts; !search.attempt(stream, tally); ++tally.attempts) ++tally.dead_ends;
    tally.deepest_layer = kLayers;
    search.write(cells);
}

}  // namespace sudokugen::detail
