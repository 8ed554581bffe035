#include "formats/raw.hpp"

#include <algorithm>

#include "sudokugen/paper.hpp"
#include "support/fail.hpp"
#include "support/integers.hpp"

namespace sudokugen::detail {
namespace {

class RawEncoder : public Encoder {
public:
    void encode(const Piece& piece, Buffer& out) const override { out.append(piece.bytes()); }
};

class RawReader : public Reader {
public:
    RawReader(Input input, Shape shape, bool knows_boxes)
        : Reader({shape}, knows_boxes), input_(std::move(input)) {}

private:
    void fill(Block& block, std::size_t limit) override {
        const std::size_t size = block.shape.grid_bytes();
        std::size_t rest = input_.size().value_or(size);
        if (block.position > 0 && rest < size) return;
        if (rest >= size) rest = input_.take(limit * size, block.cells) % size;
        if (rest != 0)
            block.damage = Damage{fmt::format("the file ends after {} of its {} bytes", rest, size)};
    }

    Input input_;
};

/// The side for which most of the first rows are permutations, or 0.
template <class Cell>
unsigned guess_side(std::span<const std::uint8_t> bytes) {
    std::vector<unsigned> cells(bytes.size() / sizeof(Cell));
    for (std::size_t i = 0; i < cells.size(); ++i) cells[i] = load<Cell>(&bytes[i * sizeof(Cell)]);

    unsigned best_side = 0;
    std::size_t best_score = 0;
    // The side is a row's largest digit, so it is among the running maxima, even if a cell is damaged.
    std::vector<unsigned> sides;
    for (const unsigned cell : cells) {
        if (sides.size() < 64 && (sides.empty() || cell > sides.back())) sides.push_back(cell);
    }
    if (sizeof(Cell) == 1) sides.insert(sides.end(), {4, 6, 9, 16, 25});
    for (const unsigned side : sides) {
        if (shapes_with_side(side).empty() || (side > 255) != (sizeof(Cell) == 2)) continue;
        std::size_t score = 0;
        for (std::size_t row = 0; row < 64 && (row + 1) * side <= cells.size(); ++row) {
            score += is_permutation(std::span(cells).subspan(row * side, side)) ? side : 0;
        }
        if (score > best_score && (side > 1 || score == std::min<std::size_t>(64, cells.size()))) {
            best_score = score;
            best_side = side;
        }
    }
    return best_side;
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

unsigned guess_side(Input& input) {
    constexpr std::size_t kLongestRow = 2 * std::size_t{Shape::max_side};
    const auto head = input.peek(2 * kLongestRow);
    const auto bytes = head.first(std::min(head.size(), 2 * kLongestRow));
    const unsigned wide = guess_side<std::uint16_t>(bytes);
    return wide != 0 ? wide : guess_side<std::uint8_t>(bytes);
}

}  // namespace

std::unique_ptr<Encoder> make_raw_encoder() {
    return std::make_unique<RawEncoder>();
}

bool starts_with_raw_row(Input& input) {
    return starts_with_permutation<std::uint8_t>(input) || starts_with_permutation<std::uint16_t>(input);
}

bool looks_raw(Input& input) {
    // Every row has a 1, a byte that text does not.
    const auto head = input.peek(2 * std::size_t{Shape::max_side});
    return std::memchr(head.data(), 1, head.size()) != nullptr && guess_side(input) != 0;
}

std::unique_ptr<Reader> open_raw(Input input, const ReadOptions& options) {
    if (options.shape) return std::make_unique<RawReader>(std::move(input), *options.shape, true);
    const unsigned side = guess_side(input);
    if (side == 0)
        fail_data("no grids: no side fits these bytes as raw cells; give it with `ReadOptions::shape`");
    return std::make_unique<RawReader>(std::move(input), shapes_with_side(side).front(), false);
}

}  // namespace sudokugen::detail
