// The part of the Assembler that finds out which grids are the solutions of those before them.
#include <algorithm>
#include <cstring>

#include "core/model/clues.hpp"
#include "storage/import/assembler.hpp"
#include "storage/import/limits.hpp"

namespace sudokugen::detail {
namespace {

using Pairs = EntrySpec::Pairs;

/// Whether the second is the first's solution. One typing error is allowed if the clues are too many for
/// chance.
bool solves(GridView second, GridView first) {
    const std::size_t cells = first.shape().cells();
    const std::size_t clues = count_clues(first);
    const std::size_t blanks = cells - count_clues(second);
    const std::size_t allowed = clues >= first.shape().side() ? kTypo : 0;
    return clues + blanks < cells && blanks <= allowed &&
           std::max(blanks, count_mismatches(second, first)) <= allowed;
}

/// Whether half of the first grids are in pairs.
bool has_pairs(const Block& grids) {
    constexpr std::size_t kGridsLookedAt = 64;
    const std::size_t count = std::min(grids.count, kGridsLookedAt);
    std::size_t pairs = 0;
    for (std::size_t i = 1; i < count; ++i) pairs += solves(grids[i], grids[i - 1]) ? 1 : 0;
    return pairs > 0 && 4 * pairs >= count;
}

/// The same for our raw files, where every second grid is a solution, or all blanks for want of one.
bool has_strict_pairs(const Block& grids, bool expects_puzzles) {
    std::size_t pairs = 0;
    std::size_t missing = 0;
    bool has_puzzle = expects_puzzles && grids.shape.side() > 1;
    for (std::size_t i = 1; i < grids.count; i += 2) {
        missing += count_clues(grids[i]) == 0 ? 1 : 0;
        pairs += !has_blanks(grids[i]) && count_mismatches(grids[i], grids[i - 1]) == 0 ? 1 : 0;
        has_puzzle = has_puzzle || has_blanks(grids[i - 1]);
    }
    return has_puzzle && pairs > 0 && 4 * (pairs + missing) > grids.count;
}

}  // namespace

/// False if that must wait for a second grid.
bool Assembler::settle_pairs() {
    const Block& grids = unpaired_;
    const bool is_open = pairs_ == Pairs::by_content || pairs_ == Pairs::strictly_or_never;
    if (!is_open || grids.count == 0) return true;
    const bool is_alone = grids.count == 1 && grids.notes.empty() && !has_ended_;
    if (is_alone && (spec_.has_puzzles || has_blanks(grids[0]))) return false;
    if (pairs_ == Pairs::strictly_or_never && has_strict_pairs(grids, spec_.has_puzzles)) {
        pairs_ = Pairs::strictly;
    } else {
        pairs_ = has_pairs(grids) ? Pairs::always : Pairs::never;
    }
    return true;
}

/// Makes records of grids that have no damage between them. Returns the first that is left, which is a last
/// puzzle if its solution may still come.
std::size_t Assembler::add_pairs(std::size_t begin, std::size_t end, bool may_go_on) {
    const Block& grids = unpaired_;
    const bool is_strict = pairs_ == Pairs::strictly;
    while (begin < end) {
        const std::size_t next = begin + 1;
        const bool is_puzzle = is_strict || has_blanks(grids[begin]);
        if (is_puzzle && next == end && may_go_on) break;
        const bool has_solution =
            is_puzzle && next < end &&
            (is_strict || !has_blanks(grids[next]) || solves(grids[next], grids[begin]));
        if (!spec_.has_puzzles) {
            ready_.append(grids, has_solution ? next : begin, 1);
            contents_.has_unread_puzzles |= has_solution;
        } else if (has_solution) {
            ready_.append(grids, begin, 1);
            ready_.grids.append(grids[next].bytes());
        } else {
            ready_.append(grids, begin, 1);
            std::memset(ready_.grids.extend(grids.entry_bytes), 0, grids.entry_bytes);
        }
        begin = has_solution ? next + 1 : next;
    }
    return begin;
}

/// What must wait for its successor stays in `unpaired_`.
void Assembler::pair_up() {
    if (!settle_pairs()) return;
    Block& grids = unpaired_;
    if (pairs_ != Pairs::always && pairs_ != Pairs::strictly) return ready_.absorb(grids);

    const bool ends_in_damage = !grids.notes.empty() && grids.notes.back().before == grids.count;
    std::size_t done = 0;
    const auto on_grids = [&](std::size_t begin, std::size_t end) {
        done = add_pairs(begin, end, end == grids.count && !ends_in_damage && !has_ended_);
    };
    grids.walk(on_grids, [&](const Note& damage) { ready_.add(damage); });
    grids.notes.clear();
    grids.drop_front(done);
}

}  // namespace sudokugen::detail
