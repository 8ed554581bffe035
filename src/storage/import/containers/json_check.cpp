#include "storage/import/containers/json_check.hpp"

#include <cstdint>
#include <string>

#include "storage/import/containers/container.hpp"

namespace sudokugen::detail {

bool is_json_with_keys(std::string_view text, bool is_whole) {
    enum class Next { value, key, colon, comma };
    Next next = Next::value;
    std::string closers;
    bool has_key = false;
    bool has_just_opened = false;
    for (std::size_t at = 0; (at = text.find_first_not_of(" \t\r\n", at)) != kNone;) {
        const char c = text[at];
        const bool may_close = next == Next::comma || has_just_opened;
        has_just_opened = next == Next::value && (c == '[' || c == '{');
        if (closers.empty() && !has_just_opened) return false;
        std::size_t end = at + 1;
        if (has_just_opened) {
            closers += c == '[' ? ']' : '}';
            next = c == '[' ? Next::value : Next::key;
        } else if (may_close && c == closers.back()) {
            closers.pop_back();
            next = closers.empty() ? Next::value : Next::comma;
        } else if (c == ',' && next == Next::comma) {
            next = closers.back() == ']' ? Next::value : Next::key;
        } else if (c == ':' && next == Next::colon) {
            has_key = true;
            next = Next::value;
        } else if (next == Next::key ? c == '"' : next == Next::value && !is_one_of(c, "]},:'")) {
            std::uint64_t lines = 0;
            end = end_of_json_value(text, at, closers.size(), lines);
            next = next == Next::key ? Next::colon : Next::comma;
        } else {
            return false;
        }
        at = end;
    }
    return has_key && (closers.empty() || !is_whole);
}

}  // namespace sudokugen::detail
