#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/support/buffer.hpp"
#include "storage/formats/cells/alphabet.hpp"

namespace sudokugen::detail {

/// Writes runs of cells as text, from a table with one word for each digit and for the blank.
class CellWriter {
public:
    /// Each cell is its symbol or, with no symbols, its number, right-aligned in `width`.
    /// `separator` is one character or, with symbols, none.
    CellWriter(Shape shape, const Spelling& spelling, std::string_view separator, std::size_t width = 1);
    /// Symbols side by side, or numbers with spaces.
    CellWriter(Shape shape, const Spelling& spelling)
        : CellWriter(shape, spelling, spelling.symbols.empty() ? " " : "") {}

    /// Appends `lines` equal runs of cells, each ending in `last` where a separator would be.
    void write(std::span<const std::uint8_t> cells, char last, Buffer& out, std::size_t lines = 1) const;

    /// The most characters that a cell takes, its separator included.
    std::size_t widest() const { return widest_; }

private:
    template <class Cell>
    std::uint8_t* write_cells(std::span<const std::uint8_t> cells, std::uint8_t* text) const;

    std::size_t cell_bytes_;
    std::string
        characters_;  ///< By digit, the blank first. Set if there is no separator, for the vector path.
    std::vector<std::uint64_t> words_;  ///< The text in the low bytes, and its length in the top one.
    std::size_t widest_ = 1;
};

}  // namespace sudokugen::detail
