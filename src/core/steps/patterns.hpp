// The trials that people know by a name. Each shows that one of a few cells has some digit, which rules it
// out of any cell that shares a house with all of them. docs/steps.md draws them.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/steps/refutation.hpp"
#include "sudokugen/explain.hpp"

namespace sudokugen::detail {

/// As AllTrials counts it.
inline constexpr unsigned kDepthOfPatterns = 2;

struct NamedTrial {
    SolvingStep::Pattern pattern;
    Refutation refutation;
};

class Patterns {
public:
    explicit Patterns(const Board& board);

    /// Of those that rule out one of the candidates, the first in the order of `Pattern::Name`.
    std::optional<NamedTrial> find_simplest(std::span<const Candidate> failing);

private:
    using Name = SolvingStep::Pattern::Name;

    /// A choice with two candidates. The trial rules out the near one, which leaves the far one as a single.
    struct Link {
        Choice choice;
        Candidate near;
        Candidate far;
    };

    /// Their far ends are not set.
    struct Links {
        std::span<Link> in_lines, in_cells;
    };

    Links list_links();
    void join_lines(const Link& one, const Link& other);
    void join_cells(const Link& one, const Link& other);
    bool is_better(Name name) const { return !best_ || name < best_->pattern.name; }

    const Board& board_;
    Candidate tried_{};
    std::vector<Link> in_lines_;
    std::vector<Link> in_cells_;
    std::optional<NamedTrial> best_;
};

}  // namespace sudokugen::detail
