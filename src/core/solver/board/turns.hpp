#pragma once

#include <cstdint>

#include "base/support/watch.hpp"
#include "core/solver/board/board.hpp"
#include "core/solver/board/plain_search.hpp"
#include "core/solver/board/swaps.hpp"

namespace sudokugen::detail {

/// The engines remember each solution, to tell new ones from old. So past these many, plain search takes
/// over.
inline constexpr std::uint64_t kManySolutions = 64;

/// How much plain search may try for its next solution, before the engines take their turns.
using PatienceRule = PlainSearch::Patience (*)(Shape shape, bool has_solution);
PlainSearch::Patience patience_before_turns(Shape shape, bool has_solution);

/// What the engines tell of their solutions. Two of them may find the same one.
class Findings {
public:
    virtual ~Findings() = default;

    /// With this one, its engine has found `count` different ones. True if that is enough.
    virtual bool take(const Grid& solution, std::uint64_t count) = 0;
    /// Follows each engine's first solution, where the houses allow swaps. True if that is enough.
    virtual bool take(SwapFamily family) = 0;
};

/// Lets ejection search and clause learning take turns, until `findings` has enough. False if there are no
/// more before that: clause learning has then given all. The board must be sound and unsolved, with no single
/// left. `has_solution` says that plain search has found one.
bool take_turns(const Board& board, bool has_solution, Findings& findings, const Watch& watch);

}  // namespace sudokugen::detail
