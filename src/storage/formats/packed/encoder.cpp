#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>

#include "base/support/fail.hpp"
#include "base/support/integers.hpp"
#include "core/model/batching.hpp"
#include "core/model/recipe_settings.hpp"
#include "storage/formats/packed/layout.hpp"
#include "storage/formats/packed/packed.hpp"
#include "sudokugen/version.hpp"

namespace sudokugen::detail {
namespace {

using namespace packed;

/// Appends values from the lowest bit up. It writes up to 8 bytes past them.
class BitWriter {
public:
    explicit BitWriter(std::uint8_t* out) : out_(out) {}

    /// At most 56 bits.
    void put(std::uint64_t value, unsigned bits) {
        pending_ |= value << count_;
        count_ += bits;
        store(out_, pending_);
        out_ += count_ / 8;
        pending_ >>= count_ & ~7U;
        count_ %= 8;
    }

private:
    std::uint8_t* out_;
    std::uint64_t pending_ = 0;
    unsigned count_ = 0;
};

template <class Cell>
void put_cells(std::span<const std::uint8_t> cells, unsigned bits, BitWriter writer) {
    const auto value = [&](std::size_t i) {
        return load<Cell>(cells.data() + i * sizeof(Cell)) - std::uint64_t{1};
    };
    const std::size_t count = cells.size() / sizeof(Cell);
    std::size_t i = 0;
    for (; i + 3 <= count; i += 3)
        writer.put(value(i) | value(i + 1) << bits | value(i + 2) << 2 * bits, 3 * bits);
    for (; i < count; ++i) writer.put(value(i), bits);
}

template <class Cell>
void put_clue_bits(std::span<const std::uint8_t> cells, std::uint8_t* out) {
    const std::size_t count = cells.size() / sizeof(Cell);
    for (std::size_t first = 0; first < count; first += 8) {
        unsigned byte = 0;
        // The last ones may come from the slack, and are masked off.
        for (unsigned i = 0; i < 8; ++i)
            byte |= (load<Cell>(cells.data() + (first + i) * sizeof(Cell)) != 0 ? 1U : 0U) << i;
        *out++ = static_cast<std::uint8_t>(byte & ((1U << std::min<std::size_t>(count - first, 8)) - 1));
    }
}

/// The header has room only for the first settings and the shape. A recipe without the others would stand for
/// other grids.
bool fits_header(Recipe recipe) {
    recipe.shape = {};
    return std::ranges::all_of(recipe_settings(), [&](const RecipeSetting& setting) {
        return setting.since == kGridsManifest || setting.has_default_in({.recipe = recipe});
    });
}

class PackedEncoder : public Encoder {
public:
    explicit PackedEncoder(const Contents& contents)
        : Encoder({Layer::solution}), shape_(contents.shape), bits_(value_bits(shape_)) {
        header_.signature = kSignature;
        const bool has_puzzles = contents.payload != Payload::grids;
        if (shape_.variant() == Variant::classic) {
            header_.version = has_puzzles ? kPuzzlesVersion : kGridsVersion;
        } else {
            header_.version = has_puzzles ? kVariantPuzzlesVersion : kVariantGridsVersion;
            header_.unique_or_variant = static_cast<std::uint8_t>(shape_.variant());
        }
        header_.box_rows = static_cast<std::uint16_t>(shape_.box_rows());
        header_.box_cols = static_cast<std::uint16_t>(shape_.box_cols());
        header_.rows_per_block =
            static_cast<std::uint16_t>(is_huge(shape_) ? rows_per_piece(shape_) : shape_.side());
        header_.grids_per_block = static_cast<std::uint32_t>(grids_per_batch(shape_));
        header_.first = contents.first;
        if (contents.recipe && fits_header(*contents.recipe) && !contents.has_spare_grids()) {
            header_.stream_version = stream_version;
            header_.method = static_cast<std::uint8_t>(contents.recipe->method);
            if (contents.recipe->unique) header_.unique_or_variant = 1;
            header_.seed = contents.recipe->seed;
        }
        header_.checksum = header_.expected_checksum();
    }

    bool needs_ranks() const override { return has_ranks(shape_); }
    bool needs_solutions() const override { return true; }

    void begin(std::uint64_t /*count*/, Buffer& out) const override {
        store(out.extend(sizeof header_), header_);
    }

    void encode(const Piece& piece, Buffer& out) const override {
        const std::size_t rows = piece.records.count * (piece.row_end - piece.row_begin);
        const std::size_t size = payload_bytes(shape_, rows, header_);
        std::uint8_t* const block = out.extend(size + kBlockOverhead);
        BitWriter writer(block + sizeof(RowCount));
        if (needs_ranks()) {
            const unsigned low = low_bits(bits_);
            for (const Rank rank : piece.ranks) {
                writer.put(static_cast<std::uint64_t>(rank) & ((1ULL << low) - 1), low);
                writer.put(static_cast<std::uint64_t>(rank >> low), bits_ - low);
            }
        } else if (shape_.cell_bytes() == 1) {
            put_cells<std::uint8_t>(piece.bytes(Layer::solution), bits_, writer);
        } else {
            put_cells<std::uint16_t>(piece.bytes(Layer::solution), bits_, writer);
        }
        if (header_.has_puzzles()) {
            (shape_.cell_bytes() == 1
                 ? put_clue_bits<std::uint8_t>
                 : put_clue_bits<std::uint16_t>)(piece.bytes(Layer::puzzle),
                                                 block + sizeof(RowCount) + value_bytes(shape_, rows));
        }
        if (shape_.has_regions())
            put_cells<std::uint8_t>(piece.bytes(Layer::regions), bits_,
                                    BitWriter(block + sizeof(RowCount) + size - value_bytes(shape_, rows)));
        seal(block, rows, size, (piece.records.first - header_.first) * shape_.side() + piece.row_begin);
    }

    void end(std::uint64_t count, Buffer& out) const override {
        std::uint8_t* const block = out.extend(sizeof count + kBlockOverhead);
        store(block + sizeof(RowCount), count);
        seal(block, 0, sizeof count, count * shape_.side());
    }

private:
    void seal(std::uint8_t* block, std::size_t rows, std::size_t payload, std::uint64_t rows_before) const {
        store(block, static_cast<RowCount>(rows));
        const std::size_t size = sizeof(RowCount) + payload;
        store(block + size, header_.block_checksum({block, size}, rows_before));
    }

    Shape shape_;
    unsigned bits_;
    Header header_{};
};

}  // namespace

std::unique_ptr<Encoder> make_packed_encoder(const Contents& contents, const Spelling& /*spelling*/) {
    if (contents.payload == Payload::puzzles)
        fail_usage(
            "the packed format stores a puzzle as its solution and a bit a cell, and these have no "
            "solutions; `solve_file` finds them");
    return std::make_unique<PackedEncoder>(contents);
}

}  // namespace sudokugen::detail
