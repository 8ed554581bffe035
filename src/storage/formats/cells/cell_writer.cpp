#include "storage/formats/cells/cell_writer.hpp"

#include <fmt/format.h>

#include <cstring>

#include "base/support/integers.hpp"
#include "storage/formats/cells/symbol_lines.hpp"

namespace sudokugen::detail {

CellWriter::CellWriter(Shape shape, const Spelling& spelling, std::string_view separator, std::size_t width)
    : cell_bytes_(shape.cell_bytes()), words_(shape.side() + 1) {
    const std::string characters = spelling.blank + spelling.symbols;
    if (separator.empty()) characters_ = characters;
    for (unsigned digit = 0; digit <= shape.side(); ++digit) {
        std::string text =
            digit < characters.size() ? std::string(1, characters[digit]) : std::to_string(digit);
        if (spelling.symbols.empty()) text = fmt::format("{:>{}}", text, width);
        text += separator;
        widest_ = text.size();
        std::memcpy(&words_[digit], text.data(), text.size());
        words_[digit] |= std::uint64_t{text.size()} << 56;
    }
}

template <class Cell>
std::uint8_t* CellWriter::write_cells(std::span<const std::uint8_t> cells, std::uint8_t* text) const {
    const std::uint64_t* const words = words_.data();
    const std::uint8_t* const end = cells.data() + cells.size();
#pragma GCC unroll 4
    for (const std::uint8_t* cell = cells.data(); cell < end; cell += sizeof(Cell)) {
        const std::uint64_t word = words[load<Cell>(cell)];
        store(text, word);
        text += word >> 56;
    }
    return text;
}

void CellWriter::write(std::span<const std::uint8_t> cells, char last, Buffer& out, std::size_t lines) const {
    const std::size_t length = cells.size() / lines;
    std::uint8_t* text = out.extend(cells.size() / cell_bytes_ * widest_ + lines);
    if (!characters_.empty()) {
        text = encode_symbol_lines(cells.data(), lines, length + 1, length, characters_, last, text);
    } else {
        for (std::size_t line = 0; line < lines; ++line) {
            const auto run = cells.subspan(line * length, length);
            text = cell_bytes_ == 1 ? write_cells<std::uint8_t>(run, text)
                                    : write_cells<std::uint16_t>(run, text);
            text[-1] = static_cast<std::uint8_t>(last);
        }
    }
    out.cut_at(text);
}

}  // namespace sudokugen::detail
