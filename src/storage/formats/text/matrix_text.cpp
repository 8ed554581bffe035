#include "storage/formats/text/matrix_text.hpp"

#include <array>
#include <charconv>
#include <cstdint>
#include <vector>

#include "base/support/integers.hpp"
#include "core/paper/matrices.hpp"

namespace sudokugen::detail {

void append_rows(std::span<const unsigned> values, std::size_t width, Buffer& out) {
    constexpr std::size_t kLongest = 11;
    auto* text = reinterpret_cast<char*>(out.extend(values.size() * kLongest));
    for (std::size_t row = 0; row < values.size(); row += width) {
        for (const unsigned value : values.subspan(row, width)) {
            text = std::to_chars(text, text + kLongest, value).ptr;
            *text++ = ' ';
        }
        text[-1] = '\n';
    }
    out.cut_at(reinterpret_cast<std::uint8_t*>(text));
}

void append_sigma(const PiMatrix& pi, Buffer& out, const std::function<void()>& after_row) {
    const unsigned n = pi.order();
    std::vector<std::size_t> column_of(std::size_t{n} * n);
    for (unsigned box = 0; box < n * n; ++box) {
        const auto [row, column] = cell_in_box(pi, box / n, box % n);
        column_of[row] = column;
    }
    append_permutation_matrix(column_of, out, after_row);
}

void append_permutation_matrix(std::span<const std::size_t> column_of, Buffer& out,
                               const std::function<void()>& after_row) {
    for (const std::size_t column : column_of) {
        std::uint8_t* const text = out.extend(2 * column_of.size());
        for (std::size_t i = 0; i < column_of.size(); ++i) store(text + 2 * i, std::array{'0', ' '});
        text[2 * column] = '1';
        text[2 * column_of.size() - 1] = '\n';
        after_row();
    }
}

}  // namespace sudokugen::detail
