#include <algorithm>
#include <cstdint>
#include <string_view>

#include "storage/import/containers/container.hpp"
#include "storage/import/containers/separators.hpp"

namespace sudokugen::detail {
namespace {

/// A cell each for a puzzle and its solution of side 256, and some more. The last takes the rest of its line.
constexpr std::size_t kMostFields = 140'000;

/// Where the field that starts at `at` ends. `kNone` if that depends on text that is still to come.
std::size_t end_of_field(std::string_view text, std::size_t at, char separator, bool at_end) {
    const auto skip_spaces = [&](std::size_t from) {
        return std::min(text.find_first_not_of(" \r", from), text.size());
    };
    if (std::size_t quote = skip_spaces(at); quote < text.size() && text[quote] == '"') {
        while ((quote = text.find('"', quote + 1)) != kNone && text.substr(quote + 1).starts_with('"'))
            ++quote;
        const std::size_t end = quote == kNone ? text.size() : skip_spaces(quote + 1);
        if (end == text.size() && !at_end) return kNone;
        // Otherwise the first quote was a stray one, and must not swallow the rows after it.
        if (quote != kNone && (end == text.size() || text[end] == separator || text[end] == '\n')) return end;
    }
    while (at < text.size() && text[at] != separator && text[at] != '\n') ++at;
    return at < text.size() || at_end ? at : kNone;
}

/// With a separator in it, it is a row as RFC 4180 has it, which knows no comments.
bool is_table_comment(std::string_view text, char separator) {
    return has_comment_mark(text) && !is_one_of(separator, text.substr(0, text.find('\n')));
}

/// Such as Markdown's "|---|:-:|".
bool is_rule(std::string_view line) {
    return line.find_first_not_of("|+-: ") == kNone && (line.find("---") != kNone || is_one_of(':', line));
}

}  // namespace

bool has_comment_mark(std::string_view line) {
    return line.starts_with("# ") || line.starts_with("% ") || line.starts_with("//");
}

/// Only lines with quotes need a look: a line end between those ends no record.
std::size_t cut_table(std::string_view text, bool at_end, char separator) {
    std::size_t done = 0;
    for (std::size_t quote = 0; !at_end && (quote = text.find('"', done)) != kNone;) {
        const std::size_t start = done + cut_lines(text.substr(done, quote - done), false);
        std::size_t end = is_table_comment(text.substr(start), separator)
                              ? text.find('\n', start)
                              : end_of_field(text, start, separator, false);
        while (end != kNone && text[end] != '\n') end = end_of_field(text, end + 1, separator, false);
        if (end == kNone) return start;
        done = end + 1;
    }
    return done + cut_lines(text.substr(done), at_end);
}

/// The record has one line so far, and takes more if a quoted field goes on there.
void Splitter::split_quoted_row(TextRecord& record) {
    const std::string_view from(record.text.data(), rest.data() + rest.size());
    std::size_t end = 0;
    for (std::size_t begin = 0; end < from.size() && from[end] != '\n'; begin = end + 1) {
        end = end_of_field(from, begin, container_.separator, true);
        if (record.fields.size() < kMostFields) {
            record.fields.push_back(from.substr(begin, end - begin));
        } else {
            record.fields.back() = {record.fields.back().data(), from.data() + end};
        }
    }
    if (end > record.text.size() + 1) {
        record.text = from.substr(0, end);
        lines += static_cast<std::uint64_t>(std::ranges::count(record.text, '\n'));
    }
    rest = from.substr(std::min(end + 1, from.size()));
}

void Splitter::split_row(TextRecord& record) {
    const char separator = container_.separator;
    record.looks_like_comment = has_comment_mark(record.text);
    if (record.looks_like_comment && is_table_comment(record.text, separator)) record.text = {};
    if (record.text.empty() || (separator == '|' && is_rule(record.text))) {
        record.fields.push_back(record.text);
        return;
    }
    if (has_quotes_ && record.text.find('"') != kNone) {
        split_quoted_row(record);
    } else {
        split_at(separator, record.text, kMostFields, record.fields);
    }
    const auto is_empty = [](std::string_view field) { return trimmed(field).empty(); };
    const bool is_gap = std::ranges::all_of(record.fields, is_empty) && record.text != R"("")";
    record.kind = is_gap ? TextRecord::Kind::gap : TextRecord::Kind::row;
}

}  // namespace sudokugen::detail
