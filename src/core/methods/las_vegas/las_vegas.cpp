// Serves rows, columns and boxes only.
#include <algorithm>
#include <cstdint>
#include <memory>

#include "base/support/fail.hpp"
#include "core/methods/las_vegas/any_order.hpp"
#include "core/methods/las_vegas/kernels.hpp"
#include "core/model/shapes.hpp"

namespace sudokugen::detail {
namespace {

/// n = 1 to 4, which always finish.
class LasVegasSampler : public Sampler {
public:
    explicit LasVegasSampler(const Recipe& recipe)
        : Sampler(recipe.shape), key_(key_for(recipe, Purpose::las_vegas)) {}

    void sample(Range range, std::uint8_t* cells, Supervisor& supervisor) const override {
        constexpr std::uint64_t kGridsBetweenReports = 256;
        for (std::uint64_t done = 0; done < range.count; done += kGridsBetweenReports) {
            const std::uint64_t count = std::min(kGridsBetweenReports, range.count - done);
            Tally tally;
            sample_some({range.first + done, count}, cells + done * shape().cells(), tally);
            supervisor.record(tally);
            supervisor.advance(static_cast<double>(count));
        }
    }

private:
    void sample_some(Range range, std::uint8_t* cells, Tally& tally) const {
        const unsigned order = shape().box_rows();
        if (order == 3) return order3::las_vegas_9x9(key_, range, cells, tally);
        for (std::uint64_t i = 0; i < range.count; ++i, cells += shape().cells()) {
            order == 4 ? las_vegas_16x16(Stream(key_, range.first + i), cells, tally)
                       : las_vegas_alone(order, key_, range.first + i, cells, tally);
        }
    }

    Key key_;
};

/// n ≥ 5, where the last layers practically never exist.
class StressSampler : public Sampler {
public:
    explicit StressSampler(const Recipe& recipe)
        : Sampler(recipe.shape), key_(key_for(recipe, Purpose::las_vegas)) {}

    void sample(Range range, std::uint8_t* cells, Supervisor& supervisor) const override {
        for (std::uint64_t i = 0; i < range.count; ++i) {
            las_vegas_together(shape().box_rows(), key_, range.first + i, cells + i * shape().grid_bytes(),
                               supervisor);
            supervisor.advance(1);
        }
    }

    void check(Range /*range*/, const RunOptions& options) const override {
        if (!options.timeout && !options.max_candidates) {
            fail_usage(
                "las-vegas practically never finishes for n >= 5, so it runs only as a stress test: give "
                "`RunOptions::timeout` or `RunOptions::max_candidates`, or use `Method::coloring` to get "
                "grids");
        }
    }

    std::size_t scratch_bytes(unsigned /*threads*/) const override { return shape().cells() / 8; }
    bool shares_every_grid() const override { return true; }

private:
    Key key_;
};

}  // namespace

std::unique_ptr<Sampler> make_las_vegas_sampler(const Recipe& recipe) {
    require_classic(recipe.shape, "las-vegas draws its layers box by box, so it is");
    if (!recipe.shape.is_square()) fail_usage("las-vegas needs square boxes, not {}", recipe.shape.name());
    if (recipe.shape.box_rows() <= 4) return std::make_unique<LasVegasSampler>(recipe);
    return std::make_unique<StressSampler>(recipe);
}

}  // namespace sudokugen::detail
