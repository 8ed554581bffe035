#include "storage/formats/cells/cell_reader.hpp"

#include <algorithm>

#include "base/support/characters.hpp"
#include "storage/formats/cells/number_runs.hpp"

namespace sudokugen::detail {

std::optional<SymbolRuns> find_symbol_runs(std::string_view symbols, char blank) {
    const auto end_of_run = [&](std::size_t begin) {
        do ++begin;
        while (begin < symbols.size() && symbols[begin] == symbols[begin - 1] + 1);
        return begin;
    };
    const std::size_t split = end_of_run(0);
    const std::size_t second = split < symbols.size() ? split : 0;
    if (symbols.empty() || end_of_run(second) != symbols.size()) return std::nullopt;
    const auto byte = [](auto value) { return static_cast<std::uint8_t>(value); };
    return SymbolRuns{{byte(symbols[0]), byte(symbols[second])},
                      {byte(split), byte(symbols.size() - second)},
                      {1, byte(second + 1)},
                      {byte(blank), '0'}};
}

CellReader::CellReader(Shape shape, const Spelling& spelling)
    : shape_(shape),
      blank_(spelling.blank),
      has_symbols_(!spelling.symbols.empty()),
      runs_(find_symbol_runs(spelling.symbols, spelling.blank)) {
    digit_of_.fill(kNoDigit);
    std::uint8_t digit = 0;
    for (const char symbol : spelling.blank + spelling.symbols)
        digit_of_[static_cast<std::uint8_t>(symbol)] = digit++;
}

bool CellReader::read(std::string_view text, Buffer& out) const {
    if (text.size() < shape_.cells()) return false;
    std::uint8_t* const cells = out.extend(shape_.grid_bytes());
    const bool fits = has_symbols_ ? read_symbols(text, cells) : read_numbers(text, cells);
    if (!fits) out.cut_at(cells);
    return fits;
}

bool CellReader::read_symbols(std::string_view text, std::uint8_t* cells) const {
    const std::size_t count = shape_.cells();
    if (text.size() != count) return false;
    if (runs_) return decode_symbol_lines(as_bytes(text).data(), 1, count, count, "", *runs_, cells) == 1;
    std::ranges::transform(as_bytes(text), cells, [&](std::uint8_t symbol) { return digit_of_[symbol]; });
    return std::find(cells, cells + count, kNoDigit) == cells + count;
}

bool CellReader::read_numbers(std::string_view text, std::uint8_t* cells) const {
    if (decode_numbers(text, shape_.cells(), 0, shape_.side(), cells)) return true;
    // The vector code knows no blank but 0.
    for (std::size_t left = shape_.cells(); left > 0; --left) {
        const std::string_view word = text.substr(0, text.find(' '));
        text.remove_prefix(std::min(word.size() + 1, text.size()));
        const std::optional<unsigned> digit =
            word == std::string_view(&blank_, 1) ? 0 : number_in<unsigned>(word);
        if (!digit || *digit > shape_.side()) return false;
        *cells++ = static_cast<std::uint8_t>(*digit);
        if (shape_.cell_bytes() == 2) *cells++ = static_cast<std::uint8_t>(*digit >> 8);
    }
    return text.empty();
}

}  // namespace sudokugen::detail
