#include "core/puzzles/extreme/differences.hpp"

#include <bit>
#include <span>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/puzzles/extreme/differences.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::extreme::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

using RowTag = hn::CappedTag<std::uint64_t, Differences::kWordsInRow>;
constexpr unsigned kWordsInRegister = hn::MaxLanes(RowTag());
constexpr unsigned kRegistersInRow = Differences::kWordsInRow / kWordsInRegister;

/// A puzzle's clues, listed once for all the blocks.
class ClueRows {
public:
    explicit ClueRows(CellSet clues) {
        for_each_cell(clues, [&](unsigned cell) { cells_[count_++] = cell; });
    }

    /// The block's differences that have at least one of the clues or, with `kTwice`, at least two.
    template <bool kTwice>
    HWY_INLINE void find_met(const Differences::Block& block, Differences::Row& met) const {
        hn::Vec<RowTag> once[kRegistersInRow];
        hn::Vec<RowTag> twice[kRegistersInRow];
        for (unsigned i = 0; i < kRegistersInRow; ++i) once[i] = twice[i] = hn::Zero(RowTag());
#pragma GCC unroll 4
        for (const unsigned cell : std::span(cells_).first(count_)) {
            for (unsigned i = 0; i < kRegistersInRow; ++i) {
                const auto with_cell = hn::Load(RowTag(), &block[cell][i * kWordsInRegister]);
                if constexpr (kTwice) twice[i] = hn::OrAnd(twice[i], once[i], with_cell);
                once[i] = hn::Or(once[i], with_cell);
            }
        }
        for (unsigned i = 0; i < kRegistersInRow; ++i)
            hn::Store(kTwice ? twice[i] : once[i], RowTag(), &met[i * kWordsInRegister]);
    }

private:
    std::array<unsigned, kCells> cells_;
    unsigned count_ = 0;
};

}  // namespace

CellSet intersect_unmet(std::span<const Differences::Block> blocks, const CellSet* sets, CellSet clues,
                        CellSet among) {
    const ClueRows rows(clues);
    for (std::size_t i = 0; i < blocks.size() && among != 0; ++i, sets += Differences::kInBlock) {
        Differences::Row met;
        rows.find_met<false>(blocks[i], met);
        // The words are sifted first, since a branch on each could not be predicted.
        unsigned words = 0;
        for (unsigned word = 0; word < met.size(); ++word) words |= (~met[word] != 0 ? 1U : 0U) << word;
        for (; words != 0; words &= words - 1) {
            const auto word = static_cast<unsigned>(std::countr_zero(words));
            for (std::uint64_t rest = ~met[word]; rest != 0; rest &= rest - 1)
                among &= sets[64 * word + static_cast<unsigned>(std::countr_zero(rest))];
        }
    }
    return among;
}

CellSet find_needed(std::span<const Differences::Block> blocks, CellSet clues, CellSet among) {
    const ClueRows rows(clues);
    std::array<Differences::Row, Differences::kMostBlocks> met_twice;
    for (std::size_t i = 0; i < blocks.size(); ++i) rows.find_met<true>(blocks[i], met_twice[i]);
    CellSet needed = 0;
    for_each_cell(among, [&](unsigned cell) HWY_ATTR {
        auto alone = hn::Zero(RowTag());
        for (std::size_t i = 0; i < blocks.size(); ++i) {
            for (unsigned word = 0; word < Differences::kWordsInRow; word += kWordsInRegister)
                alone = hn::Or(alone, hn::AndNot(hn::Load(RowTag(), &met_twice[i][word]),
                                                 hn::Load(RowTag(), &blocks[i][cell][word])));
        }
        needed |= CellSet{!hn::AllTrue(RowTag(), hn::Eq(alone, hn::Zero(RowTag())))} << cell;
    });
    return needed;
}

}  // namespace sudokugen::detail::extreme::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "base/simd/targets.hpp"

namespace sudokugen::detail::extreme {

HWY_EXPORT(intersect_unmet);
HWY_EXPORT(find_needed);

void Differences::add(CellSet difference) {
    const std::size_t at = added_++ % (std::size_t{kMostBlocks} * kInBlock);
    if (at == sets_.size()) {
        // The places that are not in use hold all the cells, which tells nothing.
        Row everywhere;
        everywhere.fill(~std::uint64_t{0});
        blocks_.emplace_back().fill(everywhere);
        sets_.resize(at + kInBlock, kAllCells);
    }
    Block& block = blocks_[at / kInBlock];
    for_each_cell(sets_[at] ^ difference,
                  [&](unsigned cell) { block[cell][at % kInBlock / 64] ^= std::uint64_t{1} << at % 64; });
    sets_[at] = difference;
}

CellSet Differences::common_to_unmet(CellSet clues, CellSet among) const {
    return SUDOKUGEN_DISPATCH(digging, intersect_unmet)(blocks_, sets_.data(), clues, among);
}

CellSet Differences::needed(CellSet clues, CellSet among) const {
    return SUDOKUGEN_DISPATCH(digging, find_needed)(blocks_, clues, among);
}

}  // namespace sudokugen::detail::extreme
#endif
