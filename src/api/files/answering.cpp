#include "api/files/answering.hpp"

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <cstring>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "base/support/deadline.hpp"
#include "base/support/fail.hpp"
#include "base/support/parallel.hpp"
#include "core/model/clues.hpp"
#include "core/rating/rater.hpp"
#include "core/solver/lanes/lanes.hpp"
#include "core/solver/solver.hpp"
#include "run/pipeline/other_rules.hpp"
#include "run/pipeline/problems.hpp"

namespace sudokugen::detail {
namespace {

/// Gives each record that could not be read a blank one in its place, so that the output stays in step with
/// the input.
void make_room_for_damage(Block& block) {
    Block filled;
    filled.reset(block.shape, block.entry_bytes);
    filled.position = block.position;
    auto fault = block.faults.begin();
    const auto keep = [&](std::size_t begin, std::size_t end) {
        for (; fault != block.faults.end() && fault->entry < end; ++fault)
            filled.faults.push_back({filled.count + fault->entry - begin, fault->what});
        filled.append(block, begin, end - begin);
    };
    block.walk(keep, [&](const Note& damage) {
        if (damage.grids == 0) return filled.add(damage);
        for (std::uint64_t i = 0; i < damage.grids; ++i) {
            for (Buffer* const cells : {&filled.puzzles, &filled.grids})
                std::memset(cells->extend(block.entry_bytes), 0, block.entry_bytes);
            if (damage.line != 0) filled.lines.push_back(damage.line);
            filled.facts.push_back({.is_unreadable = true});
            filled.faults.push_back({filled.count++, damage.what});
        }
    });
    std::swap(block, filled);
}

/// Looks for a solution in the file that is not the one that was found.
std::optional<Message> compare_solutions(const Block& block, const Buffer& theirs, bool may_have_several) {
    if (theirs.size() == 0) return std::nullopt;
    RecordSpan records = block.records();
    records.grids = theirs.data();
    for (std::size_t i = 0; i < block.count; ++i) {
        const Facts& facts = block.facts[i];
        const std::size_t at = i * block.entry_bytes;
        if (!records.has_solution(i) || facts.is_undecided ||
            std::memcmp(theirs.data() + at, block.grids.data() + at, block.entry_bytes) == 0)
            continue;
        if (!may_have_several || !is_valid(records.view(Layer::solution, i)))
            return question_other_solution(records, i);
        return advise_stricter_variant(records);
    }
    return std::nullopt;
}

/// What a lower limit would do for a puzzle that has taken too long.
std::string_view advice_for(Answering::Need need) {
    if (need == Answering::Need::uniqueness) return {};
    return need == Answering::Need::grade ? "would give one, in a format that shows no grade"
                                          : "would give one";
}

/// Counts, grades and rates the puzzles of one block.
class BlockSolver {
public:
    BlockSolver(Block& block, std::uint64_t limit, Answering::Need need, bool rates)
        : shape_(block.shape),
          limit_(need == Answering::Need::count ? limit : std::max<std::uint64_t>(limit, 2)),
          grades_(need == Answering::Need::grade),
          rates_(rates),
          advice_(advice_for(need)),
          tasks_(tasks_for({shape_, 0, block.puzzles.bytes()}, block.grids.extend(block.puzzles.size()))),
          is_undecided_(tasks_.size()) {}

    const Task& task(std::size_t i) const { return tasks_[i]; }
    bool is_undecided(std::size_t i) const { return is_undecided_[i] != 0; }

    void solve(std::optional<Seconds> time_each, const Watch& watch) {
        // Small puzzles are much quicker together, and a whole block seldom takes as long as one puzzle may.
        const bool tries_all = !time_each || shape_.side() <= kLargestLaneSide;
        if (tries_all &&
            finishes_within(time_each, watch, [&](const Watch& timed) { settle(tasks_, timed); }))
            return;
        parallel_each(tasks_.size(), [&](std::size_t i) {
            const auto settle_one = [&](const Watch& timed) { settle({&tasks_[i], 1}, timed); };
            is_undecided_[i] = finishes_within(time_each, watch, settle_one) ? 0 : 1;
        });
    }

    /// After a stop: how many leading puzzles are done, once those that were only counted have their grades.
    std::size_t finish_leading(const Watch& overtime) {
        const auto start = std::chrono::steady_clock::now();
        std::size_t leading = 0;
        while (leading < tasks_.size() && (tasks_[leading].is_counted || is_undecided(leading))) ++leading;
        const std::size_t step = shape_.side() <= kLargestLaneSide ? leading : 1;
        for (std::size_t done = 0; grades_ && done < leading; done += step) {
            if (step == 1 && is_undecided(done)) continue;
            const auto grade = [&](const Watch& timed) {
                judge(std::span(tasks_).subspan(done, step), timed);
            };
            if (!finishes_within(kOvertime / 2 - (std::chrono::steady_clock::now() - start), overtime, grade))
                return done;
        }
        return leading;
    }

private:
    void settle(std::span<Task> tasks, const Watch& watch) const {
        solve_tasks(shape_, tasks, limit_, watch, advice_);
        if (grades_) judge(tasks, watch);
    }

    void judge(std::span<Task> tasks, const Watch& watch) const {
        rates_ ? rate_tasks(shape_, tasks, watch) : grade_tasks(shape_, tasks, watch);
    }

    Shape shape_;
    std::uint64_t limit_;
    bool grades_;
    bool rates_;
    std::string_view advice_;
    std::vector<Task> tasks_;
    std::vector<std::uint8_t> is_undecided_;
};

}  // namespace

Answering::Answering(Reading& reading, const SolveOptions& what, Need need, Run& run)
    : reading_(reading), what_(what), need_(need), run_(run) {
    run.allow_overtime();
}

Contents Answering::contents() {
    Contents contents = reading_.contents();
    contents.payload = Payload::answers;
    contents.has_ratings = what_.rate;
    contents.recipe.reset();
    return contents;
}

void Answering::mark_undecided(Block& block, std::size_t entry) {
    block.facts[entry] = {.is_undecided = true};
    std::memset(block.grids.data() + entry * block.entry_bytes, 0, block.entry_bytes);
    block.add_fault(entry, message("undecided: `SolveOptions::timeout_each` ran out"));
}

Answering::Stop Answering::answer(Block& block) const {
    // Our own tables state their clues, and their puzzles may have several solutions by design.
    const bool may_have_several = !block.facts.empty() && block.facts[0].clues;
    const Buffer theirs = std::exchange(block.grids, {});
    block.facts.clear();
    // To list a puzzle's solutions, it is enough to know here that there are several.
    const std::uint64_t limit = what_.all ? std::min<std::uint64_t>(what_.limit, 2) : what_.limit;
    BlockSolver solver(block, limit, need_, what_.rate);
    Stop stop{EarlyEnd::of(EarlyEnd::On::budget, [&] {
        run_.punctual().check();
        solver.solve(what_.timeout_each, run_.punctual());
    })};
    if (stop.end) {
        const std::size_t done = solver.finish_leading(run_);
        stop.has_records = done > 0;
        if (done == 0) return stop;
        std::erase_if(block.notes, [&](const Note& note) { return note.before > done; });
        block.drop_back(block.count - done);
    }
    for (std::size_t i = 0; i < block.count; ++i) {
        const Task& task = solver.task(i);
        block.facts.push_back(
            {.grade = task.grade, .solutions = std::min(task.solutions, limit), .rating = task.rating});
        if (solver.is_undecided(i)) {
            mark_undecided(block, i);
        } else if (task.solutions == 0) {
            block.faults.push_back({i, find_clash(block[i]).value_or("the puzzle has no solution")});
        }
    }
    stop.doubt = compare_solutions(block, theirs, may_have_several || reading_.has_digging());
    if (!block.notes.empty()) make_room_for_damage(block);
    return stop;
}

void Answering::count(const Block& block) {
    reading_.for_each_problem(block, [&](const Problem& problem, std::uint64_t puzzles) {
        if (puzzles == 0) fail_data("{}", message_of(problem));
        if (what_.on_problem) what_.on_problem(problem);
    });
    for (const Facts& facts : block.facts) {
        if (facts.is_undecided) {
            ++report_.undecided;
            continue;
        }
        const std::uint64_t solutions = facts.solutions.value_or(0);
        ++(solutions == 0 ? report_.none : solutions == 1 ? report_.one : report_.several);
        report_.unreadable += facts.is_unreadable ? 1 : 0;
    }
}

void Answering::run(const Step& in_parallel, const Step& in_order) {
    std::vector<Stop> stops(slots());
    const auto solve = [&](Block& block, std::size_t slot) {
        stops[slot] = answer(block);
        if (stops[slot].has_records && in_parallel) in_parallel(block, slot);
    };
    const auto deliver = [&](Block& block, std::size_t slot) {
        if (!what_.all) count(block);
        // Listing can leave a puzzle undecided, so there the problems are known only afterwards.
        const EarlyEnd end = EarlyEnd::of(EarlyEnd::On::budget_or_cancel, [&] {
            if (in_order) in_order(block, slot);
        });
        if (what_.all) count(block);
        end.pass_on();
    };
    reading_.run(solve, [&](Block& block, std::size_t slot) {
        if (stops[slot].doubt) reading_.doubt(*stops[slot].doubt);
        if (stops[slot].has_records) deliver(block, slot);
        stops[slot].end.pass_on();
    });
}

}  // namespace sudokugen::detail
