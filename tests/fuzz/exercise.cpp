#include "exercise.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

#include "formats/packed/layout.hpp"
#include "jobs/manifest.hpp"
#include "pipeline/reading.hpp"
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
    const std::size_t size = sizeof(packed::RowCount) +
                             packed::payload_bytes({header.box_rows, header.box_cols},
                                                   load<packed::RowCount>(block.data()), header.version);
    if (size + 8 <= block.size()) store(&block[size], header.block_checksum(block.first(size), 0));
}

std::uint64_t count_valid(std::unique_ptr<Source> source, const ReadOptions& options) {
    const RunOptions one_thread{.threads = 1};
    Run run(one_thread);
    Reading reading(std::move(source), "-", options, Reading::Use::checking, run);
    std::uint64_t valid = 0;
    std::uint64_t position = 0;
    reading.run({}, [&](const Block& block, std::size_t /*slot*/) {
        if (block.position != position) throw std::logic_error("a block is out of place");
        for (const std::size_t entries :
             {block.lines.size(), block.facts.size(), block.grids.size() / block.entry_bytes,
              block.puzzles.size() / block.entry_bytes}) {
            if (entries != 0 && entries != block.count) throw std::logic_error("a record lacks a part");
        }
        position += block.count;
        for (const Note& damage : block.notes) position += damage.grids;
        for (std::size_t i = 0; i < block.count; ++i) {
            if (is_valid(block[i]) == find_fault(block[i]).has_value())
                throw std::logic_error("the two checks disagree");
        }
        valid += block.count - block.faults.size();
        // A few compressed bytes can stand for a great many grids.
        if (position > 10000) reading.stop();
    });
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
        const ReadOptions options{.shape = shapes[shape],
                                  .format = formats[reader % 7],
                                  .alphabet = shape == 7 ? "a:.0" : "",
                                  .column = reader == 7 ? std::optional(2U) : std::nullopt,
                                  .puzzles = data[0] >= 128};
        if (options.format == Format::packed) reseal(bytes);
        return count_valid(std::make_unique<MemorySource>(std::move(bytes), (data[0] & 64) != 0), options);
    } catch (const Error&) {
        return 0;
    }
}

}  // namespace fuzz
