// Serves rows, columns and boxes only.
#include <algorithm>
#include <cstdint>
#include <memory>

#include "base/support/fail.hpp"
#include "core/methods/coloring/plan.hpp"

namespace sudokugen::detail {
namespace coloring {
namespace {

struct ColoringKernel {
    void (*sample)(const Plan&, Range, std::uint8_t*, Supervisor&);
    std::size_t (*scratch_bytes)(Shape, unsigned threads) = nullptr;
};

ColoringKernel kernel_for(Shape shape) {
    if (shape.variant() == Variant::latin) {
        if (shape.side() <= kLargestSmallLatinSide) return {sample_small_latin};
        return {sample_large_latin, large_latin_scratch_bytes};
    }
    if (shape.side() <= kLargestSmallSide) return {sample_small};
    return {sample_large, large_scratch_bytes};
}

class ColoringSampler : public Sampler {
public:
    explicit ColoringSampler(const Plan& plan)
        : Sampler(plan.shape), plan_(plan), kernel_(kernel_for(plan.shape)) {}

    void sample(Range range, std::uint8_t* cells, Supervisor& supervisor) const override {
        kernel_.sample(plan_, range, cells, supervisor);
    }

    std::size_t scratch_bytes(unsigned threads) const override {
        return kernel_.scratch_bytes == nullptr ? 0 : kernel_.scratch_bytes(shape(), threads);
    }

private:
    Plan plan_;
    ColoringKernel kernel_;
};

unsigned sweeps_for_latin(unsigned side) {
    if (side < 12) return 5;
    return side < 64 ? 3 : 2;
}

}  // namespace

unsigned sweeps_for(Shape shape) {
    if (shape.variant() == Variant::latin) return sweeps_for_latin(shape.side());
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
    require_classic_or_latin(recipe.shape,
                             message("`Method::coloring` knows no other houses than boxes, so it is"));
    return coloring::make_sampler(recipe, coloring::sweeps_for(recipe.shape));
}

}  // namespace sudokugen::detail
