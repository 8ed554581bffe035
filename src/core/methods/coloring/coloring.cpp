// Serves rows, columns and boxes only.
#include <algorithm>
#include <cstdint>
#include <memory>

#include "base/support/fail.hpp"
#include "core/methods/coloring/plan.hpp"

namespace sudokugen::detail {
namespace coloring {
namespace {

class ColoringSampler : public Sampler {
public:
    explicit ColoringSampler(const Plan& plan) : Sampler(plan.shape), plan_(plan) {}

    void sample(Range range, std::uint8_t* cells, Supervisor& supervisor) const override {
        (is_small() ? sample_small : sample_large)(plan_, range, cells, supervisor);
    }

    std::size_t scratch_bytes(unsigned threads) const override {
        return is_small() ? 0 : large_scratch_bytes(shape(), threads);
    }

private:
    bool is_small() const { return shape().side() <= kLargestSmallSide; }

    Plan plan_;
};

}  // namespace

unsigned sweeps_for(Shape shape) {
    // The bias comes from the last pairs of rows and columns to be coloured, so it is the box's short side
    // that matters: the longer it is, the smaller their share.
    const unsigned narrow = std::min(shape.box_rows(), shape.box_cols());
    if (narrow == 2) return shape.side() <= 6 ? 20 : 12;
    if (narrow == 3) return 12;
    if (narrow < 6) return 8;
    if (narrow < 10) return 7;
    if (narrow < 16) return 5;
    return narrow < 32 ? 4 : 3;
}

std::unique_ptr<Sampler> make_sampler(const Recipe& recipe, unsigned sweeps) {
    if (recipe.shape.side() == 1) fail_usage("coloring needs boxes of at least 2x2");
    return std::make_unique<ColoringSampler>(Plan{recipe.shape, key_for(recipe, Purpose::coloring), sweeps});
}

}  // namespace coloring

std::unique_ptr<Sampler> make_coloring_sampler(const Recipe& recipe) {
    return coloring::make_sampler(recipe, coloring::sweeps_for(recipe.shape));
}

}  // namespace sudokugen::detail
