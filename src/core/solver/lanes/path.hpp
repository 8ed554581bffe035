#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "core/solver/lanes/lanes.hpp"

namespace sudokugen::detail {

/// The guesses that lead from a lane's puzzle to the branch that it is searching. A guess is open while its
/// alternative, any other digit in that cell, is still this lane's to search.
class Path {
public:
    struct alignas(8) Step {
        /// Made in place: a copy would have to wait for the three narrow stores.
        Step(std::uint16_t its_cell, Candidates its_kept, bool its_is_open)
            : cell(its_cell), kept(its_kept), is_open(its_is_open) {}

        std::uint16_t cell;
        Candidates kept;
        bool is_open;
    };

    std::size_t size() const { return steps_.size(); }
    void clear() { steps_.clear(); }
    void add(std::uint16_t cell, Candidates kept, bool is_open) { steps_.emplace_back(cell, kept, is_open); }

    void apply(unsigned lane, LaneBoard& board) const {
        for (const Step& step : steps_) board.cells[step.cell][lane] &= step.kept;
    }

    /// Goes to the alternative of the last open guess. False if there is none.
    bool backtrack() {
        while (!steps_.empty() && !steps_.back().is_open) steps_.pop_back();
        if (!steps_.empty()) take_last_alternative();
        return !steps_.empty();
    }

    /// Gives the alternative of the first open guess, the largest branch, to another path. False if there is
    /// none.
    bool share_with(Path& helper) {
        const auto branch =
            std::find_if(steps_.begin(), steps_.end(), [](const Step& step) { return step.is_open; });
        if (branch == steps_.end()) return false;
        branch->is_open = false;
        helper.steps_.assign(steps_.begin(), branch + 1);
        helper.take_last_alternative();
        return true;
    }

private:
    void take_last_alternative() {
        Step& step = steps_.back();
        step = {step.cell, static_cast<Candidates>(~step.kept), false};
    }

    std::vector<Step> steps_;
};

}  // namespace sudokugen::detail
