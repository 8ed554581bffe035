#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "storage/import/cells/cell_parser.hpp"
#include "storage/import/containers/container.hpp"
#include "sudokugen/paper.hpp"

namespace sudokugen::detail {

/// Reads Π_n or Σ matrices. The first row tells which, and their order: only Σ has zeros.
class MatrixReader {
public:
    explicit MatrixReader(Input input);

    /// A Σ matrix comes as its φ⁻¹. Throws an invalid-data error about `line()` for anything else.
    std::optional<PiMatrix> next();
    /// Where the last matrix started.
    std::uint64_t line() const { return line_; }

private:
    void advance();
    void learn_kind();
    std::vector<unsigned> take_row(std::size_t row, std::size_t rows, std::size_t width);
    PiMatrix read_pi();
    PiMatrix read_sigma();

    Input input_;
    Container container_;
    CellParser parser_{{Notation::Spacing::spaced}};
    Chunk chunk_;
    std::optional<Splitter> splitter_;

    // The line ahead. It has no numbers at the end of the input.
    TextRecord record_;
    std::vector<unsigned> numbers_;
    std::string_view first_token_;
    bool follows_gap_ = false;

    unsigned order_ = 0;
    bool is_sigma_ = false;
    std::uint64_t line_ = 0;
};

}  // namespace sudokugen::detail
