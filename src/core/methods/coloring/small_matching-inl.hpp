// Edge colouring in vector registers, with lookups only: a vector cannot scatter.

// Highway compiles this header once for each target, so the guard toggles.
#if defined(SUDOKUGEN_COLORING_SMALL_MATCHING_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SUDOKUGEN_COLORING_SMALL_MATCHING_INL
#undef SUDOKUGEN_COLORING_SMALL_MATCHING_INL
#else
#define SUDOKUGEN_COLORING_SMALL_MATCHING_INL
#endif

#include <bit>
#include <cstdint>
#include <span>

#include "base/random/stream.hpp"
#include "base/simd/byte_rows-inl.hpp"
#include "core/methods/coloring/lines.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::coloring::HWY_NAMESPACE {

using detail::HWY_NAMESPACE::ByteRows;
using detail::HWY_NAMESPACE::kHasByteLookup;
using detail::HWY_NAMESPACE::kHasWideLookup;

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
    static HWY_NOINLINE void colour(Line* edges, Line* holders, std::size_t graphs, std::size_t degree) {
        for (std::size_t line = 0; line + 1 < degree; ++line) {
            Walks all[kMostWalks];
            std::size_t count = 0;
            for (std::size_t graph = 0; graph < graphs; ++graph) {
                for (std::size_t at = 0; at < kLineBytes; at += Rows::kSize, ++count) {
                    all[count].claims = edges[graph * degree + line].data() + at;
                    all[count].holders = holders[graph * degree + line].data() + at;
                    Rows::all(kNobody).store(all[count].owners);
                    Rows::all(0).store(all[count].settled);
                }
            }
            const std::span<Walks> started(all, count);
            const std::size_t others = degree - line - 1;
            // The last lines take the most rounds, and their loops are short enough to be worth unrolling.
            if (kUnrolls && others == 1) {
                run_rounds(started, 1);
            } else if (kUnrolls && others == 2) {
                run_rounds(started, 2);
            } else if (kUnrolls && others == 3) {
                run_rounds(started, 3);
            } else {
                run_rounds(started, others);
            }
            if constexpr (kWalksAlone) {
                for (Walks& walks : started) finish_alone(walks, others);
            }
            for (const Walks& walks : started) retire_owners(walks, others);
        }
    }

private:
    using Rows = ByteRows<kWidth>;

    static constexpr std::uint8_t kNobody = 255;
    static constexpr std::size_t kMostWalks = kWidth / 2 * (kLineBytes / Rows::kSize);

    /// Most rounds have a single walk left in a grid. Where lookups are dear, scalar code takes over then.
    static constexpr bool kWalksAlone = kWidth == 16 ? !kHasByteLookup : !kHasWideLookup;
    static constexpr bool kUnrolls = kHasByteLookup && Rows::kParts == 1;
    static constexpr std::uint64_t kRowBits = ~std::uint64_t{0} >> (64 - kWidth);

    struct alignas(Rows::kSize) Walks {
        std::uint8_t owners[Rows::kSize];  ///< By digit.
        std::uint8_t
            settled[Rows::kSize];  ///< By vertex: 255 if it has not moved since it last owned its digit.
        std::uint64_t last_round;
        std::uint8_t* claims;
        std::uint8_t* holders;  ///< From this line on: the edges of earlier lines are out of play.
    };

    /// Where a vertex goes that has no free digit, counted from the line after the one being coloured.
    /// It is the same for every grid, so that no grid depends on those beside it.
    static HWY_INLINE std::size_t forced_line(std::uint64_t round, std::size_t others) {
        return multiply_high(mix(round), others);
    }

    static HWY_INLINE void run_rounds(std::span<Walks> all, std::size_t others) {
        Walks* active[kMostWalks];
        std::size_t count = 0;
        for (Walks& walks : all) active[count++] = &walks;
        for (std::uint64_t round = 1; count > 0; ++round) {
            const std::size_t forced = forced_line(round, others);
            std::size_t still = 0;
            for (Walks* const walks : std::span(active, count)) {
                active[still] = walks;
                still += step(*walks, others, round, forced) ? 1 : 0;
            }
            count = still;
        }
    }

    /// Moves each digit's owner to the front of its holders. The rest keep their order, which breaks ties;
    /// as the last of two newcomers wins, a vertex that is there twice gives up its first place.
    static HWY_INLINE void retire_owners(const Walks& walks, std::size_t others) {
        const Rows owners = Rows::load(walks.owners);
        Rows carried = owners;
        Rows passed = Rows::all(0);
        for (std::size_t j = 0; j <= others; ++j) {
            std::uint8_t* const place = walks.holders + j * kLineBytes;
            const Rows holder = Rows::load(place);
            (holder ^ (holder ^ carried).without(passed)).store(place);
            passed = passed | holder.equals(owners);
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

    /// One round. False once vectors have done their part; a round after the last move changes nothing.
    static HWY_INLINE bool step(Walks& walks, std::size_t others, std::uint64_t round, std::size_t forced) {
        const Rows positions = Rows::positions();
        std::uint8_t* const front = walks.claims;
        Rows claims = Rows::load(front);
        Rows owners = Rows::load(walks.owners);
        const Rows new_claims = claims | Rows::load(walks.settled);
        for (std::size_t j = 0; j <= others; ++j) {
            const Rows holder = Rows::load(walks.holders + j * kLineBytes);
            owners = new_claims[holder].if_equal(positions, holder, owners);
        }
        const Rows settled = owners[claims].equals(positions);
        owners.store(walks.owners);
        settled.store(walks.settled);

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
        if constexpr (!kWalksAlone) return !losers.is_zero();

        walks.last_round = round;
        const std::uint64_t walking = settled.where(0);
        std::uint64_t but_first = 0;
        for (std::size_t at = 0; at < Rows::kSize; at += kWidth) {
            const std::uint64_t in_row = walking >> at & kRowBits;
            but_first |= in_row & (in_row - 1);
        }
        return but_first != 0;
    }

    /// The remaining rounds, for rows with at most one walk, and so at most one free digit.
    static HWY_INLINE void finish_alone(Walks& walks, std::size_t others) {
        const std::uint64_t walking = Rows::load(walks.settled).where(0);
        const std::uint64_t free_digits = Rows::load(walks.owners).where(kNobody);
        for (std::size_t at = 0; at < Rows::kSize; at += kWidth) {
            if ((walking >> at & kRowBits) == 0) continue;
            std::uint8_t* const owners = walks.owners + at;
            std::uint8_t* const claims = walks.claims + at;
            const auto goal = static_cast<std::size_t>(std::countr_zero(free_digits >> at));
            std::uint64_t near_goal = 0;
            for (std::size_t j = 0; j <= others; ++j)
                near_goal |= std::uint64_t{1} << walks.holders[j * kLineBytes + at + goal];

            auto vertex = static_cast<std::uint8_t>(std::countr_zero(walking >> at));
            std::uint8_t digit = claims[vertex];
            for (std::uint64_t round = walks.last_round + 1; digit != goal; ++round) {
                std::swap(vertex, owners[digit]);
                std::uint8_t* const edges = claims + kLineBytes + vertex;
                std::size_t other = forced_line(round, others);
                if ((near_goal >> vertex & 1) != 0) [[unlikely]] {
                    do {
                        other = other + 1 == others ? 0 : other + 1;
                    } while (edges[other * kLineBytes] != goal);
                }
                std::swap(digit, edges[other * kLineBytes]);
                claims[vertex] = digit;
            }
            owners[goal] = vertex;
        }
    }
};

}  // namespace sudokugen::detail::coloring::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
