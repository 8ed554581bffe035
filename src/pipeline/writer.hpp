#pragma once

#include <memory>
#include <span>
#include <vector>

#include "formats/encoder.hpp"
#include "pipeline/generation.hpp"

namespace sudokugen::detail {

/// Where encoded bytes go.
class Sink {
public:
    virtual ~Sink() = default;
    virtual void write(std::span<const std::uint8_t> bytes) = 0;
};

/// The encoding half of a pipeline: batches are encoded in parallel, each in its slot, and written in order.
class Writer {
public:
    /// Throws a usage error if the encoding does not fit the contents.
    Writer(const Contents& contents, const Encoding& encoding, Run& run);

    void begin(Sink& sink, std::size_t slots);
    void encode(const Batch& batch, std::size_t slot);
    void write(const Batch& batch, std::size_t slot, Sink& sink);
    void end(Sink& sink);

    /// All four steps, for the grids of `generation`.
    void write_all(const Generation& generation, Sink& sink);

private:
    struct alignas(64) Slot {
        Buffer bytes;
        std::vector<Rank> ranks;
    };

    void find_ranks(const Batch& batch, std::vector<Rank>& ranks) const;
    void encode_piece(Piece piece, Slot& slot) const;
    void write_in_pieces(const Batch& grid, Sink& sink);

    std::unique_ptr<Encoder> encoder_;
    Run& run_;
    bool huge_;
    const Sampler* sampler_ = nullptr;
    std::vector<Slot> slots_;
    std::uint64_t count_ = 0;
};

}  // namespace sudokugen::detail
