#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "base/support/watch.hpp"
#include "core/solver/board/board.hpp"

namespace sudokugen::detail {

/// About how many clauses the board's formula has. Its memory and its time grow with that.
std::uint64_t count_clauses(const Board& board);

/// Lists a board's solutions with Biere's SAT solver, CaDiCaL.
class ClauseLearning {
public:
    enum class Outcome { found, no_more, undecided };

    /// The board must be sound and unsolved, with no single left. It must stay as it is.
    ClauseLearning(const Board& board, const Watch& watch);
    ~ClauseLearning();

    /// Looks for a solution that it has not given before. It is `undecided` only if `conflicts` were too few.
    Outcome find_next(Grid& solution, std::optional<std::uint64_t> conflicts = {});

private:
    class Formula;

    template <class Work>
    auto guarded(Work work);

    std::unique_ptr<Formula> formula_;
};

}  // namespace sudokugen::detail
