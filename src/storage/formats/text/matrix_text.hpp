// The paper's objects as text.
#pragma once

#include <functional>
#include <span>

#include "base/support/buffer.hpp"
#include "sudokugen/paper.hpp"

namespace sudokugen::detail {

/// Appends `values` in lines of `width`.
void append_rows(std::span<const unsigned> values, std::size_t width, Buffer& out);

/// Appends φ of `pi`, and calls `after_row` so that a huge matrix need not be held whole.
void append_sigma(const PiMatrix& pi, Buffer& out, const std::function<void()>& after_row);

/// The same for the matrix that has a 1 in column `column_of[r]` of each row r.
void append_permutation_matrix(std::span<const std::size_t> column_of, Buffer& out,
                               const std::function<void()>& after_row);

}  // namespace sudokugen::detail
