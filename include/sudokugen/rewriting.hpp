// From one file to another: converted, solved, in canonical form or shuffled.
#pragma once

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>

#include "sudokugen/reading.hpp"
#include "sudokugen/symmetry.hpp"
#include "sudokugen/writing.hpp"

namespace sudokugen {

/// Rewrites a file's grids, streaming. Throws at the first one that is invalid.
Stats convert(const std::filesystem::path& path, const Output& output, const ReadOptions& known = {},
              const RunOptions& options = {});

struct SolveOptions {
    /// Puzzles are read whether or not `ReadOptions::puzzles` is set.
    ReadOptions read{};
    /// Solutions are counted up to this.
    std::uint64_t limit = 2;
    /// Gets each puzzle that has no solution, is undecided or cannot be read, in order, one call at a time.
    std::function<void(const Problem&)> on_problem{};
    /// Write every solution up to the limit, as a grid whose `index` is its puzzle's number.
    bool all = false;
    /// A puzzle that takes longer is left undecided, and the others go on.
    std::optional<std::chrono::duration<double>> timeout_each{};
    /// Add the column `rating`. The format must be a table, and is `csv` by default.
    bool rate = false;
};

struct SolveReport {
    Stats stats;
    // How many puzzles have that many solutions, counted up to the limit.
    std::uint64_t none = 0;
    std::uint64_t one = 0;
    std::uint64_t several = 0;
    /// How many of `none` could not be read.
    std::uint64_t unreadable = 0;
    /// Those that `timeout_each` stopped. They are in none of the other counts.
    std::uint64_t undecided = 0;
};

/// Writes a solution for each of a file's puzzles, in order, and all blanks where there is none. When the
/// run's time is up, standard output has the leading puzzles that were done.
SolveReport solve_file(const std::filesystem::path& path, const Output& output, const SolveOptions& what = {},
                       const RunOptions& options = {});

struct CanonicalOptions {
    ReadOptions read{};
    /// Write each form only the first time that it comes. That takes up to 32 bytes of memory for each.
    bool distinct = false;
};

/// Writes the `canonical` form of each of a file's grids, or of each puzzle with its solution. Throws at the
/// first one that has none.
Stats canonical_file(const std::filesystem::path& path, const Output& output,
                     const CanonicalOptions& what = {}, const RunOptions& options = {});

/// Writes the copies that `shuffle` gives of a file's grids or puzzles, numbered from 0, and any solutions.
Stats shuffle_file(const std::filesystem::path& path, const Output& output, const Shuffling& shuffling,
                   const ReadOptions& known = {}, const RunOptions& options = {});

}  // namespace sudokugen
