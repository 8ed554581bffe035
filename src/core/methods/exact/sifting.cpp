#include "core/methods/exact/sifting.hpp"

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "base/support/fail.hpp"
#include "base/support/parallel.hpp"
#include "core/methods/share.hpp"
#include "core/model/houses.hpp"

namespace sudokugen::detail {
namespace {

/// Up to it, at least one grid in about a million passes.
unsigned largest_sifted_side(Variant variant) {
    if (is_jigsaw(variant)) return 0;
    return variant == Variant::windows_diagonal ? 4 : variant == Variant::latin_diagonal ? 7 : 9;
}

class SiftingSampler : public Sampler {
public:
    explicit SiftingSampler(const Recipe& recipe)
        : Sampler(recipe.shape),
          key_(key_for(recipe, Purpose::exact)),
          houses_(Houses(shape()).list_cells(Houses(shape()).other_kinds())) {}

    void sample(Range range, std::uint8_t* cells, Supervisor& supervisor) const override {
        parallel_each(range.count, [&](std::size_t i) {
            sift(range.first + i, cells + i * shape().cells(), supervisor);
            supervisor.advance(1);
        });
    }

private:
    /// Each grid is the first that passes among those of a seed of its own.
    void sift(std::uint64_t index, std::uint8_t* cells, Supervisor& supervisor) const {
        const std::size_t at_once = shape().side() <= 5 ? 16 : 256;
        const std::size_t size = shape().cells();
        const auto source = make_exact_sampler(
            {shape().with_variant(base_of(shape().variant())), Stream(key_, index).next()});
        Share unseen(supervisor, 0);
        std::vector<std::uint8_t> grids(at_once * size);
        for (std::uint64_t first = 0;; first += at_once) {
            source->sample({first, at_once}, grids.data(), unseen);
            for (std::size_t at = 0; at < grids.size(); at += size) {
                if (passes(&grids[at])) return static_cast<void>(std::copy_n(&grids[at], size, cells));
            }
        }
    }

    bool passes(const std::uint8_t* grid) const {
        const unsigned side = shape().side();
        for (std::span<const std::uint16_t> rest = houses_; !rest.empty(); rest = rest.subspan(side)) {
            unsigned digits = 0;
            for (const std::uint16_t cell : rest.first(side)) digits |= 1U << grid[cell];
            if (digits != (2U << side) - 2) return false;
        }
        return true;
    }

    Key key_;
    std::vector<std::uint16_t> houses_;  ///< The cells of the diagonals and the windows.
};

}  // namespace

std::unique_ptr<Sampler> make_sifting_sampler(const Recipe& recipe) {
    const Variant variant = recipe.shape.variant();
    const unsigned largest = largest_sifted_side(variant);
    if (largest == 0)
        fail_usage(
            "`Method::exact` does not cover jigsaws; `Method::redraw` does, and up to side 6 it is exact for "
            "each map");
    if (recipe.shape.side() > largest)
        fail_usage(
            "`Method::exact` covers the variant {} up to side {}, not {}; `Method::redraw` covers every side",
            to_string(variant), largest, recipe.shape.side());
    return std::make_unique<SiftingSampler>(recipe);
}

}  // namespace sudokugen::detail
