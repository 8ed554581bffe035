#include "run/pipeline/problems.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "base/support/message.hpp"
#include "core/model/clues.hpp"
#include "core/model/validity.hpp"
#include "run/pipeline/other_rules.hpp"

namespace sudokugen {

std::string to_string(const Problem& problem) {
    const std::string line = problem.line != 0 ? fmt::format(":{}", problem.line) : "";
    const std::string grid = problem.grid != 0 ? fmt::format("grid {}: ", problem.grid) : "";
    return fmt::format("{}{}: {}{}", problem.file, line, grid, problem.what);
}

namespace detail {
namespace {

Message describe_invalid(GridView grid) {
    const std::string fault = find_fault(grid).value_or("");
    return fault.ends_with("blank") ? message("{}; for puzzles, use `ReadOptions::puzzles`", fault) : fault;
}

std::optional<std::string> find_puzzle_fault(const RecordSpan& records, std::size_t i) {
    const GridView puzzle = records.view(Layer::puzzle, i);
    if (records.grids == nullptr) return find_clash(puzzle);
    const GridView solution = records.view(Layer::solution, i);
    const bool shares_regions = std::ranges::equal(regions_of(solution), regions_of(puzzle));
    if (shares_regions && is_valid(solution) && count_mismatches(solution, puzzle) == 0) return std::nullopt;
    if (auto clash = find_clash(puzzle); clash || count_clues(solution) == 0) return clash;
    if (!shares_regions) return "the solution has other regions than the puzzle";
    if (const auto fault = find_fault(solution)) return "in the solution, " + *fault;
    return find_mismatch(solution, puzzle);
}

Message with_advice_on_maps(const Message& fault, GridView grid) {
    if (!is_map_of_regions(grid)) return fault;
    return message(
        "{}; it is a map of regions, so for a jigsaw give it with `ReadOptions::regions`, apart from the "
        "puzzle",
        fault);
}

}  // namespace

Message message_of(const Problem& problem) {
    const std::string place = to_string(Problem{problem.file, problem.line, problem.grid, ""});
    return message("{}{}", place, Message(problem.what, problem.mentions));
}

void find_faults(Block& block) {
    const RecordSpan records = block.records();
    for (std::size_t i = 0; i < block.count; ++i) {
        if (records.puzzles != nullptr) {
            if (auto fault = find_puzzle_fault(records, i)) block.faults.push_back({i, std::move(*fault)});
            continue;
        }
        i += count_leading_valid(records.slice(i, block.count - i).batch(Layer::solution));
        if (i < block.count) block.faults.push_back({i, describe_invalid(block[i])});
    }
}

void for_each_problem(const Block& block, const std::string& file,
                      const std::function<void(const Problem&, std::uint64_t)>& tell) {
    std::uint64_t before = block.position;
    auto fault = block.faults.begin();
    const auto tell_of = [&](std::uint64_t line, std::uint64_t grid, const Message& what,
                             std::uint64_t grids) {
        tell({file, line, grid, what.text, {}, what.mentions}, grids);
    };
    const auto tell_faults = [&](std::size_t /*begin*/, std::size_t end) {
        for (; fault != block.faults.end() && fault->entry < end; ++fault) {
            tell_of(block.line_of(fault->entry), before + fault->entry + 1,
                    with_advice_on_maps(fault->what, block[fault->entry]), 1);
        }
    };
    block.walk(tell_faults, [&](const Note& damage) {
        tell_of(damage.line, damage.grids > 0 ? before + damage.before + 1 : 0, damage.what, damage.grids);
        before += damage.grids;
    });
}

}  // namespace detail
}  // namespace sudokugen
