#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "storage/import/bookkeeper.hpp"

namespace sudokugen::detail {

/// The strict parser for lines that have nothing but symbols, at fixed places. It reads many at once:
///
///     grid or row        line, grid
///     index,grid         our csv of grids
///     grid,grid          a puzzle and its solution, as most data sets have them
class PlainLines {
public:
    /// Nothing if the layout is none of those.
    static std::optional<PlainLines> of(const RecordParser& parser, char separator);

    /// Takes such lines, and the blank lines between rows, as far as they go. False if there are none.
    bool read(Splitter& splitter, Bookkeeper& books, Block& block) const;

private:
    PlainLines(const Layout& layout, SymbolRuns runs, char separator)
        : layout_(&layout), runs_(runs), separator_(separator) {}

    std::size_t read_run(std::string_view& text, Block& block) const;
    std::size_t decode(const std::uint8_t* first, std::size_t count, std::size_t stride,
                       std::string_view ending, Block& block) const;

    const Layout* layout_;
    SymbolRuns runs_;
    char separator_;
    bool has_index_ = false;
    bool has_pairs_ = false;
};

}  // namespace sudokugen::detail
