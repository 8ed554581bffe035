#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "formats/format.hpp"
#include "sudokugen/rank.hpp"
#include "support/buffer.hpp"

namespace sudokugen::detail {

/// What is known about a file before its grids.
struct Contents {
    Shape shape;
    std::uint64_t first = 0;  ///< The number of its first grid.
    std::optional<std::uint64_t> count{};
    std::optional<Recipe> recipe{};
};

/// A batch of valid grids, or some rows of a single huge one. The bytes have a Buffer's slack after them.
struct Piece {
    Batch grids;
    unsigned row_begin = 0;
    unsigned row_end = grids.shape.side();
    /// The grids' ranks, for an encoder that needs them.
    std::span<const Rank> ranks{};

    bool starts_grids() const { return row_begin == 0; }
    bool ends_grids() const { return row_end == grids.shape.side(); }

    /// The cells of all the piece's rows.
    std::span<const std::uint8_t> bytes() const {
        const std::size_t row_bytes = grids.shape.side() * grids.shape.cell_bytes();
        return grids.bytes.subspan(row_begin * row_bytes, grids.size() * (row_end - row_begin) * row_bytes);
    }
};

/// Turns grids into one format's bytes. Each call appends, and any thread may make it.
class Encoder {
public:
    virtual ~Encoder() = default;

    virtual bool needs_ranks() const { return false; }
    /// Whether `begin` uses its count.
    virtual bool needs_count_first() const { return false; }

    virtual void begin(std::uint64_t /*count*/, Buffer& /*out*/) const {}
    virtual void encode(const Piece& piece, Buffer& out) const = 0;
    virtual void end(std::uint64_t /*count*/, Buffer& /*out*/) const {}
};

/// Throws a usage error if the encoding does not fit the contents.
std::unique_ptr<Encoder> make_encoder(const Contents& contents, const FileEncoding& encoding);

}  // namespace sudokugen::detail
