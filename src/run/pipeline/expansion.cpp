#include "run/pipeline/expansion.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "run/pipeline/early_end.hpp"
#include "run/pipeline/ordered.hpp"

namespace sudokugen::detail {
namespace {

constexpr std::size_t kManyLeadingBytes = 4 << 20;

class Expansion {
public:
    Expansion(Feed& feed, const Expander& expander, Compression compression, Run& run)
        : feed_(feed),
          expander_(expander),
          compression_(compression),
          run_(run),
          of_blocks_(feed.slots()),
          of_pieces_(slots_for(run.threads())) {}

    /// Returns the number of records.
    std::uint64_t write_all(Sink& sink) {
        feed_.run([&](Block& block, std::size_t slot) { begin_block(block, of_blocks_[slot]); },
                  [&](const Block& block, std::size_t slot) { end_block(block, of_blocks_[slot], sink); });
        return count_;
    }

private:
    /// The bytes of some consecutive records of a block.
    struct alignas(64) Stretch {
        std::size_t begin = 0;
        std::size_t end = 0;
        Buffer bytes;
        Buffer frame;
        Compressor compressor;
        EarlyEnd early_end;  ///< After these.
    };

    void begin_block(Block& block, Stretch& leading) const {
        expander_.prepare(block);
        leading.begin = 0;
        leading.end = block.count;
        expand(block, leading, kManyLeadingBytes);
    }

    void end_block(const Block& block, const Stretch& leading, Sink& sink) {
        write(leading, sink);
        std::size_t next = leading.end;
        const auto start = [&](std::size_t slot) {
            of_pieces_[slot].begin = next;
            of_pieces_[slot].end = next = std::min(next + expander_.records_in_piece(), block.count);
            return of_pieces_[slot].begin < next;
        };
        if (next == block.count) return;
        run_in_order(of_pieces_.size(), start,
                     {{[&](std::size_t slot) { expand(block, of_pieces_[slot], SIZE_MAX); },
                       [&](std::size_t slot) { write(of_pieces_[slot], sink); }}});
    }

    void write(const Stretch& stretch, Sink& sink) {
        sink.write(stretch.bytes.bytes());
        run_.regrouped(count_ += stretch.end - stretch.begin);
        stretch.early_end.pass_on();
        run_.advance(static_cast<double>(stretch.end - stretch.begin));
    }

    /// Shortens the stretch once it has `enough` bytes.
    void expand(const Block& block, Stretch& stretch, std::size_t enough) const {
        stretch.bytes.clear();
        if (stretch.begin == stretch.end) return;
        const Expander::Append append = expander_.start(block, stretch.end);
        std::size_t done = stretch.begin;
        std::size_t whole_bytes = 0;
        stretch.early_end = EarlyEnd::of(EarlyEnd::On::budget_or_cancel, [&] {
            for (; done < stretch.end && whole_bytes < enough; ++done) {
                append(done, stretch.bytes);
                whole_bytes = stretch.bytes.size();
            }
        });
        stretch.end = done;
        stretch.bytes.resize(whole_bytes);
        if (compression_ == Compression::none) return;
        stretch.frame.clear();
        stretch.compressor.append_frame(compression_, Repeats::some, stretch.bytes.bytes(), stretch.frame);
        std::swap(stretch.bytes, stretch.frame);
    }

    Feed& feed_;
    const Expander& expander_;
    Compression compression_;
    Run& run_;
    std::vector<Stretch> of_blocks_;
    std::vector<Stretch> of_pieces_;
    std::uint64_t count_ = 0;
};

}  // namespace

void write_expanded(Feed& feed, const Expander& expander, Compression compression, Sink& sink, Run& run) {
    Expansion expansion(feed, expander, compression, run);
    expander.write_around([&](Sink& body) { return expansion.write_all(body); }, feed.contents().count,
                          compression, sink, run);
}

}  // namespace sudokugen::detail
