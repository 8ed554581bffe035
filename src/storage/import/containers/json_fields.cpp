// Gives a JSON record its fields. It takes what programs write and strict parsers refuse: NaN, None, a last
// comma, a grid as one 81-digit number. So lists and numbers are not parsed, but go on as text.

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/support/characters.hpp"
#include "base/support/integers.hpp"
#include "storage/formats/columns.hpp"
#include "storage/import/containers/container.hpp"
#include "storage/import/containers/json_strings.hpp"

namespace sudokugen::detail {
namespace {

/// These bound the work on a record with very many keys, or deeply nested ones.
constexpr std::size_t kMostKeys = 256;
constexpr unsigned kDeepestKey = 8;

/// Takes `count` characters off the text, and the spaces after them.
std::string_view take(std::string_view& text, std::size_t count) {
    const std::string_view taken = text.substr(0, count);
    text.remove_prefix(taken.size());
    while (!text.empty() && is_one_of(text[0], " \t\r\n")) text.remove_prefix(1);
    return taken;
}

bool take_if(std::string_view& text, char wanted) {
    return text.starts_with(wanted) && !take(text, 1).empty();
}

/// Whether the text starts an object, or a list of objects.
bool has_keys(std::string_view text) {
    take_if(text, '[');
    return text.starts_with('{');
}

/// Counted modulo 256, which vector code does quickly.
bool has_balanced_brackets(std::string_view list) {
    std::uint8_t open = 0;
    for (const char c : list) open = static_cast<std::uint8_t>(open + int{c == '['} - int{c == ']'});
    return open == 0;
}

/// Such as -0.25, which is one number, however many digits it has. With ".0" it may be a grid.
bool is_fraction(std::string_view value) {
    if (!is_digit(value.back()) || value.ends_with(".0")) return false;
    if (value.starts_with('-')) value.remove_prefix(1);
    const std::size_t point = value.find('.');
    return point != kNone && is_decimal(value.substr(0, point)) && is_decimal(value.substr(point + 1));
}

/// Empty if there is none.
std::string_view take_value(std::string_view& text, bool is_in_object) {
    if (is_in_object && text.starts_with('[')) {
        // Most lists run as far as the next key or brace, which is found sooner than their last bracket.
        const std::size_t end = std::min(text.find('"'), text.find('}'));
        const std::string_view list = trimmed(text.substr(0, end), " \t\r\n,");
        if (end != kNone && list.ends_with(']') && has_balanced_brackets(list) &&
            (text[end] == '}' || text.substr(text.find('"', end + 1) + 1).starts_with(':')))
            return take(text, list.size());
    }
    std::uint64_t line_ends = 0;
    return text.empty() ? text : take(text, end_of_json_value(text, 0, 0, line_ends));
}

/// A quick test, on eight bytes at a time. A shorter text is taken with the bytes after it.
bool has_control_or_escape(std::string_view text) {
    constexpr std::uint64_t kOnes = 0x0101'0101'0101'0101;
    std::uint64_t found = 0;
    for (std::size_t at = 0; at < text.size(); at += sizeof found) {
        const std::size_t first = text.size() < sizeof found ? 0 : std::min(at, text.size() - sizeof found);
        const auto word = load<std::uint64_t>(as_bytes(text).data() + first);
        const std::uint64_t zero_at_escapes = word ^ (kOnes * '\\');
        found |= ((word - kOnes * ' ') | (zero_at_escapes - kOnes)) & ~word;
    }
    return (found & (kOnes << 7)) != 0;
}

/// Whether the value, if it is a string, has no raw control character and only escapes that JSON knows.
bool has_valid_text(std::string_view value) {
    if (!value.starts_with('"')) return true;
    if (!has_control_or_escape(value)) return true;
    if (std::ranges::any_of(as_bytes(value), [](std::uint8_t byte) { return byte < ' '; })) return false;
    constexpr std::size_t kHexDigits = 4;
    for (std::size_t at = value.find('\\'); at != kNone; at = value.find('\\', at + 2)) {
        const std::string_view escape = value.substr(at + 1, 1 + kHexDigits);
        const bool is_code = escape.size() > kHexDigits && escape[0] == 'u' &&
                             escape.find_first_not_of("0123456789abcdefABCDEF", 1) == kNone;
        if (!is_code && (escape.empty() || !is_one_of(escape[0], R"("\/bfnrt)"))) return false;
    }
    return true;
}

/// A string with half of a surrogate pair, which Python can write, stays as it is.
std::string_view unescaped(std::string_view value, TextRecord& record) {
    if (!value.starts_with('"') || !has_control_or_escape(value) || value.find('\\') == kNone) return value;
    const std::optional<std::string_view> text = unescape_json_string(value);
    if (!text) return value;
    record.copies.emplace_back().append(*text);
    return as_text(record.copies.back().bytes());
}

}  // namespace

bool Splitter::split_json(TextRecord& record) {
    record.fields.resize(container_.keys.size());
    path_.clear();
    top_key_ = {};
    open_keys_.clear();
    std::string_view text = record.text;
    return has_keys(text) ? add_members(text, 0, record) && text.empty() : set_field(text, record);
}

/// Takes an object or a list of them off the text.
bool Splitter::add_members(std::string_view& text, unsigned depth, TextRecord& record) {
    const bool is_object = take(text, 1) == "{";
    const char close = is_object ? '}' : ']';
    const std::size_t outer_path = path_.size();
    const std::size_t outer_keys = open_keys_.size();
    for (std::size_t index = 0; !take_if(text, close); ++index) {
        if (depth > 0) path_ += '.';
        if (is_object) {
            const std::string_view key = take_value(text, false);
            if (!key.starts_with('"') || !has_valid_text(key)) return false;
            const std::string_view name = trimmed(unescaped(key, record), "\"");
            const std::span others = std::span(open_keys_).subspan(outer_keys);
            record.repeats_key = std::ranges::count(others, name) > 0;
            if (record.repeats_key || !take_if(text, ':')) return false;
            if (others.size() < kMostKeys) open_keys_.push_back(name);
            if (outer_keys == 0) top_key_ = name;
            path_ += name;
        } else {
            path_ += std::to_string(index);
        }
        const bool is_valid = has_keys(text) && depth + 1 < kDeepestKey
                                  ? add_members(text, depth + 1, record)
                                  : set_field(take_value(text, is_object), record);
        if (!is_valid || !(take_if(text, ',') || text.starts_with(close))) return false;
        path_.resize(outer_path);
    }
    open_keys_.resize(outer_keys);
    return true;
}

/// False for an invalid value, and for a path that comes twice.
bool Splitter::set_field(std::string_view value, TextRecord& record) {
    if (value.empty() || !has_valid_text(value)) return false;
    TextRecord::Member& member = record.members.emplace_back(TextRecord::Member{value, top_key_, kNone});
    if (value.size() >= kLeastCells && is_fraction(value)) return true;
    const std::vector<std::string>& keys = container_.keys;
    const auto field = static_cast<std::size_t>(std::ranges::find(keys, path_) - keys.begin());
    if (field == keys.size()) {
        const bool is_detail = value.size() < kLeastSide && is_one_of('.', path_);
        if (new_keys_ == nullptr || is_detail) return true;
        // The keys that say which rules hold must not be crowded out.
        const bool has_room =
            field < kMostKeys || lower_case(path_) == kVariantColumn || lower_case(path_) == kRegionsColumn;
        if (!has_room) return true;
        new_keys_->push_back(path_);
        record.fields.emplace_back();
    }
    if (!record.fields[field].empty()) return false;
    member.field = field;
    record.fields[field] = unescaped(value, record);
    return true;
}

}  // namespace sudokugen::detail
