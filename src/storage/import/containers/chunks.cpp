// Cuts the input between records.
#include <algorithm>
#include <exception>
#include <string_view>
#include <vector>

#include "base/os/extras.hpp"
#include "base/support/fail.hpp"
#include "storage/import/containers/container.hpp"

namespace sudokugen::detail {
namespace {

std::size_t count_different_numbers(std::string_view text) {
    std::vector<bool> seen(Shape::max_side + 2);
    unsigned number = 0;
    for (const char c : text) {
        if (!is_digit(c)) seen[number] = true;
        number = is_digit(c) ? std::min(10 * number + (c - '0'), Shape::max_side + 1) : 0;
    }
    return std::count(seen.begin() + 1, seen.end() - 1, true);
}

}  // namespace

std::size_t cut_lines(std::string_view text, bool at_end) {
    if (at_end || text.empty()) return text.size();
    const std::size_t last = os::find_last(text, '\n');
    return last == std::string_view::npos ? 0 : last + 1;
}

std::size_t Container::cut(std::string_view text, bool at_end, std::vector<Item>& items) {
    if (kind == Kind::json_document) return cut_document(text, at_end, *this, items);
    if (is_table()) return cut_table(text, at_end, separator);
    const std::size_t lines = cut_lines(text, at_end);
    const std::size_t element = has_elements ? text.rfind(kElementEnd) : kNone;
    return element == kNone ? lines : std::max(lines, element + kElementEnd.size());
}

void require_plausible_length(std::string_view start, unsigned side) {
    // Room for a puzzle and its solution as NumPy's savetxt spells them. Any first row is in the head.
    constexpr std::size_t kBytesForACell = 64;
    constexpr std::size_t kLeastLongSide = 256;  // Any smaller grid fits kLongRecord many times over.
    if (start.size() < kLongRecord) return;
    const std::size_t digits = side != 0 ? side : count_different_numbers(start.substr(0, kLongRecord / 4));
    if (start.size() < kLongRecord + kBytesForACell * digits * digits && digits >= kLeastLongSide) return;
    fail_data("a record of over {} characters is past the limit: that is too many for a grid with {} digits",
              start.size() - 1, digits);
}

bool cut_chunk(Input& input, Container& container, std::size_t size, unsigned side, Chunk& chunk) {
    for (;; size += size < kLongRecord ? size : size / 4) {
        std::string_view text;
        std::exception_ptr failure;
        try {
            text = input.peek_text(size);
        } catch (const Error& error) {
            if (error.kind() != ErrorKind::invalid_data) throw;
            // The records before the damage still count, and the next call fails again.
            failure = std::current_exception();
            text = as_text(input.peek(0));
        }
        const bool at_end = !failure && text.size() < size;
        const std::size_t end = container.cut(text, at_end, chunk.items);
        if (end > 0 || !chunk.items.empty()) {
            input.take(end, chunk.bytes);
            return true;
        }
        if (failure) std::rethrow_exception(failure);
        if (at_end) return false;
        require_plausible_length(text, side);
    }
}

}  // namespace sudokugen::detail
