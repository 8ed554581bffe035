#include "exercise.hpp"

#include <algorithm>
#include <array>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string_view>
#include <vector>

#include "base/support/integers.hpp"
#include "run/pipeline/reading.hpp"
#include "storage/folder/manifest.hpp"
#include "storage/formats/packed/layout.hpp"
#include "storage/formats/parquet/rows.hpp"
#include "storage/import/open_reader.hpp"
#include "storage/io/scratch_file.hpp"

namespace fuzz {
namespace {

using namespace sudokugen;
using namespace sudokugen::detail;

constexpr std::uint8_t kStretch = 0x1E;

constexpr std::array<std::string_view, 12> kSamples = {
    "1234341221434321\n",
    "1234\n3412\n2143\n4321\n",
    "1 - | - 4\n- 4 | 1 2\n----+----\n2 1 | 4 3\n4 3 | 2 -\n",
    "7 1 2 3 4 3 4 1 2 2 1 4 3 4 3 2 1 0.5\n",
    "1..4.41..14.4..1\n1234341221434321\n",
    "Puzzle: 1__4_41__14_4__1 Solution: 1234341221434321\n",
    "index,puzzle,solution,clues,difficulty\n0,1..4.41..14.4..1,1234341221434321,8,easy\n",
    "a;b;c;d\n1;;;4\n;4;1;\n;;;\n\"4\";;;1\n",
    "id,quiz,answer\n1,34341221434020,1234341221434321\n",
    R"({"p":[1,null,3,4,3,4,1,2,2,1,4,3,4,3,2,-1],"m":{"s":"1234341221434321"}})",
    R"({"g":[[1,2,3,4],[3,4,1,2],[2,1,4,3],[4,3,2,1]]})",
    "123456789456789123789123456234567891567891234891234567345678912678912345912345678\n"};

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
        sizeof(packed::RowCount) + packed::payload_bytes({header.box_rows, header.box_cols},
                                                         load<packed::RowCount>(block.data()), header);
    if (size + 8 <= block.size()) store(&block[size], header.block_checksum(block.first(size), 0));
}

/// Repeats the text between the first two kStretch bytes until it outgrows the reader's first sample, which
/// no input that a fuzzer mutates quickly is long enough to do.
void stretch(std::vector<std::uint8_t>& bytes) {
    constexpr std::size_t kPastFirstSample = 33 << 10;
    const auto open = std::find(bytes.begin(), bytes.end(), kStretch);
    const auto close = open == bytes.end() ? open : std::find(open + 1, bytes.end(), kStretch);
    if (close == bytes.end() || close == open + 1) return;
    std::vector<std::uint8_t> longer(bytes.begin(), open);
    while (longer.size() < kPastFirstSample) longer.insert(longer.end(), open + 1, close);
    longer.insert(longer.end(), close + 1, bytes.end());
    bytes = std::move(longer);
}

/// Returns the position of the block after it.
std::uint64_t check(const Block& block, std::uint64_t position) {
    if (block.position != position) throw std::logic_error("a block is out of place");
    for (const std::size_t entries :
         {block.lines.size(), block.facts.size(), block.grids.size() / block.entry_bytes,
          block.puzzles.size() / block.entry_bytes}) {
        if (entries != 0 && entries != block.count) throw std::logic_error("a record lacks a part");
    }
    for (std::size_t i = 0; i < block.count; ++i) {
        if (is_valid(block[i]) == find_fault(block[i]).has_value())
            throw std::logic_error("the two checks disagree");
    }
    for (const Note& damage : block.notes) position += damage.grids;
    return position + block.count;
}

/// Readers that have each settled on a layout, for grids and for puzzles.
std::vector<std::unique_ptr<Reader>> settled_readers() {
    struct Endless : Watch {
        void check() const override {}
    };
    static const Endless kEndless;
    std::vector<std::unique_ptr<Reader>> readers;
    for (const std::string_view sample : kSamples) {
        for (const bool puzzles : {false, true}) {
            readers.push_back(open_reader(
                std::make_unique<MemorySource>(std::vector<std::uint8_t>(sample.begin(), sample.end()), true),
                "-", {.puzzles = puzzles}, kEndless));
        }
    }
    return readers;
}

/// Reads `text` as a later chunk of the reader's file.
void read_on(const Reader& reader, std::span<const std::uint8_t> text) {
    Chunk chunk;
    chunk.bytes.append(text);
    Block entries;
    reader.spec().prepare(entries);
    reader.parse(chunk, entries);
    Assembler assembler(reader.spec());
    assembler.add(entries);
    assembler.finish();
    check(assembler.ready(), 0);
}

std::uint64_t count_valid(std::unique_ptr<Source> source, const ReadOptions& options) {
    const RunOptions one_thread{.threads = 1};
    Run run(one_thread);
    Reading reading(std::move(source), "-", options, Reading::Use::checking, run);
    std::uint64_t valid = 0;
    std::uint64_t position = 0;
    reading.run({}, [&](const Block& block, std::size_t /*slot*/) {
        position = check(block, position);
        valid += block.count - block.faults.size();
        // A few compressed bytes can stand for a great many grids.
        if (position > 10000) reading.stop();
    });
    return valid;
}

/// Decodes every value of every flat column, and says whether the table is one of ours.
bool walk_table(std::span<const std::uint8_t> bytes) {
    ScratchFile file;
    file.write(bytes);
    const parquet::Footer footer = parquet::read_footer(file);
    parquet::Rows rows(file, footer, std::vector(footer.columns.size(), true));
    Buffer text;
    // A few bytes can stand for a great many rows.
    for (int runs = 0; runs < 100; ++runs) {
        const parquet::RowRun run = rows.next(7);
        if (run.count == 0) break;
        run.decode();
        for (std::size_t i = 0; i < run.count * run.columns.size(); ++i)
            run.append_text(i / run.count, i % run.count, text);
    }
    return footer.label.has_value();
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
        if (reader < 2) stretch(bytes);
        return count_valid(std::make_unique<MemorySource>(std::move(bytes), (data[0] & 64) != 0), options);
    } catch (const Error&) {
        return 0;
    }
}

void exercise_parsers(std::span<const std::uint8_t> data) {
    if (data.size() < 2) return;
    if (as_text(data.subspan(1)).starts_with(parquet::kMagic)) {
        try {
            if (walk_table(data.subspan(1))) exercise(data);
        } catch (const Error&) {
            return;
        }
        return;
    }
    if (const unsigned reader = data[0] & 7; reader >= 2 && reader <= 6) {
        exercise(data);
        return;
    }
    static const std::vector<std::unique_ptr<Reader>> readers = settled_readers();
    try {
        read_on(*readers[(data[0] >> 3) % readers.size()], data.subspan(1));
    } catch (const Error&) {
        return;
    }
}

}  // namespace fuzz
