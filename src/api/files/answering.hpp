#pragma once

#include <optional>

#include "run/pipeline/early_end.hpp"
#include "run/pipeline/reading.hpp"
#include "sudokugen/rewriting.hpp"

namespace sudokugen::detail {

/// A file's puzzles, each with a solution and their count. If the run's time is up, the leading puzzles that
/// were done are passed on before it stops.
class Answering : public Feed {
public:
    /// What must be known of a puzzle: its count up to the limit, whether that is 1, or then also its grade.
    /// `SolveOptions::rate` adds the rating to that.
    enum class Need { count, uniqueness, grade };

    Answering(Reading& reading, const SolveOptions& what, Need need, Run& run);

    Contents contents() override;
    std::size_t slots() const override { return reading_.slots(); }
    /// With `SolveOptions::all`, `in_order` may still mark puzzles as undecided, so problems are told after
    /// it.
    void run(const Step& in_parallel, const Step& in_order) override;

    const SolveReport& report() const { return report_; }
    static void mark_undecided(Block& block, std::size_t entry);

private:
    /// How the work on a block has ended.
    struct Stop {
        EarlyEnd end;
        bool has_records = true;
        std::optional<Message> doubt{};  ///< About the file's own solutions.
    };

    Stop answer(Block& block) const;
    void count(const Block& block);

    Reading& reading_;
    const SolveOptions& what_;
    Need need_;
    Run& run_;
    SolveReport report_;
};

}  // namespace sudokugen::detail
