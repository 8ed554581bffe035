// Splits a chunk into records.
#include <algorithm>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "storage/import/containers/container.hpp"

namespace sudokugen::detail {
namespace {

bool starts_comment(std::string_view text) {
    if (text.starts_with("//")) return true;
    if (text[0] != '#' && text[0] != '%') return false;
    // "#12" numbers a grid or has hit one, "#," is a field, and "#N/A" is a spreadsheet's error.
    constexpr std::size_t kLongestError = std::size("#VALUE!");
    const std::size_t end = text.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ", 1);
    if (end > 1 && end < std::min(kLongestError, text.size()) && is_one_of(text[end], "/!?")) return false;
    return text.size() == 1 || !is_one_of(text[1], "0123456789,;");
}

/// The line without the comment that it may end in, or be.
std::string_view without_comment(std::string_view line) {
    const std::string_view start = trimmed(line, " \t");
    if (!start.empty() && starts_comment(start)) return {};
    for (const char mark : {'#', '/'}) {
        for (std::size_t at = line.find(mark, 1); at != kNone; at = line.find(mark, at + 1)) {
            if (!is_one_of(line[at - 1], " \t") || !starts_comment(line.substr(at))) continue;
            if (std::count(line.begin(), line.begin() + at, '"') % 2 == 0) line = line.substr(0, at);
            break;
        }
    }
    return line;
}

}  // namespace

std::string Container::describe() const {
    if (!is_table()) return kind == Kind::lines ? "lines" : kind == Kind::json_lines ? "JSON lines" : "JSON";
    const std::string name = separator == '\t' ? "tabs" : std::string{'\'', separator, '\''};
    return separator == 0 ? "a table with one field" : "a table with " + name + " between its fields";
}

Splitter::Splitter(const Container& container, std::string_view text, std::span<const Item> items,
                   std::vector<std::string>* new_keys)
    : rest(text),
      container_(container),
      items_(items),
      has_quotes_(container.is_table() && text.find('"') != kNone),
      may_have_comments_(
          container.kind == Container::Kind::lines &&
          std::ranges::any_of(std::string_view("#%/"), [&](char mark) { return text.find(mark) != kNone; })),
      has_last_ending_(text.ends_with('\n')),
      new_keys_(new_keys) {}

bool Splitter::find_next(TextRecord& record) {
    if (container_.kind == Container::Kind::json_document) return take_item(record);
    if (rest.empty()) return false;
    record.line = lines + 1;
    if (container_.has_elements) {
        const std::size_t end = rest.find(kElementEnd);
        record.text = rest.substr(0, end == kNone ? end : end + kElementEnd.size());
        if (end != kNone && !is_one_of('\n', record.text)) {
            rest.remove_prefix(record.text.size());
            return true;
        }
    }
    ++lines;
    record.text = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(record.text.size() + 1, rest.size()));
    if (record.text.ends_with('\r')) record.text.remove_suffix(1);
    return true;
}

void Splitter::split(TextRecord& record) {
    record.fields.clear();
    record.members.clear();
    record.copies.clear();
    record.repeats_key = false;
    if (container_.kind == Container::Kind::json_document) {
        if (record.may_hold_grid() && !split_json(record)) record.kind = TextRecord::Kind::broken;
        return;
    }
    std::string_view& text = record.text;
    const auto is_filler = [&](char c) { return is_one_of(c, container_.filler); };
    const bool is_gap = (text.empty() || !is_digit(text[0])) && std::ranges::all_of(text, is_filler);
    record.kind = is_gap ? TextRecord::Kind::gap : TextRecord::Kind::line;
    if (container_.is_table()) {
        split_row(record);
    } else if (container_.kind == Container::Kind::lines) {
        if (!is_gap && may_have_comments_) text = without_comment(text);
        record.fields.push_back(text);
    } else if (!is_gap) {
        split_json_line(record);
    }
    if (text.empty()) record.kind = TextRecord::Kind::gap;
}

void Splitter::split_json_line(TextRecord& record) {
    std::string_view& text = record.text = trimmed(record.text, " \t");
    if (text.ends_with("},")) text.remove_suffix(1);
    if (trimmed(text, "[ ").starts_with('{')) record.kind = TextRecord::Kind::row;
    const bool is_unended = rest.empty() && !has_last_ending_;
    // A list without keys goes to the cell parser unparsed, so nothing else would notice its loss of an end.
    const bool is_cut =
        is_unended && text.starts_with('[') && std::ranges::count(text, '[') > std::ranges::count(text, ']');
    if (text.starts_with("# ") || text.starts_with("//")) {
        text = {};
    } else if (is_cut || !split_json(record)) {
        record.kind = is_unended ? TextRecord::Kind::cut_off : TextRecord::Kind::broken;
    }
}

bool Splitter::take_item(TextRecord& record) {
    if (items_.empty()) return false;
    item_ = items_.data();
    items_ = items_.subspan(1);
    record.line = item_->line;
    record.text = rest.substr(item_->offset, item_->size);
    switch (item_->kind) {
        case Item::Kind::record: record.kind = TextRecord::Kind::row; break;
        case Item::Kind::member: record.kind = TextRecord::Kind::member; break;
        case Item::Kind::cut_off: record.kind = TextRecord::Kind::cut_off; break;
        default: record.kind = TextRecord::Kind::aside;
    }
    return true;
}

}  // namespace sudokugen::detail
