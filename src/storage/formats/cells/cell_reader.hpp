#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "base/support/buffer.hpp"
#include "storage/formats/cells/alphabet.hpp"
#include "storage/formats/cells/symbol_lines.hpp"

namespace sudokugen::detail {

/// Nothing unless the symbols are one or two runs of consecutive characters. 0 is a blank too, unless it is a
/// symbol.
std::optional<SymbolRuns> find_symbol_runs(std::string_view symbols, char blank);

/// The strict way back from a CellWriter: a whole grid as symbols side by side, or as numbers with spaces.
class CellReader {
public:
    CellReader(Shape shape, const Spelling& spelling);

    /// Appends the grid's cells, or changes nothing and returns false. The text needs a Buffer's slack after
    /// it.
    bool read(std::string_view text, Buffer& out) const;

private:
    static constexpr std::uint8_t kNoDigit = 255;

    bool read_symbols(std::string_view text, std::uint8_t* cells) const;
    bool read_numbers(std::string_view text, std::uint8_t* cells) const;

    Shape shape_;
    char blank_;
    bool has_symbols_;
    std::optional<SymbolRuns> runs_;
    std::array<std::uint8_t, 256> digit_of_{};  ///< By character.
};

}  // namespace sudokugen::detail
