// Writing grids and puzzles that are in the caller's memory.
#include <algorithm>
#include <cstdint>
#include <functional>
#include <optional>
#include <utility>

#include "api/arrays/batches.hpp"
#include "api/files/write_file.hpp"
#include "base/support/fail.hpp"
#include "core/model/batching.hpp"
#include "run/pipeline/problems.hpp"
#include "run/pipeline/regrouping.hpp"
#include "storage/formats/boxes.hpp"
#include "storage/formats/format.hpp"

namespace sudokugen {
namespace detail {
namespace {

using NextBatch = std::function<std::optional<PuzzleBatch>()>;

/// The caller's records, a batch at a time and on the caller's thread.
class Supply : public Feed {
public:
    Supply(const NextBatch& next, bool are_puzzles, const Output& output, Run& run)
        : next_(next), finds_boxes_(output.finds_boxes), run_(run) {
        const Format format = resolve(output.encoding, output.path).format;
        batch_ = next();
        if (!batch_) fail_usage("there is no batch to write, not even an empty one");
        contents_ = {.shape = batch_->shape,
                     .payload = !are_puzzles        ? Payload::grids
                                : batch_->solutions ? Payload::pairs
                                                    : Payload::puzzles};
        require_like_first();
        if (!finds_boxes_) return;
        // An empty batch says nothing of the boxes.
        while (batch_ && batch_->size() == 0) fetch();
        const BoxFit fit = fit_boxes(records());
        if (traits_of(format).depends_on_boxes) require_no_rival(fit, "");
        contents_.shape = fit.shape;
    }

    Contents contents() override { return contents_; }
    std::size_t slots() const override { return 1; }

    void run(const Step& in_parallel, const Step& in_order) override {
        const std::size_t most = grids_per_batch(contents_.shape);
        for (Block block; batch_; fetch()) {
            const RecordSpan all = records();
            for (std::size_t done = 0; done < all.count; done += most) {
                copy(all.slice(done, std::min(most, all.count - done)), block);
                in_parallel(block, 0);
                in_order(block, 0);
            }
        }
    }

private:
    void fetch() {
        batch_ = next_();
        run_.check();
        if (batch_) require_like_first();
    }

    void require_like_first() const {
        if (!batch_) return;
        const Shape shape = batch_->shape;
        if (shape.side() != contents_.shape.side())
            fail_usage("a batch has grids of side {}, after side {}", shape.side(), contents_.shape.side());
        if (shape.variant() != contents_.shape.variant())
            fail_usage("a batch has the variant {}, after {}", to_string(shape.variant()),
                       to_string(contents_.shape.variant()));
        if (!finds_boxes_ && shape != contents_.shape)
            fail_usage("a batch has boxes of {}, after {}", shape.name(), contents_.shape.name());
        if (batch_->solutions.has_value() != (contents_.payload == Payload::pairs))
            fail_usage("either all the batches must have solutions, or none");
        if (batch_->solutions && batch_->solutions->size() != batch_->bytes.size())
            fail_usage("each puzzle needs one solution");
        require_whole_grids(*batch_);
    }

    RecordSpan records() const {
        if (!batch_) return {contents_.shape};
        const std::uint8_t* const cells = batch_->bytes.data();
        if (contents_.payload == Payload::grids) return {contents_.shape, 0, batch_->size(), cells};
        return {contents_.shape, 0, batch_->size(), batch_->solutions ? batch_->solutions->data() : nullptr,
                cells};
    }

    static void copy(const RecordSpan& records, Block& block) {
        block.reset(records.shape, records.shape.grid_bytes());
        block.count = records.count;
        if (records.grids != nullptr) block.grids.append(records.batch(Layer::solution).bytes);
        if (records.puzzles != nullptr) block.puzzles.append(records.batch(Layer::puzzle).bytes);
    }

    const NextBatch& next_;
    bool finds_boxes_;
    Run& run_;
    Contents contents_;
    std::optional<PuzzleBatch> batch_;
};

class Checked : public Regrouping {
public:
    Checked(Feed& feed, Run& run) : Regrouping(feed, 1, run) {}

private:
    void admit(Block& block, std::size_t /*slot*/, Block& pool) override {
        find_faults(block);
        if (!block.faults.empty()) {
            const Fault& fault = block.faults.front();
            fail_data("grid number {}: {}", pool.position + pool.count + fault.entry, fault.what);
        }
        pool.absorb(block);
    }
};

Stats save(const NextBatch& next, bool are_puzzles, const Output& output, const RunOptions& options) {
    Run run(options);
    Supply supply(next, are_puzzles, output, run);
    Checked checked(supply, run);
    return write_file(checked, output, run);
}

NextBatch once(const PuzzleBatch& batch) {
    return [left = std::optional(batch)]() mutable { return std::exchange(left, std::nullopt); };
}

}  // namespace
}  // namespace detail

Stats save_grids(const Batch& grids, const Output& output, const RunOptions& options) {
    return detail::save(detail::once({grids}), false, output, options);
}

Stats save_grids(const std::function<std::optional<Batch>()>& next, const Output& output,
                 const RunOptions& options) {
    const auto next_batch = [&] {
        const std::optional<Batch> grids = next();
        return grids ? std::optional(PuzzleBatch{*grids}) : std::nullopt;
    };
    return detail::save(next_batch, false, output, options);
}

Stats save_puzzles(const PuzzleBatch& puzzles, const Output& output, const RunOptions& options) {
    return detail::save(detail::once(puzzles), true, output, options);
}

Stats save_puzzles(const std::function<std::optional<PuzzleBatch>()>& next, const Output& output,
                   const RunOptions& options) {
    return detail::save(next, true, output, options);
}

}  // namespace sudokugen
