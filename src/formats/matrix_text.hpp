// The paper's objects as text.
#pragma once

#include <functional>
#include <optional>
#include <span>

#include "formats/text/tokenizer.hpp"
#include "sudokugen/paper.hpp"

namespace sudokugen::detail {

/// Appends `values` in lines of `width`.
void append_rows(std::span<const unsigned> values, std::size_t width, Buffer& out);

/// Appends φ of `pi`, and calls `after_row` so that a huge matrix need not be held whole.
void append_sigma(const PiMatrix& pi, Buffer& out, const std::function<void()>& after_row);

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
    std::vector<std::uint16_t> take_row(std::size_t row, std::size_t rows, std::size_t width);
    PiMatrix read_pi();
    PiMatrix read_sigma();

    Tokenizer tokenizer_;
    Record record_;
    bool has_record_ = false;
    unsigned order_ = 0;
    bool is_sigma_ = false;
    std::uint64_t line_ = 0;
};

}  // namespace sudokugen::detail
