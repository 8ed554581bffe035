#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "base/support/fail.hpp"
#include "base/support/integers.hpp"
#include "core/methods/method_table.hpp"
#include "core/model/batching.hpp"
#include "core/model/recipe_settings.hpp"
#include "core/ranks/ranking.hpp"
#include "storage/formats/packed/layout.hpp"
#include "storage/formats/packed/packed.hpp"

namespace sudokugen::detail {
namespace {

using namespace packed;

constexpr std::size_t kMostCellsInBlock = 1 << 24;

/// At most 56 bits, from bit `at` on. It reads up to 8 bytes past them.
std::uint64_t bits_at(const std::uint8_t* bytes, std::size_t at, unsigned bits) {
    return load<std::uint64_t>(bytes + at / 8) >> at % 8 & ((1ULL << bits) - 1);
}

template <class Cell>
void decode_cells(const std::uint8_t* payload, std::size_t count, unsigned bits, std::uint8_t* out) {
    for (std::size_t i = 0; i < count; ++i)
        store(out + i * sizeof(Cell), static_cast<Cell>(bits_at(payload, i * bits, bits) + 1));
}

template <class Cell>
void keep_clues(const std::uint8_t* clue_bits, const Buffer& solutions, std::uint8_t* out) {
    for (std::size_t i = 0; i < solutions.size() / sizeof(Cell); ++i)
        store(out + i * sizeof(Cell), static_cast<Cell>(load<Cell>(solutions.data() + i * sizeof(Cell)) *
                                                        (clue_bits[i / 8] >> i % 8 & 1U)));
}

/// A chunk is one of the file's blocks, and its entries are rows where a grid takes several.
class PackedReader : public Reader {
public:
    PackedReader(Input input, const Header& header, const EntrySpec& spec)
        : Reader(spec),
          input_(std::move(input)),
          header_(header),
          shape_(spec.contents.shape),
          bits_(value_bits(shape_)) {}

    bool cut(Chunk& chunk) override {
        const std::size_t side = shape_.side();
        const bool is_split = spec().stacking.has_value();
        const std::size_t full = is_split ? std::min<std::size_t>(header_.rows_per_block, side - rows_ % side)
                                          : header_.grids_per_block * side;
        const std::size_t rows = load<RowCount>(require(sizeof(RowCount)).data());
        const bool is_last = rows < full && rows % side == 0 && rows_ % side == 0;
        if (rows == full ? was_last_ : !is_last || (was_last_ && rows != 0)) fail_damaged();
        was_last_ = is_last;

        const auto bytes = require(
            (rows == 0 ? sizeof(std::uint64_t) : payload_bytes(shape_, rows, header_)) + kBlockOverhead);
        const auto sealed = bytes.first(bytes.size() - sizeof(std::uint64_t));
        if (header_.block_checksum(sealed, rows_) != load<std::uint64_t>(&bytes[sealed.size()])) {
            // A full block has a known length, so the ones after it can still be read.
            if (rows != full || is_split) fail_damaged();
            chunk.note =
                Note{.what = fmt::format("its block of {} grids is damaged: the checksum does not match",
                                         rows / side),
                     .grids = rows / side};
        } else if (rows == 0) {
            if (load<std::uint64_t>(&bytes[sizeof(RowCount)]) != rows_ / side) fail_damaged();
            if (input_.peek(bytes.size() + 1).size() > bytes.size())
                fail_data("there is data after the end of the packed file");
            return false;
        } else {
            chunk.entries = is_split ? rows : rows / side;
        }
        input_.take(bytes.size(), chunk.bytes);
        rows_ += rows;
        return true;
    }

    /// By steps of a full block, or of all the blocks of one huge grid. A block's checksum depends on its
    /// place, so the next one shows whether this has landed right.
    std::uint64_t skip(std::uint64_t records, unsigned /*entries_each*/) override {
        const std::size_t side = shape_.side();
        if (rows_ % side != 0) return 0;
        std::uint64_t step_bytes = 0;
        for (std::size_t row = 0; row < side; row += header_.rows_per_block) {
            const std::size_t rows =
                header_.grids_per_block * std::min<std::size_t>(header_.rows_per_block, side - row);
            step_bytes += payload_bytes(shape_, rows, header_) + kBlockOverhead;
        }
        // A short last block and the closing one may together look like two more steps.
        const std::uint64_t in_file = input_.reach() / step_bytes;
        const std::uint64_t steps =
            std::min(records / header_.grids_per_block, in_file - std::min<std::uint64_t>(in_file, 2));
        input_.jump(steps * step_bytes);
        rows_ += steps * header_.grids_per_block * side;
        return steps * header_.grids_per_block;
    }

    std::uint64_t parse(Chunk& chunk, Block& block) const override {
        const std::uint8_t* const payload = chunk.bytes.data() + sizeof(RowCount);
        const std::size_t size = chunk.entries * block.entry_bytes;
        const bool is_narrow = shape_.cell_bytes() == 1;
        Buffer& grids = spec().has_grids ? block.grids : block.puzzles;
        if (has_ranks(shape_)) {
            const std::vector<TwoDigits> ranks = decode_ranks(payload, chunk.entries);
            ranking_for(shape_).unrank(ranks, grids.extend(size));
        } else {
            (is_narrow ? decode_cells<std::uint8_t> : decode_cells<std::uint16_t>)(payload,
                                                                                   size / shape_.cell_bytes(),
                                                                                   bits_, grids.extend(size));
        }
        if (spec().has_grids && spec().has_puzzles) {
            const std::size_t rows = size / shape_.cell_bytes() / shape_.side();
            (is_narrow ? keep_clues<std::uint8_t>
                       : keep_clues<std::uint16_t>)(payload + value_bytes(shape_, rows), grids,
                                                    block.puzzles.extend(size));
        }
        if (spec().has_regions) {
            const std::size_t rows = size / shape_.side();
            decode_cells<std::uint8_t>(
                payload + payload_bytes(shape_, rows, header_) - value_bytes(shape_, rows), size, bits_,
                block.regions.extend(size));
        }
        block.count = chunk.entries;
        return 0;
    }

private:
    std::span<const std::uint8_t> require(std::size_t size) {
        const auto bytes = input_.peek(size);
        if (bytes.size() < size) fail_data("the file is cut off after {} whole grids", rows_ / shape_.side());
        return bytes.first(size);
    }

    [[noreturn]] void fail_damaged() const {
        fail_data("the file is damaged after {} whole grids", rows_ / shape_.side());
    }

    std::vector<TwoDigits> decode_ranks(const std::uint8_t* payload, std::size_t count) const {
        const Ranking& ranking = ranking_for(shape_);
        const Rank bound = ranking.count();
        const unsigned low = low_bits(bits_);
        std::vector<TwoDigits> ranks(count);
        for (std::size_t i = 0; i < count; ++i) {
            const Rank rank = Rank{bits_at(payload, i * bits_ + low, bits_ - low)} << low |
                              bits_at(payload, i * bits_, low);
            if (rank >= bound) fail_data("{}", describe_out_of_range(shape_, to_string(rank)));
            ranks[i] = ranking.split(rank);
        }
        return ranks;
    }

    Input input_;
    Header header_;
    Shape shape_;
    unsigned bits_;
    std::uint64_t rows_ = 0;
    bool was_last_ = false;
};

Shape shape_of(const Header& header) {
    try {
        const Variant variant =
            header.is_classic() ? Variant::classic : static_cast<Variant>(header.unique_or_variant);
        if (base_of(variant) == Variant::classic)
            return Shape(header.box_rows, header.box_cols).with_variant(variant);
        return Shape::with_side(std::size_t{header.box_rows} * header.box_cols, variant);
    } catch (const Error& error) {
        fail_data("the packed header is past the limits: {}", error.message());
    }
}

void check_blocks(const Header& header, Shape shape) {
    const bool is_split = header.rows_per_block < shape.side();
    const Uint128 cells = Uint128{header.grids_per_block} * header.rows_per_block * shape.side();
    if (cells == 0 || cells > kMostCellsInBlock || header.rows_per_block > shape.side() ||
        (is_split && (header.grids_per_block != 1 || has_ranks(shape) || shape.has_regions()))) {
        fail_data("the packed header is past the limits: blocks of {} grids and {} rows",
                  header.grids_per_block, header.rows_per_block);
    }
}

}  // namespace

bool looks_packed(Input& input) {
    const auto head = input.peek(kSignature.size());
    std::size_t matches = 0;
    for (std::size_t i = 0; i < std::min(head.size(), kSignature.size()); ++i)
        matches += head[i] == kSignature[i] ? 1 : 0;
    return matches + 1 >= kSignature.size();
}

std::unique_ptr<Reader> open_packed(Input input, const ReadOptions& options) {
    if (input.peek(sizeof(Header)).size() < sizeof(Header)) fail_data("the packed header is cut off");
    if (!looks_packed(input)) fail_data("this is not a packed file");
    const auto header = load<Header>(input.peek().data());
    input.skip(sizeof header);
    if (header.checksum != header.expected_checksum() || header.signature != kSignature)
        fail_data("the packed header is damaged");
    if (header.version < kGridsVersion || header.version > kVariantPuzzlesVersion)
        fail_data("packed version {} needs a newer sudokugen", header.version);

    const Shape shape = shape_of(header);
    check_blocks(header, shape);
    require_shape(options, shape, "the file");
    if (const std::optional<std::uint64_t> size = input.size();
        size && is_huge(shape) && value_bytes(shape, shape.side()) > *size) {
        fail_data("the file is cut off: its {} bytes cannot hold one grid of side {}", *size, shape.side());
    }

    EntrySpec spec{.contents = {shape, header.first},
                   .knows_boxes = true,
                   .has_puzzles = options.puzzles,
                   .has_grids = !options.puzzles || header.has_puzzles(),
                   .has_regions = shape.has_regions()};
    spec.contents.has_unread_puzzles = !options.puzzles && header.has_puzzles();
    if (header.rows_per_block < shape.side()) spec.stacking.emplace();
    if (makes_stream(header.stream_version) && find_method(static_cast<Method>(header.method)) != nullptr) {
        spec.contents.recipe = Recipe{shape, header.seed, static_cast<Method>(header.method),
                                      header.is_classic() && header.unique_or_variant != 0};
    }
    return std::make_unique<PackedReader>(std::move(input), header, spec);
}

}  // namespace sudokugen::detail
