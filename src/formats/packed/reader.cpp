#include <algorithm>

#include "formats/packed/layout.hpp"
#include "formats/packed/packed.hpp"
#include "methods/exact/ranking.hpp"
#include "model/batching.hpp"
#include "sudokugen/version.hpp"
#include "support/fail.hpp"
#include "support/integers.hpp"

namespace sudokugen::detail {
namespace {

using namespace packed;

constexpr std::size_t kMostCellsInBlock = 1 << 24;

/// At most 56 bits, from bit `at` on. It reads up to 8 bytes past them.
std::uint64_t bits_at(const std::uint8_t* bytes, std::size_t at, unsigned bits) {
    return load<std::uint64_t>(bytes + at / 8) >> at % 8 & ((1ULL << bits) - 1);
}

class PackedReader : public Reader {
public:
    PackedReader(Input input, const Header& header, const Contents& contents)
        : Reader(contents, true),
          input_(std::move(input)),
          header_(header),
          shape_(contents.shape),
          bits_(value_bits(shape_)) {}

private:
    void fill(Block& block, std::size_t limit) override {
        const std::size_t wanted = limit * shape_.grid_bytes();
        while (block.cells.size() < wanted && !block.damage && !ended_) {
            if (used_ == cells_.size()) read_block(block);
            const std::size_t size = std::min(wanted - block.cells.size(), cells_.size() - used_);
            block.cells.append(cells_.bytes().subspan(used_, size));
            used_ += size;
        }
    }

    std::span<const std::uint8_t> require(std::size_t size) {
        const auto bytes = input_.peek(size);
        if (bytes.size() < size) fail_data("the file is cut off after {} whole grids", rows_ / shape_.side());
        return bytes.first(size);
    }

    void read_block(Block& block) {
        cells_.clear();
        used_ = 0;
        const std::size_t side = shape_.side();
        const bool is_split = header_.rows_per_block < side;
        const std::size_t full = is_split ? std::min<std::size_t>(header_.rows_per_block, side - rows_ % side)
                                          : header_.grids_per_block * side;
        const std::size_t rows = load<RowCount>(require(sizeof(RowCount)).data());
        const bool is_last = rows < full && rows % side == 0 && rows_ % side == 0;
        if (rows == full ? was_last_ : !is_last || (was_last_ && rows != 0)) fail_damaged();
        was_last_ = is_last;

        const auto bytes =
            require((rows == 0 ? sizeof(std::uint64_t) : payload_bytes(shape_, rows)) + kBlockOverhead);
        const auto sealed = bytes.first(bytes.size() - sizeof(std::uint64_t));
        const std::uint8_t* const payload = bytes.data() + sizeof(RowCount);
        if (header_.block_checksum(sealed, rows_) != load<std::uint64_t>(&bytes[sealed.size()])) {
            // A full block has a known length, so the ones after it can still be read.
            if (rows != full || is_split) fail_damaged();
            block.damage = Damage{
                fmt::format("its block of {} grids is damaged: the checksum does not match", rows / side), 0,
                rows / side};
        } else if (rows == 0) {
            if (load<std::uint64_t>(payload) != rows_ / side) fail_damaged();
            ended_ = true;
        } else if (has_ranks(shape_)) {
            decode_ranks(payload, rows / side);
        } else if (shape_.cell_bytes() == 1) {
            decode_cells<std::uint8_t>(payload, rows * side);
        } else {
            decode_cells<std::uint16_t>(payload, rows * side);
        }
        input_.skip(bytes.size());
        rows_ += rows;
        if (ended_ && !input_.peek().empty()) fail_data("there is data after the end of the packed file");
    }

    [[noreturn]] void fail_damaged() const {
        fail_data("the file is damaged after {} whole grids", rows_ / shape_.side());
    }

    void decode_ranks(const std::uint8_t* payload, std::size_t count) {
        const Ranking& ranking = ranking_for(shape_);
        const Rank bound = ranking.count();
        const unsigned low_bits = std::min(bits_, 40U);
        ranks_.resize(count);
        for (std::size_t i = 0; i < count; ++i) {
            const Rank rank = Rank{bits_at(payload, i * bits_ + low_bits, bits_ - low_bits)} << low_bits |
                              bits_at(payload, i * bits_, low_bits);
            if (rank >= bound) fail_data("{}", describe_out_of_range(shape_, to_string(rank)));
            ranks_[i] = ranking.split(rank);
        }
        ranking.unrank(ranks_, cells_.extend(count * shape_.cells()));
    }

    template <class Cell>
    void decode_cells(const std::uint8_t* payload, std::size_t count) {
        std::uint8_t* const out = cells_.extend(count * sizeof(Cell));
        const unsigned bits = bits_;
        for (std::size_t i = 0; i < count; ++i)
            store(out + i * sizeof(Cell), static_cast<Cell>(bits_at(payload, i * bits, bits) + 1));
    }

    Input input_;
    Header header_;
    Shape shape_;
    unsigned bits_;
    std::uint64_t rows_ = 0;
    bool was_last_ = false;
    bool ended_ = false;
    std::vector<TwoDigits> ranks_;
    Buffer cells_;  ///< The current block's, of which `used_` bytes have been handed out.
    std::size_t used_ = 0;
};

Shape shape_of(const Header& header) {
    try {
        return {header.box_rows, header.box_cols};
    } catch (const Error& error) {
        fail_data("the packed header is past the limits: {}", error.what());
    }
}

void check_blocks(const Header& header, Shape shape) {
    const bool is_split = header.rows_per_block < shape.side();
    const Uint128 cells = Uint128{header.grids_per_block} * header.rows_per_block * shape.side();
    if (cells == 0 || cells > kMostCellsInBlock || header.rows_per_block > shape.side() ||
        (is_split && (header.grids_per_block != 1 || has_ranks(shape)))) {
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
    if (header.version != kVersion) fail_data("packed version {} needs a newer sudokugen", header.version);

    const Shape shape = shape_of(header);
    check_blocks(header, shape);
    if (options.shape && shape != *options.shape)
        fail_data("the file has {} boxes, not {}", shape.name(), options.shape->name());
    if (const std::optional<std::uint64_t> size = input.size();
        size && is_huge(shape) && payload_bytes(shape, shape.side()) > *size) {
        fail_data("the file is cut off: its {} bytes cannot hold one grid of side {}", *size, shape.side());
    }

    Contents contents{shape, header.first};
    if (header.stream_version == stream_version && header.method >= 1 &&
        header.method <= static_cast<unsigned>(Method::coloring)) {
        contents.recipe = Recipe{shape, header.seed, static_cast<Method>(header.method), header.unique != 0};
    }
    return std::make_unique<PackedReader>(std::move(input), header, contents);
}

}  // namespace sudokugen::detail
