#include "storage/import/matrix_reader.hpp"

#include <algorithm>
#include <cmath>

#include "base/support/fail.hpp"
#include "base/support/integers.hpp"
#include "storage/io/decompression.hpp"
#include "storage/io/unicode.hpp"

namespace sudokugen::detail {

MatrixReader::MatrixReader(Input input) : input_(as_plain_text(decompressed(std::move(input)))) {}

/// To the next line with anything on it.
void MatrixReader::advance() {
    numbers_.clear();
    for (follows_gap_ = false; numbers_.empty();) {
        while (!splitter_ || !splitter_->next(record_)) {
            const std::uint64_t lines = splitter_ ? splitter_->lines : 0;
            if (!cut_chunk(input_, container_, 64 << 10, 1, chunk_)) return;
            splitter_.emplace(container_, as_text(chunk_.bytes.bytes())).lines = lines;
        }
        follows_gap_ = follows_gap_ || record_.kind == TextRecord::Kind::gap;
        std::string_view rest = record_.text;
        first_token_ = parser_.next_token(rest);
        for (std::string_view token = first_token_; !token.empty(); token = parser_.next_token(rest))
            numbers_.push_back(number_of(token));
    }
}

void MatrixReader::learn_kind() {
    const std::size_t width = numbers_.size();
    if (width == 1 && first_token_.size() > 3)
        fail_data("this is no Pi or Sigma matrix, whose entries have spaces between them");
    is_sigma_ = std::count(numbers_.begin(), numbers_.end(), 0) > 0;
    const auto order = is_sigma_ ? static_cast<std::size_t>(std::sqrt(static_cast<double>(width))) : width;
    if (order > Shape::max_order || (is_sigma_ && order * order != width))
        fail_data("a row of {} entries fits no Pi or Sigma matrix of order up to {}", width,
                  Shape::max_order);
    order_ = static_cast<unsigned>(order);
}

std::optional<PiMatrix> MatrixReader::next() {
    if (order_ == 0) advance();
    // Titles stand between matrices, and start with a word.
    while (!numbers_.empty() && first_token_.size() > 1 && is_letter(first_token_[0])) advance();
    if (numbers_.empty()) return std::nullopt;
    line_ = record_.line;
    if (order_ == 0) learn_kind();
    return is_sigma_ ? read_sigma() : read_pi();
}

std::vector<unsigned> MatrixReader::take_row(std::size_t row, std::size_t rows, std::size_t width) {
    if (numbers_.empty()) fail_data("the matrix ends after {} of its {} rows", row, rows);
    if (numbers_.size() != width)
        fail_data("line {} has {} entries, not {}", record_.line, numbers_.size(), width);
    std::vector<unsigned> numbers = std::move(numbers_);
    advance();
    return numbers;
}

PiMatrix MatrixReader::read_pi() {
    std::vector<unsigned> entries;
    for (std::size_t row = 0; row < 2 * std::size_t{order_}; ++row) {
        // At n = 1 only the blank line tells Σ, which is a single 1, from Π, which is two.
        if (order_ == 1 && row == 1 && (numbers_.empty() || follows_gap_)) return {1, {entries[0], 1}};
        const std::vector<unsigned> numbers = take_row(row, 2 * std::size_t{order_}, order_);
        entries.insert(entries.end(), numbers.begin(), numbers.end());
    }
    return {order_, std::move(entries)};
}

PiMatrix MatrixReader::read_sigma() {
    const std::size_t side = std::size_t{order_} * order_;
    std::vector<std::uint64_t> words;
    for (std::size_t row = 0; row < side; ++row) {
        const std::vector<unsigned> bits = take_row(row, side, side);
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
