#include "core/methods/exact/latin/latin.hpp"

#include <cstdint>
#include <memory>

#include "base/support/fail.hpp"
#include "base/support/parallel.hpp"
#include "core/methods/exact/latin/listed.hpp"
#include "core/methods/exact/latin/tries.hpp"

namespace sudokugen::detail::latin {

namespace {

class ListSampler : public Sampler {
public:
    explicit ListSampler(const Recipe& recipe)
        : Sampler(recipe.shape),
          list_(SquareList::of(recipe.shape.side())),
          key_(key_for(recipe, Purpose::exact)) {}

    void sample(Range range, std::uint8_t* cells, Supervisor& supervisor) const override {
        for (std::uint64_t i = 0; i < range.count; ++i) {
            Stream stream(key_, range.first + i);
            const Square square = list_.draw(stream);
            write_shuffled(square, shape().side(), stream, cells + i * shape().cells());
        }
        supervisor.advance(static_cast<double>(range.count));
    }

private:
    const SquareList& list_;
    Key key_;
};

class TrySampler : public Sampler {
public:
    explicit TrySampler(const Recipe& recipe)
        : Sampler(recipe.shape), plan_(recipe.shape.side()), key_(key_for(recipe, Purpose::exact)) {}

    void sample(Range range, std::uint8_t* cells, Supervisor& supervisor) const override {
        // A batch takes up to seconds, so the threads share it.
        parallel_each(range.count, [&](std::size_t i) {
            const Square square = find_accepted_try(plan_, Stream(key_, range.first + i)).square;
            // A stream of its own, so that it does not matter how far ahead the tries have drawn.
            Stream stream(key_, range.first + i, 1);
            write_shuffled(square, plan_.side, stream, cells + i * shape().cells());
            supervisor.advance(1);
        });
    }

private:
    TryPlan plan_;
    Key key_;
};

}  // namespace

std::unique_ptr<Sampler> make_sampler(const Recipe& recipe) {
    const unsigned side = recipe.shape.side();
    if (side <= kLargestListedSide) return std::make_unique<ListSampler>(recipe);
    if (side <= kLargestExactSide) return std::make_unique<TrySampler>(recipe);
    fail_usage("`Method::exact` covers Latin squares up to side {}, not {}; `Method::coloring` has no limit",
               kLargestExactSide, side);
}

}  // namespace sudokugen::detail::latin
