// A JSON document can be larger than memory. So this only follows its brackets down to the records, and each
// of those is split by itself. Lists as Python and NumPy print them pass too.
#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/support/fail.hpp"
#include "storage/import/containers/container.hpp"

namespace sudokugen::detail {
namespace {

constexpr std::size_t kDeepestNesting = 64;
constexpr std::uint32_t kMostGroups = 256;
constexpr std::size_t kLongestKey = 64;  // It is copied into the name of each list under it.

/// After the closing quote. A string that lacks one ends with its line.
std::size_t end_of_string(std::string_view text, std::size_t at) {
    const char quote = text[at];
    // Most strings have no escape, and then vector code can look for their end.
    const std::size_t end = text.substr(0, at + kLongLine).find(quote, at + 1);
    if (end != kNone && end - at > kLeastCells) {
        std::uint8_t is_special = 0;
        for (const char c : text.substr(at, end - at))
            is_special |= static_cast<std::uint8_t>(int{c == '\\'} | int{c == '\n'});
        if (is_special == 0) return end + 1;
    }
    for (++at; at < text.size(); ++at) {
        if (text[at] == quote) return at + 1;
        if (text[at] == '\n') return at;
        if (text[at] == '\\' && !text.substr(at + 1).starts_with('\n')) ++at;
    }
    return kNone;
}

/// The number of the group that the open keys lead to. Once there are too many, new ones have no name.
std::uint32_t find_group(Container& container) {
    std::string name;
    for (const std::string& key : container.position.open) {
        if (!name.empty() && !key.empty()) name += '.';
        name += key;
    }
    std::vector<std::string>& groups = container.groups;
    const auto group = static_cast<std::uint32_t>(std::ranges::find(groups, name) - groups.begin());
    if (group == kMostGroups) return 0;
    if (group == groups.size()) groups.push_back(name);
    return group;
}

void descend(Container& container) {
    Container::Position& position = container.position;
    const bool opens_group = position.open.size() + 1 == container.depth;
    if (opens_group) position.group = find_group(container);
    position.open.emplace_back();
}

Item::Kind kind_of_item(const Container& container, bool is_nested) {
    const std::vector<std::string>& open = container.position.open;
    if (open.size() < container.depth || (open.empty() && !is_nested)) return Item::Kind::aside;
    return open.empty() || open.back().empty() ? Item::Kind::record : Item::Kind::member;
}

/// Takes a key or an item, and returns its end.
std::size_t take_item(std::string_view text, std::size_t at, bool at_end, Container& container,
                      std::vector<Item>& items) {
    auto& [open, line, group] = container.position;
    const bool is_nested = is_one_of(text[at], "[{");
    std::uint64_t lines = 0;
    std::size_t end = end_of_json_value(text, at, open.size(), lines);
    const std::size_t next = is_nested ? end : text.find_first_not_of(" \t\r\n", end);
    if (next == kNone && !at_end) return kNone;

    Item::Kind kind = kind_of_item(container, is_nested);
    if (end == kNone) {
        end = text.size();
        if (is_nested || !open.empty()) kind = Item::Kind::cut_off;
        open.clear();
    }
    if (!is_nested && !open.empty() && next != kNone && text[next] == ':') {
        // A key that is a number only counts the records, as a place in a list does.
        const std::string_view key = trimmed(text.substr(at, end - at), "\"'");
        open.back() = is_decimal(key) ? "" : key.substr(0, kLongestKey);
    } else {
        const bool is_in_group = kind == Item::Kind::record || kind == Item::Kind::member;
        items.push_back({at, end - at, line, is_in_group ? group : 0, kind});
    }
    line += lines;
    return end;
}

}  // namespace

std::size_t end_of_json_value(std::string_view text, std::size_t at, std::size_t outer,
                              std::uint64_t& lines) {
    if (text[at] == '"' || (text[at] == '\'' && outer > 0)) return end_of_string(text, at);
    if (text[at] != '[' && text[at] != '{') {
        while (at < text.size() && !is_one_of(text[at], " \t\r\n,:[]{}\"")) ++at;
        return at < text.size() ? at : kNone;
    }
    static constexpr auto kMatters = [] {
        std::array<bool, 256> table{};
        for (const char c : std::string_view("[]{}\"\n")) table[c] = true;
        return table;
    }();
    const auto matters = [](char c) { return kMatters[static_cast<std::uint8_t>(c)]; };
    for (std::size_t depth = 0; at < text.size();) {
        // One thread cuts a whole document here, and `find_if` unrolls its loop.
        at = static_cast<std::size_t>(std::find_if(text.begin() + at, text.end(), matters) - text.begin());
        if (at == text.size()) break;
        const char c = text[at++];
        if (c == '"') {
            at = end_of_string(text, at - 1);
        } else if (c == '\n') {
            ++lines;
        } else if (c == ']' || c == '}') {
            if (--depth == 0) return at;
        } else if (outer + ++depth > kDeepestNesting) {
            fail_data("brackets are nested more than {} deep, past the limit", kDeepestNesting);
        }
    }
    return kNone;
}

bool starts_with_long_json_value(std::string_view text) {
    const std::size_t line_end = text.find('\n');
    if (line_end == kNone || !is_one_of(text[0], "[{")) return false;
    std::uint64_t lines = 0;
    if (end_of_json_value(text.substr(0, line_end), 0, 0, lines) != kNone) return false;
    // Else the first of many lines has lost its end, and the next one starts anew.
    return is_one_of(trimmed(text.substr(0, line_end), " \t\r").back(), "{[,") ||
           !text.substr(line_end + 1).starts_with(text[0]);
}

std::size_t cut_document(std::string_view text, bool at_end, Container& container, std::vector<Item>& items) {
    auto& [open, line, group] = container.position;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char c = text[at];
        if (c == ']' || c == '}') {
            if (!open.empty()) open.pop_back();
        } else if ((c == '[' || c == '{') && open.size() < container.depth) {
            descend(container);
        } else if (!is_one_of(c, " \t\r\n,:")) {
            const std::size_t end = take_item(text, at, at_end, container, items);
            if (end == kNone) return at;
            at = end - 1;
        }
        line += c == '\n' ? 1 : 0;
    }
    if (at_end && !open.empty()) items.push_back({text.size(), 0, line, 0, Item::Kind::cut_off});
    if (at_end) open.clear();
    return text.size();
}

}  // namespace sudokugen::detail
