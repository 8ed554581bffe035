#pragma once

#include <memory>
#include <span>
#include <vector>

#include "formats/encoder.hpp"
#include "formats/format.hpp"
#include "pipeline/generation.hpp"

namespace sudokugen::detail {

/// Where encoded bytes go.
class Sink {
public:
    virtual ~Sink() = default;
    virtual void write(std::span<const std::uint8_t> bytes) = 0;
};

/// The encoding half of a pipeline: batches are encoded and compressed in parallel, each in its slot,
/// and written in order.
class Writer {
public:
    /// Throws a usage error if the encoding does not fit the contents.
    Writer(const Contents& contents, const FileEncoding& encoding, Run& run);

    /// Whether the header must wait until the grids have been counted.
    bool header_comes_last() const { return encoder_->needs_count_first() && !known_count_; }

    void reserve_slots(std::size_t slots);
    void write_header(Sink& sink);
    void encode(const Batch& batch, std::size_t slot);
    void write(const Batch& batch, std::size_t slot, Sink& sink);
    void write_trailer(Sink& sink);

    /// All the steps, for the grids of `generation`.
    void write_all(const Generation& generation, Sink& sink);

private:
    struct alignas(64) Slot {
        Buffer bytes;
        Compressor compressor;
        std::vector<Rank> ranks;
    };

    void find_ranks(const Batch& batch, std::vector<Rank>& ranks) const;
    void encode_piece(Piece piece, Slot& slot) const;
    void compress(Slot& slot) const { slot.compressor.compress(compression_, slot.bytes); }
    void write_in_pieces(const Batch& grid, Sink& sink);

    std::unique_ptr<Encoder> encoder_;
    Run& run_;
    bool huge_;
    Compression compression_;
    std::optional<std::uint64_t> known_count_;
    const Sampler* sampler_ = nullptr;
    std::vector<Slot> slots_;
    std::uint64_t count_ = 0;
};

}  // namespace sudokugen::detail
