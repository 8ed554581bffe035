#include "formats/matrix_text.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "formats/text/unicode.hpp"
#include "io/decompression.hpp"
#include "model/matrices.hpp"
#include "support/fail.hpp"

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
    for (const std::size_t column : column_of) {
        std::uint8_t* const text = out.extend(2 * column_of.size());
        for (std::size_t i = 0; i < column_of.size(); ++i) store(text + 2 * i, std::array{'0', ' '});
        text[2 * column] = '1';
        text[2 * column_of.size() - 1] = '\n';
        after_row();
    }
}

MatrixReader::MatrixReader(Input input) : tokenizer_(as_ascii(decompressed(std::move(input))), "") {}

void MatrixReader::advance() {
    has_record_ = tokenizer_.next(record_);
}

void MatrixReader::learn_kind() {
    const std::size_t width = record_.numbers.size();
    if (width == 1 && record_.text(0).size() > 3)
        fail_data("this is no Pi or Sigma matrix, whose entries have spaces between them");
    is_sigma_ = std::count(record_.numbers.begin(), record_.numbers.end(), 0) > 0;
    const auto order = is_sigma_ ? static_cast<std::size_t>(std::sqrt(static_cast<double>(width))) : width;
    if (order > Shape::max_order || (is_sigma_ && order * order != width)) {
        fail_data("a row of {} entries fits no Pi or Sigma matrix of order up to {}", width,
                  Shape::max_order);
    }
    order_ = static_cast<unsigned>(order);
}

std::optional<PiMatrix> MatrixReader::next() {
    if (order_ == 0) advance();
    // Titles stand between matrices, and start with a word.
    while (has_record_ && record_.numbers[0] == Record::kWord && record_.text(0).size() > 1 &&
           record_.text(0)[0] > '9')
        advance();
    if (!has_record_) return std::nullopt;
    line_ = record_.line;
    if (order_ == 0) learn_kind();
    return is_sigma_ ? read_sigma() : read_pi();
}

std::vector<std::uint16_t> MatrixReader::take_row(std::size_t row, std::size_t rows, std::size_t width) {
    if (!has_record_) fail_data("the matrix ends after {} of its {} rows", row, rows);
    if (record_.numbers.size() != width)
        fail_data("line {} has {} entries, not {}", record_.line, record_.numbers.size(), width);
    std::vector<std::uint16_t> numbers = record_.numbers;
    advance();
    return numbers;
}

PiMatrix MatrixReader::read_pi() {
    std::vector<unsigned> entries;
    for (std::size_t row = 0; row < 2 * std::size_t{order_}; ++row) {
        // At n = 1 only the blank line tells Σ, which is a single 1, from Π, which is two.
        if (order_ == 1 && row == 1 && (!has_record_ || record_.follows_gap)) return {1, {entries[0], 1}};
        const std::vector<std::uint16_t> numbers = take_row(row, 2 * std::size_t{order_}, order_);
        entries.insert(entries.end(), numbers.begin(), numbers.end());
    }
    return {order_, std::move(entries)};
}

PiMatrix MatrixReader::read_sigma() {
    const std::size_t side = std::size_t{order_} * order_;
    std::vector<std::uint64_t> words;
    for (std::size_t row = 0; row < side; ++row) {
        const std::vector<std::uint16_t> bits = take_row(row, side, side);
        words.resize(divide_up((row + 1) * side, 64));
        for (std::size_t column = 0, at = row * side; column < side; ++column, ++at) {
            if (bits[column] > 1)
                fail_data("row {} of the Sigma matrix has an entry other than 0 and 1", row + 1);
            words[at / 64] |= std::uint64_t{bits[column]} << at % 64;
        }
    }
    return phi_inverse({order_, std::move(words)});
}

}  // namespace sudokugen::detail
