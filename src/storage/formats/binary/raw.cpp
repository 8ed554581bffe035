#include "storage/formats/binary/raw.hpp"

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "base/support/fail.hpp"
#include "base/support/integers.hpp"
#include "core/model/batching.hpp"
#include "core/model/regions.hpp"
#include "core/model/shapes.hpp"

namespace sudokugen::detail {
namespace {

class RawReader : public Reader {
public:
    /// An entry has more than one plane only if the last is its regions.
    RawReader(Input input, const EntrySpec& spec, unsigned planes)
        : Reader(spec), input_(std::move(input)), entry_size_(planes * spec.entry_shape().grid_bytes()) {}

    bool cut(Chunk& chunk) override {
        if (has_ended_) return false;
        const Shape shape = spec().contents.shape;
        const std::size_t size = entry_size_;
        // A file that cannot hold one grid is not worth reading.
        std::size_t rest = input_.size().value_or(size);
        if (rest >= size) {
            input_.take(grids_per_batch(shape) * size, chunk.bytes);
            chunk.entries = chunk.bytes.size() / size;
            rest = chunk.bytes.size() % size;
            chunk.bytes.resize(chunk.entries * size);
        }
        has_ended_ = chunk.entries < grids_per_batch(shape);
        if (rest != 0)
            chunk.note = Note{.what = fmt::format("the file ends after {} of its {} bytes", rest, size)};
        return true;
    }

    std::uint64_t skip(std::uint64_t records, unsigned entries_each) override {
        const std::uint64_t size = entries_each * entry_size_;
        records = std::min(records, input_.reach() / size);
        input_.jump(records * size);
        return records;
    }

    std::uint64_t parse(Chunk& chunk, Block& block) const override {
        block.count = chunk.entries;
        if (!spec().has_regions) std::swap(spec().main_cells(block), chunk.bytes);
        for (std::size_t i = 0, plane = block.entry_bytes; spec().has_regions && i < block.count; ++i) {
            const std::span<const std::uint8_t> entry =
                chunk.bytes.bytes().subspan(i * entry_size_, entry_size_);
            if (spec().has_puzzles) block.puzzles.append(entry.first(plane));
            if (spec().has_grids) block.grids.append(entry.last(2 * plane).first(plane));
            block.regions.append(entry.last(plane));
        }
        return 0;
    }

private:
    Input input_;
    std::size_t entry_size_;
    bool has_ended_ = false;
};

/// The digits in those of the first rows that have no repeat. A row that has them all counts twice.
std::size_t score_side(std::span<const unsigned> cells, unsigned side) {
    std::size_t score = 0;
    std::vector<std::size_t> last_row(side + 1);
    for (std::size_t row = 1; row <= std::max(64U, 1024 / side) && row * side <= cells.size(); ++row) {
        std::size_t digits = 0;
        bool is_sound = true;
        for (const unsigned digit : cells.subspan((row - 1) * side, side)) {
            digits += digit != 0 ? 1 : 0;
            is_sound =
                is_sound && digit <= side && (digit == 0 || std::exchange(last_row[digit], row) != row);
        }
        score += !is_sound ? 0 : digits == side ? 2 * digits : digits;
    }
    return score;
}

struct SideGuess {
    unsigned side = 0;
    std::size_t score = 0;
};

/// The side under which the first rows score best, or 0.
template <class Cell>
SideGuess guess_side(std::span<const std::uint8_t> bytes, Variant variant) {
    std::vector<unsigned> cells(bytes.size() / sizeof(Cell));
    for (std::size_t i = 0; i < cells.size(); ++i) cells[i] = load<Cell>(&bytes[i * sizeof(Cell)]);
    if (sizeof(Cell) == 1 && !cells.empty() &&
        std::all_of(cells.begin(), cells.end(), [](unsigned cell) { return cell <= 1; }))
        return {std::count(cells.begin(), cells.end(), 1) > 0 ? 1U : 0U};

    // The side is a row's largest digit, so it is among the running maxima, even if a cell is damaged.
    std::vector<unsigned> sides;
    for (const unsigned cell : cells) {
        if (sides.size() < 64 && (sides.empty() || cell > sides.back())) sides.push_back(cell);
    }
    // Puzzles may never give the highest digit.
    if (!sides.empty()) sides.push_back(sides.back() + 1);
    if (sizeof(Cell) == 1) sides.insert(sides.end(), {4, 6, 9, 16, 25});
    SideGuess best;
    for (const unsigned side : sides) {
        if (side == 1 || side > cells.size() || !is_side(side, variant) ||
            (side > 255) != (sizeof(Cell) == 2))
            continue;
        // Bytes taken in pairs, or text, can pass for a few sparse rows; only real ones hold for most.
        const auto rows = std::span<const unsigned>(cells).first(
            std::min<std::size_t>(cells.size(), std::max(64U, 1024 / side) * side) / side * side);
        const std::size_t score = score_side(rows, side);
        const auto digits = static_cast<std::size_t>(
            std::count_if(rows.begin(), rows.end(), [](unsigned cell) { return cell != 0; }));
        if (score > best.score && 2 * score > digits) best = {side, score};
    }
    return best;
}

template <class Cell>
bool starts_with_permutation(Input& input) {
    std::vector<bool> seen;
    for (std::size_t count = 1; input.peek(count * sizeof(Cell)).size() >= count * sizeof(Cell); ++count) {
        const std::size_t digit = load<Cell>(&input.peek()[(count - 1) * sizeof(Cell)]);
        if (digit > seen.size()) seen.resize(digit);
        if (digit == 0 || seen[digit - 1]) break;
        seen[digit - 1] = true;
        if (count == seen.size()) return count >= 32;
    }
    return false;
}

SideGuess guess_side(Input& input, Variant variant) {
    constexpr std::size_t kLongestRow = 2 * std::size_t{Shape::max_side};
    const auto head = input.peek(2 * kLongestRow);
    const auto bytes = head.first(std::min(head.size(), 2 * kLongestRow));
    const SideGuess wide = guess_side<std::uint16_t>(bytes, variant);
    return wide.side != 0 ? wide : guess_side<std::uint8_t>(bytes, variant);
}

/// Throws an invalid-data error if no side of the variant fits, or if a prime one fits far better.
unsigned find_side(Input& input, Variant variant) {
    const SideGuess guess = guess_side(input, variant);
    const SideGuess any = variant == Variant::latin ? guess : guess_side(input, Variant::latin);
    if (!is_side(any.side, variant) && 2 * any.score > 3 * guess.score) refuse_prime_side(any.side);
    if (guess.side == 0)
        fail_data("no grids: no side fits these bytes as raw cells; give it with `ReadOptions::shape`");
    return guess.side;
}

struct JigsawPlanes {
    unsigned side;
    unsigned planes;
};

/// If one of the first records ends in a map of regions, as no other grid can look like one.
std::optional<JigsawPlanes> find_jigsaw_planes(Input& input) {
    constexpr std::size_t kRecordsLookedAt = 2;  // The first may be damaged.
    for (std::size_t records = 1; records <= kRecordsLookedAt; ++records) {
        for (unsigned side = kLeastVariantSide; side <= Regions::max_side; ++side) {
            for (const unsigned planes : {2U, 3U}) {
                const std::size_t cells = std::size_t{side} * side;
                const std::size_t end = records * planes * cells;
                const std::span<const std::uint8_t> bytes = input.peek(end);
                if (bytes.size() >= end && !find_region_fault(bytes.first(end).last(cells), side))
                    return JigsawPlanes{side, planes};
            }
        }
    }
    return std::nullopt;
}

std::vector<Layer> planes_for(const Contents& contents) {
    std::vector<Layer> planes = {main_layer(contents.payload)};
    if (contents.payload == Payload::pairs) planes.push_back(Layer::solution);
    if (contents.shape.has_regions()) planes.push_back(Layer::regions);
    return planes;
}

}  // namespace

RawEncoder::RawEncoder(const Contents& contents) : Encoder(planes_for(contents)) {}

void RawEncoder::encode(const Piece& piece, Buffer& out) const {
    if (piece.layers.size() == 1) return out.append(piece.bytes(piece.layers[0]));
    const Shape shape = piece.records.shape;
    for (std::size_t i = 0; i < piece.records.count; ++i) {
        for (const Layer layer : piece.layers)
            out.append(
                {piece.records.cells(layer) + i * shape.grid_bytes(), shape.cells() * shape.cell_bytes()});
    }
}

std::unique_ptr<Encoder> make_raw_encoder(const Contents& contents, const Spelling& /*spelling*/) {
    return std::make_unique<RawEncoder>(contents);
}

bool starts_with_raw_row(Input& input) {
    return starts_with_permutation<std::uint8_t>(input) || starts_with_permutation<std::uint16_t>(input);
}

bool looks_raw(Input& input) {
    // Every row has a 1, a byte that text does not.
    const auto head = input.peek(2 * std::size_t{Shape::max_side});
    return std::memchr(head.data(), 1, std::min<std::size_t>(head.size(), 2 * Shape::max_side)) != nullptr &&
           (guess_side(input, Variant::latin).side != 0 || find_jigsaw_planes(input));
}

std::unique_ptr<Reader> open_raw(Input input, const ReadOptions& options) {
    const std::optional<JigsawPlanes> jigsaws = find_jigsaw_planes(input);
    if (jigsaws && !is_jigsaw(variant_in(options))) refuse_regions_plane();
    const unsigned side = options.shape ? options.shape->side()
                          : jigsaws     ? jigsaws->side
                                        : find_side(input, rules_for_guessing(options));
    if (jigsaws && jigsaws->side != side) fail_data("the file has side {}, not {}", jigsaws->side, side);
    EntrySpec spec = EntrySpec::single(side, options);
    spec.has_regions = jigsaws.has_value();
    const bool has_both = jigsaws && jigsaws->planes == 3;
    spec.has_grids = spec.has_grids || has_both;
    spec.contents.has_unread_puzzles = !options.puzzles && has_both;
    if (!jigsaws) spec.pairs = EntrySpec::Pairs::strictly_or_never;
    spec.description = fmt::format("raw cells, {0}x{0}", side);
    return std::make_unique<RawReader>(std::move(input), spec, jigsaws ? jigsaws->planes : 1);
}

}  // namespace sudokugen::detail
