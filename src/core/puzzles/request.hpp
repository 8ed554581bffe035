#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "base/random/stream.hpp"
#include "core/methods/sampler.hpp"
#include "core/puzzles/orbits.hpp"

namespace sudokugen::detail {

/// Throws a usage error, with the reason, if the shape is known to have no such puzzles.
void check_digging(const Recipe& recipe, const Digging& digging);

/// Its `difficulty`, or `extreme` if no other grade has its ratings and the variant offers that grade.
std::optional<Grade> grade_asked_for(const Digging& digging, Shape shape);

/// Extreme 9×9 Sudoku puzzles are too rare to wait for, so a search of their own finds them.
inline bool is_found_by_search(const Digging& digging, Shape shape) {
    return grade_asked_for(digging, shape) == Grade::extreme && shape == Shape();
}

/// Everything that decides a puzzle, beside its solution and its number.
class Request {
public:
    Request(const Recipe& recipe, const Digging& its_digging);

    /// How many clues the puzzle must have; 0 for as few as its digging leaves.
    std::uint64_t clues_for(std::uint64_t index) const;
    Stream stream_for(std::uint64_t index, std::uint64_t attempt) const {
        return {order_key_, index, attempt};
    }
    /// The rules that must solve each puzzle, if having one solution is not enough.
    std::optional<Grade> rules() const;
    /// For balanced clues: the source of the grids that say where they stand.
    const Sampler& patterns() const { return sampler_of(patterns_.value()); }
    std::uint64_t attempts_on_each_grid() const { return digging.replace_after.value_or(UINT64_MAX); }
    /// How many attempts its grid still gets, that one included.
    std::uint64_t attempts_left_on_grid(std::uint64_t attempt) const {
        return attempts_on_each_grid() - attempt % attempts_on_each_grid();
    }
    /// The grid that takes over at that attempt.
    void draw_spare_grid(std::uint64_t index, std::uint64_t attempt, std::uint8_t* cells,
                         Supervisor& supervisor) const;
    bool admits(unsigned rating) const {
        return !digging.rating || (rating >= digging.rating->least && rating <= digging.rating->most);
    }
    /// Such as "hard puzzle with 24 clues".
    std::string describe(std::uint64_t clues) const;

    Shape shape;
    Digging digging;  ///< With the grade that its ratings imply.
    OrbitCounts orbits;

private:
    Key count_key_;
    Key order_key_;
    Key spare_key_;
    std::optional<Generator> patterns_;
    std::optional<Generator> spares_;
};

}  // namespace sudokugen::detail
