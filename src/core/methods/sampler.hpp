#pragma once

#include <cstdint>
#include <memory>

#include "base/random/stream.hpp"
#include "base/support/watch.hpp"
#include "core/model/shapes.hpp"
#include "sudokugen/generator.hpp"
#include "sudokugen/rank.hpp"

namespace sudokugen::detail {

/// What `las-vegas` counts; see Stats.
struct Tally {
    std::uint64_t attempts = 0;
    std::uint64_t dead_ends = 0;
    std::uint64_t candidates = 0;
    unsigned deepest_layer = 0;
};

/// A sampler's line to whoever runs it. Any thread may call it.
class Supervisor : public Watch {
public:
    /// Adds to the grids done, perhaps a fraction of one. Throws if the run must stop.
    virtual void advance(double grids) = 0;
    /// Adds to the counts. Throws if they pass the candidate budget.
    virtual void record(const Tally& tally) = 0;
    virtual std::uint64_t candidates_left() const = 0;
    [[noreturn]] virtual void run_out_of_candidates() const = 0;
    /// Ends the run as a budget does.
    [[noreturn]] virtual void give_up(const Message& why) const = 0;
    /// Only a run's first warning counts.
    virtual void warn(const Message& warning) = 0;
};

/// One method for one shape and seed: numbers in, grids out.
class Sampler {
public:
    explicit Sampler(Shape shape) : shape_(shape) {}
    virtual ~Sampler() = default;

    Shape shape() const { return shape_; }

    /// Writes the grids of `range`, and nothing past them, and tells the supervisor of its progress.
    virtual void sample(Range range, std::uint8_t* cells, Supervisor& supervisor) const = 0;

    /// Writes the ranks of those grids, if the method has them for less than it costs to rank the grids.
    virtual bool draw_ranks(Range /*range*/, Rank* /*ranks*/) const { return false; }

    /// Throws unless these grids can be made with these options.
    virtual void check(Range /*range*/, const RunOptions& /*options*/) const {}
    /// Memory that one call of `sample` takes beside the grids.
    virtual std::size_t scratch_bytes(unsigned /*threads*/) const { return 0; }
    /// Whether all threads should work on one grid at a time, however small.
    virtual bool shares_every_grid() const { return false; }

private:
    Shape shape_;
};

inline Key key_for(const Recipe& recipe, Purpose purpose) {
    // The boxes tell classic grids from Latin squares. Any other variant goes into bits that they leave free.
    const Variant variant = recipe.shape.variant();
    const unsigned other = variant == base_of(variant) ? 0 : static_cast<unsigned>(variant) << 16;
    return {recipe.seed, purpose, recipe.shape.box_rows() + other, recipe.shape.box_cols()};
}

// Each throws a usage error if its method does not cover the recipe.
std::unique_ptr<Sampler> make_las_vegas_sampler(const Recipe& recipe);
std::unique_ptr<Sampler> make_exact_sampler(const Recipe& recipe);
std::unique_ptr<Sampler> make_coloring_sampler(const Recipe& recipe);
std::unique_ptr<Sampler> make_redraw_sampler(const Recipe& recipe);

}  // namespace sudokugen::detail
