#include "exercise.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

#include "formats/packed/layout.hpp"
#include "formats/reader.hpp"
#include "jobs/manifest.hpp"
#include "support/integers.hpp"

namespace fuzz {
namespace {

using namespace sudokugen;
using namespace sudokugen::detail;

/// Hands out a few bytes at a time, as a pipe may.
class MemorySource : public Source {
public:
    MemorySource(std::vector<std::uint8_t> bytes, bool is_file)
        : bytes_(std::move(bytes)), is_file_(is_file) {}

    std::size_t read(std::span<std::uint8_t> into) override {
        const std::size_t count = std::min({into.size(), bytes_.size() - at_, is_file_ ? bytes_.size() : 37});
        std::copy_n(bytes_.begin() + static_cast<std::ptrdiff_t>(at_), count, into.begin());
        at_ += count;
        return count;
    }
    std::optional<std::uint64_t> size() const override {
        return is_file_ ? std::optional(bytes_.size()) : std::nullopt;
    }

private:
    std::vector<std::uint8_t> bytes_;
    bool is_file_;
    std::size_t at_ = 0;
};

/// Mends the checksums of a packed header and its first block, which a fuzzer could never hit.
void reseal(std::vector<std::uint8_t>& bytes) {
    if (bytes.size() < sizeof(packed::Header) + packed::kBlockOverhead) return;
    auto header = load<packed::Header>(bytes.data());
    header.checksum = header.expected_checksum();
    store(bytes.data(), header);
    const std::span block = std::span(bytes).subspan(sizeof header);
    const std::size_t size =
        sizeof(packed::RowCount) +
        packed::payload_bytes({header.box_rows, header.box_cols}, load<packed::RowCount>(block.data()));
    if (size + 8 <= block.size()) store(&block[size], header.block_checksum(block.first(size), 0));
}

std::uint64_t count_valid(Reader& reader) {
    std::uint64_t valid = 0;
    std::uint64_t position = 0;
    // A few compressed bytes can stand for a great many grids.
    for (Block block; position < 100000 && reader.read(block);) {
        if (block.position != position) throw std::logic_error("a block is out of place");
        if (!block.lines.empty() && block.lines.size() != block.count())
            throw std::logic_error("a grid has no line");
        position += block.count() + (block.damage ? block.damage->grids : 0);
        for (std::size_t i = 0; i < block.count(); ++i) {
            const GridView grid = block.batch()[i];
            if (is_valid(grid) == find_fault(grid).has_value())
                throw std::logic_error("the two checks disagree");
            valid += is_valid(grid) ? 1 : 0;
        }
    }
    return valid;
}

}  // namespace

std::uint64_t exercise(std::span<const std::uint8_t> data) {
    if (data.empty()) return 0;
    const std::array<std::optional<Format>, 6> formats = {std::nullopt, Format::line, Format::raw,
                                                          Format::npy,  Format::rank, Format::packed};
    const std::array<std::optional<Shape>, 8> shapes = {std::nullopt, Shape(1), Shape(2),   Shape(2, 3),
                                                        Shape(3),     Shape(4), Shape(255), std::nullopt};
    const unsigned reader = data[0] & 7;
    const unsigned shape = data[0] >> 3 & 7;
    std::vector<std::uint8_t> bytes(data.begin() + 1, data.end());
    try {
        if (reader == formats.size()) return part_count(read_manifest(as_text(bytes), "manifest"));
        const ReadOptions options{shapes[shape], formats[reader % 7], shape == 7 ? "a:.0" : "",
                                  data[0] >= 128 ? std::optional(2U) : std::nullopt};
        if (options.format == Format::packed) reseal(bytes);
        return count_valid(*open_reader(std::make_unique<MemorySource>(std::move(bytes), (data[0] & 64) != 0),
                                        "-", options));
    } catch (const Error&) {
        return 0;
    }
}

}  // namespace fuzz
