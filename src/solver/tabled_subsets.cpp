// A bit stands for each pair and triple of digits. For each, count the cells of a house whose candidates lie
// within it, and those that meet it. With k digits:
//
//     k cells within, and more that meet it     naked: the others lose its digits
//     k cells meet it, and fewer are within     hidden: those cells lose all other digits
#include "solver/tabled_subsets.hpp"

namespace sudokugen::detail {
namespace {

using Subsets [[gnu::vector_size(16)]] = std::uint64_t;

struct SubsetTables {
    struct Entry {
        Subsets within;
        Subsets meets;
    };

    std::array<Entry, 1 << kLargestTabledSide> by_candidates{};
    std::array<Candidates, 128> digits{};
    Subsets pairs{};
    std::array<Subsets, kLargestTabledSide + 1> by_side{};  ///< Those that have only its digits.

    SubsetTables() {
        unsigned count = 0;
        for (unsigned subset = 0; subset < by_candidates.size(); ++subset) {
            if (std::popcount(subset) != 2 && std::popcount(subset) != 3) continue;
            Subsets bit{};
            bit[count / 64] = std::uint64_t{1} << count % 64;
            digits[count++] = static_cast<Candidates>(subset);
            if (std::popcount(subset) == 2) pairs |= bit;
            for (unsigned side = std::bit_width(subset); side < by_side.size(); ++side) by_side[side] |= bit;
            for (unsigned candidates = 0; candidates < by_candidates.size(); ++candidates) {
                if ((candidates & ~subset) == 0) by_candidates[candidates].within |= bit;
                if ((candidates & subset) != 0) by_candidates[candidates].meets |= bit;
            }
        }
    }
};

}  // namespace

bool apply_tabled_subsets(std::span<const std::uint16_t> houses, unsigned side, std::span<Candidates> cells) {
    static const SubsetTables tables;
    bool changed = false;
    for (; !houses.empty(); houses = houses.subspan(side)) {
        // Entry k has the subsets for which more than k cells do so.
        Subsets within[3] = {};
        Subsets meets[4] = {};
        for (const std::uint16_t cell : houses.first(side)) {
            const SubsetTables::Entry& entry = tables.by_candidates[cells[cell]];
            for (std::size_t k = 2; k > 0; --k) within[k] |= within[k - 1] & entry.within;
            for (std::size_t k = 3; k > 0; --k) meets[k] |= meets[k - 1] & entry.meets;
            within[0] |= entry.within;
            meets[0] |= entry.meets;
        }
        const Subsets is_full = (within[1] & tables.pairs) | within[2];
        const Subsets is_spread = (meets[2] & tables.pairs) | meets[3];
        const Subsets useful = ~(is_full ^ is_spread) & tables.by_side[side];
        for (unsigned half = 0; half < 2; ++half) {
            for (std::uint64_t rest = useful[half]; rest != 0; rest &= rest - 1) {
                const Candidates digits = tables.digits[64 * half + std::countr_zero(rest)];
                const bool is_naked = (is_full[half] & rest & -rest) != 0;
                for (const std::uint16_t cell : houses.first(side)) {
                    const auto inside = static_cast<Candidates>(cells[cell] & digits);
                    if (inside != 0 && inside != cells[cell])
                        cells[cell] = is_naked ? cells[cell] ^ inside : inside;
                }
                changed = true;
            }
        }
    }
    return changed;
}

}  // namespace sudokugen::detail
