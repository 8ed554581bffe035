#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "run/pipeline/feed.hpp"
#include "run/pipeline/run.hpp"
#include "storage/formats/encoder.hpp"
#include "storage/io/sink.hpp"

namespace sudokugen::detail {

/// The end of a pipeline: batches are encoded and compressed in parallel, and written in order.
/// Every block of the feed but the last must hold whole batches, or else always the same number of
/// records, so that the bytes do not depend on the threads.
class Writer {
public:
    /// Throws a usage error if the encoding does not fit the feed's contents.
    Writer(Feed& feed, const FileEncoding& encoding, Run& run);

    void write_all(Sink& sink);

private:
    struct alignas(64) Slot {
        Buffer bytes;
        Buffer clues;
        Buffer uncompressed;
        EncoderScratch scratch;
        std::vector<Rank> ranks;
    };

    RecordSpan numbered(const Block& block) const;
    std::optional<std::uint64_t> first_unsolved(const RecordSpan& records) const;
    void find_ranks(const RecordSpan& records, std::vector<Rank>& ranks) const;
    void encode_piece(Piece piece, Slot& slot) const;
    void encode(const RecordSpan& records, Slot& slot) const;
    void write(const RecordSpan& records, Slot& slot, Sink& sink);
    void write_in_pieces(const RecordSpan& one, Sink& sink);
    void write_pieces(const Buffer& bytes, Sink& sink);

    Feed& feed_;
    Contents contents_;
    FileEncoding encoding_;
    std::unique_ptr<Encoder> encoder_;
    std::unique_ptr<Collator> collator_;
    Run& run_;
    std::vector<Slot> slots_;
    std::uint64_t count_ = 0;
};

}  // namespace sudokugen::detail
