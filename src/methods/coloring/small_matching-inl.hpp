// Edge colouring in vector registers, with lookups only: a vector cannot scatter.

// Highway compiles this header once for each target, so the guard toggles.
#if defined(SUDOKUGEN_COLORING_SMALL_MATCHING_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SUDOKUGEN_COLORING_SMALL_MATCHING_INL
#undef SUDOKUGEN_COLORING_SMALL_MATCHING_INL
#else
#define SUDOKUGEN_COLORING_SMALL_MATCHING_INL
#endif

#include <span>

#include "methods/coloring/lines.hpp"
#include "random/stream.hpp"
#include "simd/byte_rows-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::coloring::HWY_NAMESPACE {

using detail::HWY_NAMESPACE::ByteRows;

/// Regular bipartite graphs of vertices against digits, each in `degree` lines of both arrays.
/// `edges[k][v]` is a digit of vertex v, and `holders[j][d]` a vertex that has digit d.
/// Each padding byte holds its own position.
///
/// Colouring reorders each vertex's digits until every line of `edges` is a permutation. For one line at
/// a time, each vertex claims the digit that it has there. A newcomer wins a digit, and whoever is left
/// without one moves to a free digit if it has one, or else to another: all augmenting walks at once.
/// It reorders each digit's holders too, so that line k of `holders` ends as the inverse of that of `edges`.
template <std::size_t kWidth>
class SmallMatcher {
public:
    static void colour(Line* edges, Line* holders, std::size_t graphs, std::size_t degree) {
        for (std::size_t line = 0; line + 1 < degree; ++line) {
            Walks all[kMostWalks];
            std::uint8_t active[kMostWalks];
            std::size_t count = 0;
            for (std::size_t graph = 0; graph < graphs; ++graph) {
                for (std::size_t at = 0; at < kLineBytes; at += Rows::kSize, ++count) {
                    all[count].claims = edges[graph * degree + line].data() + at;
                    all[count].holders = holders[graph * degree + line].data() + at;
                    all[count].owners = Rows::all(kNobody);
                    all[count].settled = Rows::all(0);
                    active[count] = static_cast<std::uint8_t>(count);
                }
            }
            const std::size_t others = degree - line - 1;
            const std::span<const Walks> started(all, count);
            for (std::uint64_t round = 1; count > 0; ++round) {
                // The same for every grid, so that no grid depends on those beside it.
                const std::size_t forced = multiply_high(mix(round), others);
                std::size_t still = 0;
                for (std::size_t i = 0; i < count; ++i) {
                    active[still] = active[i];
                    still += step(all[active[i]], others, forced) ? 1 : 0;
                }
                count = still;
            }
            for (const Walks& walks : started) retire_owners(walks, others);
        }
    }

private:
    using Rows = ByteRows<kWidth>;

    static constexpr std::uint8_t kNobody = 255;
    static constexpr std::size_t kMostWalks = kWidth / 2 * (kLineBytes / Rows::kSize);

    struct Walks {
        HWY_INLINE Walks() {}  // Not defaulted, for the same reason as in ByteRows.

        Rows owners;   ///< By digit.
        Rows settled;  ///< By vertex: 255 if it has not moved since it last owned its digit.
        std::uint8_t* claims;
        std::uint8_t* holders;  ///< From this line on: the edges of earlier lines are out of play.
    };

    /// Moves each digit's owner to the front of its holders. The rest keep their order, which breaks ties;
    /// as the last of two newcomers wins, a vertex that is there twice gives up its first place.
    static HWY_INLINE void retire_owners(const Walks& walks, std::size_t others) {
        Rows carried = walks.owners;
        Rows passed = Rows::all(0);
        for (std::size_t j = 0; j <= others; ++j) {
            std::uint8_t* const place = walks.holders + j * kLineBytes;
            const Rows holder = Rows::load(place);
            (holder ^ (holder ^ carried).without(passed)).store(place);
            passed = passed | holder.equals(walks.owners);
            carried = holder;
        }
    }

    /// Gives the vertices that are `moving` their digits at `place`, and leaves their old claims there.
    static HWY_INLINE void exchange(Rows& claims, std::uint8_t* place, const Rows& moving) {
        const Rows digits = Rows::load(place);
        const Rows change = (claims ^ digits) & moving;
        claims = claims ^ change;
        (digits ^ change).store(place);
    }

    /// One round. False once every vertex owns its digit, after which a round changes nothing.
    static HWY_INLINE bool step(Walks& walks, std::size_t others, std::size_t forced) {
        const Rows positions = Rows::positions();
        std::uint8_t* const front = walks.claims;
        Rows claims = Rows::load(front);
        Rows owners = walks.owners;
        const Rows new_claims = claims | walks.settled;
        for (std::size_t j = 0; j <= others; ++j) {
            const Rows holder = Rows::load(walks.holders + j * kLineBytes);
            owners = new_claims[holder].if_equal(positions, holder, owners);
        }
        const Rows settled = owners[claims].equals(positions);
        walks.owners = owners;
        walks.settled = settled;

        const Rows free_digits = owners.equals(Rows::all(kNobody));
        const Rows losers = settled ^ Rows::all(255);
        Rows undecided = losers;
        std::size_t other = forced;
        for (std::size_t left = others - 1; left > 0; --left) {
            other = other + 1 == others ? 0 : other + 1;
            const Rows moving = undecided & free_digits[Rows::load(front + (other + 1) * kLineBytes)];
            exchange(claims, front + (other + 1) * kLineBytes, moving);
            undecided = undecided ^ moving;
        }
        exchange(claims, front + (forced + 1) * kLineBytes, undecided);
        claims.store(front);
        return !losers.is_zero();
    }
};

}  // namespace sudokugen::detail::coloring::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
