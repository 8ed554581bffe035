#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "base/support/buffer.hpp"
#include "storage/formats/cells/alphabet.hpp"
#include "storage/formats/envelope.hpp"
#include "storage/formats/format.hpp"
#include "storage/formats/record_span.hpp"
#include "storage/io/sink.hpp"
#include "sudokugen/rank.hpp"

namespace sudokugen::detail {

/// Memory that one thread can use again from piece to piece.
struct EncoderScratch {
    Buffer bytes;
    Buffer cells;
    Buffer frame;
    Compressor compressor;
};

/// A batch of sound records, or some rows of one layer of a single huge one.
struct Piece {
    RecordSpan records;
    /// Those of the encoder's layers that it covers.
    std::span<const Layer> layers;
    unsigned row_begin = 0;
    unsigned row_end = records.shape.side();
    /// The ranks of the grids, for an encoder that needs them.
    std::span<const Rank> ranks{};
    /// The piece's rows of the puzzle, if the records have only its bits.
    std::span<const std::uint8_t> clues{};
    EncoderScratch* scratch = nullptr;

    bool starts_grids() const { return row_begin == 0; }
    bool ends_grids() const { return row_end == records.shape.side(); }

    /// The cells of all the piece's rows. For several jigsaws, they last until the next call.
    std::span<const std::uint8_t> bytes(Layer layer) const {
        if (layer == Layer::puzzle && !clues.empty()) return clues;
        if (records.count > 1) return records.gather(layer, scratch->cells);
        const std::size_t row_bytes = records.shape.side() * records.shape.cell_bytes();
        return {records.cells(layer) + row_begin * row_bytes,
                records.count * (row_end - row_begin) * row_bytes};
    }
};

/// For a format whose file is not just its encoded pieces in a row. It gets those in order, and writes them.
class Collator {
public:
    virtual ~Collator() = default;

    virtual void add(std::span<const std::uint8_t> pieces, Sink& sink) = 0;
    virtual void finish(Sink& sink) = 0;
};

/// Turns records into one format's bytes. Each call appends, and any thread may make it.
class Encoder : public Envelope {
public:
    explicit Encoder(std::vector<Layer> layers) : layers_(std::move(layers)) {}

    /// The grids of a record, in the order that they are written.
    std::span<const Layer> layers() const { return layers_; }

    virtual bool needs_ranks() const { return false; }
    /// Whether the format has no way to show that a puzzle lacks a solution.
    virtual bool needs_solutions() const { return false; }
    /// For one file, if the format needs one.
    virtual std::unique_ptr<Collator> make_collator() const { return nullptr; }

    virtual void encode(const Piece& piece, Buffer& out) const = 0;

private:
    std::vector<Layer> layers_;
};

/// What a format shows if it has room for just one grid a record.
inline Layer main_layer(Payload payload) {
    return payload == Payload::puzzles || payload == Payload::pairs ? Layer::puzzle : Layer::solution;
}

/// What a format shows if it has a field for each.
inline std::vector<Layer> layers_for(Payload payload) {
    if (payload == Payload::grids) return {Layer::solution};
    return {Layer::puzzle, Layer::solution};
}

/// Whether the cells of random grids, as text, have repeats that are worth a compressor's search.
inline Repeats repeats_in(Shape shape) {
    // Tiny grids repeat whole rows, and large ones are written in numbers, which repeat as words.
    constexpr unsigned kLeastVariedSide = 8;
    return shape.side() >= kLeastVariedSide && shape.side() <= kStandardSymbols.size() ? Repeats::none
                                                                                       : Repeats::some;
}

/// The same for a whole file. Records with no recipe may be sorted, or share their solutions.
inline Repeats repeats_in(const Contents& contents, Format format) {
    return traits_of(format).has_boilerplate || !contents.recipe ? Repeats::some : repeats_in(contents.shape);
}

/// Throws a usage error if the encoding does not fit the contents.
std::unique_ptr<Encoder> make_encoder(const Contents& contents, const FileEncoding& encoding);

}  // namespace sudokugen::detail
