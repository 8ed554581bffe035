#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string_view>

#include "sudokugen/grid.hpp"
#include "sudokugen/run.hpp"

namespace sudokugen {

/// How grids are made. Packed files store these values, so they never change.
enum class Method {
    /// `exact` for boxes up to 3x3 and Latin squares up to side 7, and `coloring` for larger ones. `redraw`
    /// for the other variants.
    automatic,
    /// The paper's Algorithm 4.1, for square boxes. Biased. From n = 5 on it practically never
    /// finishes, and needs a timeout or a candidate budget.
    las_vegas,
    /// Every grid is exactly as likely as any other. For boxes 1x1, 2x2, 2x3, 2x4, 2x5, 3x3 and 3x4, and the
    /// same turned, for Latin squares up to side 10, and slowly for some small grids with diagonals or
    /// windows.
    exact,
    /// For any box of at least 2x2, and Latin squares; up to side 7 those are made by `exact` instead. Tests
    /// have found no bias, but uniformity is not proven.
    coloring,
    /// For diagonals, windows and jigsaws. Tests have found no bias, but uniformity is not proven.
    redraw,
};

/// The command's spelling: "auto", "las-vegas", "exact", "coloring" or "redraw".
std::string_view to_string(Method method);
Method parse_method(std::string_view name);

/// Everything that decides the grids: grid number i depends only on the recipe and on i.
struct Recipe {
    Shape shape{};
    /// \warning By default it is 0, while the command and Python take a fresh one. See `fresh_seed`.
    std::uint64_t seed = 0;
    Method method = Method::automatic;
    /// No two numbers give the same grid. Needs `exact`, and boxes up to 3x3.
    bool unique = false;
    /// The regions of every jigsaw. Without them, each grid gets its own.
    std::optional<Regions> regions{};

    bool operator==(const Recipe&) const = default;
};

/// One of `total` consecutive slices of nearly equal length. `index` counts from 0.
/// \warning In Python, a shard of an iterator is every `total`-th batch instead.
struct Shard {
    std::uint64_t index = 0;
    std::uint64_t total = 1;
};

/// The grids numbered `first` to `first + count − 1`.
struct Range {
    std::uint64_t first = 0;
    std::uint64_t count = 1;

    Range shard(Shard slice) const;

    bool operator==(const Range&) const = default;
};

/// A seed from the operating system.
std::uint64_t fresh_seed();

class Generator;

namespace detail {
class Sampler;
const Sampler& sampler_of(const Generator& generator);
}  // namespace detail

/// A numbered sequence of random grids. Immutable, cheap to copy and safe to share between threads.
class Generator {
public:
    /// Throws if the method does not cover the shape.
    explicit Generator(const Recipe& recipe);

    /// The recipe, with `automatic` replaced by the method that it stands for.
    const Recipe& recipe() const noexcept { return recipe_; }

    /// Checks the arguments as a call for these grids would, and throws the same errors. It makes no grid.
    void check(Range range, const RunOptions& options = {}) const;

    Grid grid(std::uint64_t index, const RunOptions& options = {}) const;

    /// Fills `cells` with whole grids from number `first` on.
    /// The cell type must fit the shape: one byte up to side 255, else two.
    Stats fill(std::uint64_t first, std::span<std::uint8_t> cells, const RunOptions& options = {}) const;
    Stats fill(std::uint64_t first, std::span<std::uint16_t> cells, const RunOptions& options = {}) const;

    /// Passes the grids to `consume` in order, one call at a time, in bounded memory.
    /// An exception from `consume` stops the run and reaches the caller.
    Stats stream(Range range, const std::function<void(const Batch&)>& consume,
                 const RunOptions& options = {}) const;

private:
    friend const detail::Sampler& detail::sampler_of(const Generator& generator);

    Recipe recipe_;
    std::shared_ptr<const detail::Sampler> sampler_;
};

}  // namespace sudokugen
