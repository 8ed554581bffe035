#include "storage/formats/text/ranks.hpp"

#include <fmt/compile.h>

#include <algorithm>
#include <cstdint>

#include "base/support/fail.hpp"
#include "core/ranks/ranking.hpp"

namespace sudokugen::detail {
namespace {

class RankEncoder : public Encoder {
public:
    RankEncoder() : Encoder({Layer::solution}) {}

    bool needs_ranks() const override { return true; }
    bool needs_solutions() const override { return true; }

    void encode(const Piece& piece, Buffer& out) const override {
        auto* text = reinterpret_cast<char*>(out.extend(piece.ranks.size() * (kLongestRank + 1)));
        for (const Rank rank : piece.ranks) {
            // In two halves, since a division of 128 bits is slow. 10¹¹ is 2¹¹ · 5¹¹.
            const std::uint64_t high = static_cast<std::uint64_t>(rank >> 11) / 48'828'125;
            const std::uint64_t low = static_cast<std::uint64_t>(rank) - high * 100'000'000'000;
            if (high != 0) text = fmt::format_to(text, FMT_COMPILE("{}"), high);

            // A leading 1 pads the low half with zeros, and is then dropped.
            const fmt::format_int digits(high != 0 ? low + 100'000'000'000 : low);
            const std::size_t skipped = high != 0 ? 1 : 0;
            text = std::copy_n(digits.data() + skipped, digits.size() - skipped, text);
            *text++ = '\n';
        }
        out.cut_at(reinterpret_cast<std::uint8_t*>(text));
    }
};

}  // namespace

std::unique_ptr<Encoder> make_rank_encoder(const Contents& contents, const Spelling& /*spelling*/) {
    if (main_layer(contents.payload) == Layer::puzzle)
        fail_usage("the rank format holds complete grids, not puzzles");
    ranking_for(contents.shape);
    return std::make_unique<RankEncoder>();
}

}  // namespace sudokugen::detail
