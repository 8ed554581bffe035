#include "storage/formats/record_span.hpp"

#include <bit>

#include "core/model/clues.hpp"

namespace sudokugen::detail {

std::size_t RecordSpan::count_clues(std::size_t i) const {
    if (clue_bits.empty()) return detail::count_clues(view(Layer::puzzle, i));
    std::size_t clues = 0;
    for (const std::uint8_t byte : clue_bits) clues += static_cast<std::size_t>(std::popcount(byte));
    return clues;
}

std::span<const std::uint8_t> RecordSpan::gather(Layer layer, Buffer& scratch) const {
    if (!shape.has_regions()) return batch(layer).bytes;
    scratch.clear();
    for (std::size_t i = 0; i < count; ++i)
        scratch.append({cells(layer) + i * shape.grid_bytes(), shape.cells()});
    return scratch.bytes();
}

void RecordSpan::spell_out_clues(unsigned row_begin, unsigned row_end, std::uint8_t* cells) const {
    const std::size_t width = shape.cell_bytes();
    for (std::size_t cell = std::size_t{row_begin} * shape.side(); cell < std::size_t{row_end} * shape.side();
         ++cell) {
        const auto mask = static_cast<std::uint8_t>(-(clue_bits[cell / 8] >> cell % 8 & 1));
        for (std::size_t i = 0; i < width; ++i) *cells++ = grids[cell * width + i] & mask;
    }
}

}  // namespace sudokugen::detail
