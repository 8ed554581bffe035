// The puzzle passed its test before the last cell was emptied. So it still has one solution unless there is
// one with another digit in that cell, and rules still solve it if they fill that cell. Fewer clues never
// pass where more fail, so an orbit can be tested a cell at a time.
#include "core/puzzles/lane_digging.hpp"

#include <array>
#include <cstdint>
#include <cstring>
#include <vector>

#include "core/puzzles/small_swaps.hpp"
#include "core/solver/lanes/deduction.hpp"
#include "core/solver/lanes/search.hpp"

namespace sudokugen::detail {
namespace {

class LaneDigger : public Asker {
public:
    LaneDigger(const Request& request, Test test, std::span<Attempt> attempts, const Report& report)
        : request_(request),
          report_(report),
          test_(test),
          tries_swaps_((!test || test >= Grade::hard) && !Houses(request.shape).has_others()),
          attempts_(attempts),
          orbits_(list_orbits(request)),
          cells_(list_cell_masks(request.shape)),
          digs_(kLanes, Dig(request.shape)) {}

    bool ask(unsigned lane, LaneBoard& puzzles, Question& question) override {
        if (!advance(lane, puzzles)) return false;
        question = {
            .known = digs_[lane].attempt->solution, .emptied_cell = digs_[lane].cell, .is_likely_easy = true};
        return true;
    }

    void answer(unsigned lane, Answer answer) override {
        digs_[lane].has_failed = test_ ? !answer.grade : answer.solutions > 0;
    }

private:
    struct Dig {
        explicit Dig(Shape shape) : swaps(shape) {}

        ClueMasks masks;
        SmallSwaps swaps;
        Attempt* attempt = nullptr;
        std::size_t next_orbit = 0;
        unsigned emptied = 0;  ///< Of that orbit's cells.
        std::uint16_t cell = 0;
        bool has_failed = false;
        bool follows_laxer = false;
        std::array<std::uint16_t, kLargestLaneSide * kLargestLaneSide> order{};
        std::array<std::uint8_t, kLargestLaneSide * kLargestLaneSide> laxer{};
    };

    /// Goes on to the next cell that needs a test. False if there is none in any attempt.
    bool advance(unsigned lane, LaneBoard& puzzles) {
        Dig& dig = digs_[lane];
        do {
            if (dig.has_failed) put_back(dig, lane, puzzles);
            while (dig.attempt == nullptr || !empty_until_test(dig, lane, puzzles)) {
                if (dig.attempt != nullptr) report_(*dig.attempt, 1);
                if (attempts_.empty()) return false;
                start(dig, attempts_.front());
                attempts_ = attempts_.subspan(1);
                load_puzzle(dig.attempt->solution, lane, puzzles);
            }
            dig.has_failed =
                tries_swaps_ &&
                dig.swaps.can_change(cells_[dig.cell], dig.attempt->solution[dig.cell] - 1U, dig.masks);
        } while (dig.has_failed);
        return true;
    }

    void start(Dig& dig, Attempt& attempt) const {
        dig.attempt = &attempt;
        dig.masks = {};
        if (tries_swaps_) dig.swaps.set_solution(cells_, attempt.solution);
        dig.next_orbit = dig.emptied = 0;
        draw_order(request_, attempt, std::span(dig.order).first(orbits_.size()));
        dig.follows_laxer = attempt.has_laxer_result;
        if (dig.follows_laxer) std::memcpy(dig.laxer.data(), attempt.puzzle, cells_.size());
        std::memcpy(attempt.puzzle, attempt.solution, request_.shape.grid_bytes());
        attempt.clues = cells_.size();
    }

    bool empty_until_test(Dig& dig, unsigned lane, LaneBoard& puzzles) const {
        // Locals, since a store to a cell could change anything else for all that the compiler knows.
        Attempt& attempt = *dig.attempt;
        const std::uint8_t* const solution = attempt.solution;
        std::uint8_t* const puzzle = attempt.puzzle;
        const std::span<const Orbit> orbits = orbits_;
        const CellMasks* const masks = cells_.data();
        Lanes* const cells = puzzles.cells.data();
        const Candidates all = puzzles.all_digits();
        const bool takes_naked = test_ != Grade::easy;
        std::uint64_t spare = attempt.clues - attempt.wanted_clues;
        unsigned emptied = dig.emptied;
        for (std::size_t next = dig.next_orbit; next < orbits.size(); ++next, emptied = 0) {
            const Orbit& orbit = orbits[dig.order[next]];
            const unsigned size = orbit.size;
            if (spare < size || (dig.follows_laxer && dig.laxer[orbit.cells[0]] != 0)) continue;
            while (emptied < size) {
                const std::uint32_t cell = orbit.cells[emptied++];
                const bool is_single = dig.masks.toggle(masks[cell], solution[cell] - 1U, takes_naked);
                puzzle[cell] = 0;
                cells[cell][lane] = all;
                if (is_single) continue;
                attempt.clues = attempt.wanted_clues + spare;
                dig.next_orbit = next;
                dig.emptied = emptied;
                dig.cell = static_cast<std::uint16_t>(cell);
                return true;
            }
            spare -= size;
        }
        attempt.clues = attempt.wanted_clues + spare;
        return false;
    }

    void put_back(Dig& dig, unsigned lane, LaneBoard& puzzles) const {
        for (const std::uint32_t cell :
             std::span(orbits_[dig.order[dig.next_orbit]].cells).first(dig.emptied)) {
            const std::uint8_t digit = dig.attempt->puzzle[cell] = dig.attempt->solution[cell];
            dig.masks.toggle(cells_[cell], digit - 1U);
            puzzles.cells[cell][lane] = candidate_of(digit);
        }
        ++dig.next_orbit;
        dig.emptied = 0;
        dig.has_failed = dig.follows_laxer = false;
    }

    const Request& request_;
    const Report& report_;
    Test test_;
    /// Singles get stuck so soon that a look for swaps costs as much as it saves. And a swap may break a
    /// diagonal, a window or a region.
    bool tries_swaps_;
    std::span<Attempt> attempts_;  ///< Those that have not started.
    std::vector<Orbit> orbits_;
    std::vector<CellMasks> cells_;
    std::vector<Dig> digs_;
};

}  // namespace

void dig_in_lanes(const Request& request, Test test, std::span<Attempt> attempts, const Watch& watch,
                  const Report& report) {
    LaneDigger digger(request, test, attempts, report);
    if (test) return deduce_lanes(request.shape, *test, digger, watch);
    search_lanes(request.shape, digger, watch);
}

}  // namespace sudokugen::detail
