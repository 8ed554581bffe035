#pragma once

#include <functional>

#include "storage/formats/block.hpp"
#include "sudokugen/rank.hpp"

namespace sudokugen::detail {

/// The source of a pipeline: a generator or a reader.
class Feed {
public:
    /// Gets a block and the number of its slot.
    using Step = std::function<void(Block&, std::size_t)>;

    virtual ~Feed() = default;

    virtual Contents contents() = 0;
    virtual std::size_t slots() const = 0;
    /// Passes each block to `in_parallel`, then to `in_order`. Either may be empty.
    virtual void run(const Step& in_parallel, const Step& in_order) = 0;

    /// As in Sampler.
    virtual bool draw_ranks(Range /*range*/, Rank* /*ranks*/) const { return false; }
};

/// A feed whose blocks are changed on all threads, as soon as they are there.
class Transformed : public Feed {
public:
    /// `transform` leaves records of the kind `payload`. `observe`, if set, then sees the blocks in order.
    Transformed(Feed& feed, Payload payload, Step transform, Step observe = {})
        : feed_(feed), payload_(payload), transform_(std::move(transform)), observe_(std::move(observe)) {}

    Contents contents() override {
        Contents contents = feed_.contents();
        contents.payload = payload_;
        contents.recipe.reset();
        return contents;
    }
    std::size_t slots() const override { return feed_.slots(); }
    void run(const Step& in_parallel, const Step& in_order) override {
        feed_.run(chained(transform_, in_parallel), chained(observe_, in_order));
    }

private:
    static Step chained(const Step& first, const Step& second) {
        return [&](Block& block, std::size_t slot) {
            if (first) first(block, slot);
            if (second) second(block, slot);
        };
    }

    Feed& feed_;
    Payload payload_;
    Step transform_;
    Step observe_;
};

}  // namespace sudokugen::detail
