// A container knows where a text's records and fields are, and nothing of what is in them.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "storage/formats/reader.hpp"
#include "storage/import/limits.hpp"

namespace sudokugen::detail {

struct TextRecord {
    enum class Kind {
        gap,      ///< A blank line, separators alone, or a comment, which has no text.
        line,     ///< It may be a title.
        row,      ///< Of a table or of JSON: it must hold a grid.
        member,   ///< As in Item.
        aside,    ///< As in Item.
        broken,   ///< No valid JSON.
        cut_off,  ///< The same, at the end of the file.
    };

    Kind kind = Kind::gap;
    std::uint64_t line = 0;
    std::string_view text;
    /// A table's are parts of the text, quotes included. One that a JSON object lacks is empty.
    std::vector<std::string_view> fields;
    std::vector<Buffer> copies;  ///< Holds the fields that differ from their text, such as JSON strings.

    /// A value in a JSON object.
    struct Member {
        std::string_view value;    ///< As it is in the text.
        std::string_view top_key;  ///< The first of the keys that lead to it.
        std::size_t field;         ///< `kNone` if it is in none.
    };
    /// All of them, in the order of the text.
    std::vector<Member> members;
    /// A table's row that starts as a comment does. It is one unless it holds a grid.
    bool looks_like_comment = false;
    bool repeats_key = false;  ///< That is why it is broken.

    bool is_broken() const { return kind == Kind::broken || kind == Kind::cut_off; }
    bool may_hold_grid() const { return kind != Kind::aside && !is_broken(); }
    /// Without quotes and spaces. Empty if the record has no such field.
    std::string_view field(std::size_t at) const { return at < fields.size() ? trimmed(fields[at]) : ""; }
};

inline constexpr std::string_view kElementEnd = "/>";

struct Container {
    /// A table is RFC 4180, with any separator. A line is a record with one field, less any comment.
    enum class Kind { lines, table, json_lines, json_document };

    Kind kind = Kind::lines;
    char separator = 0;  ///< A table's, unless it has only one field.
    unsigned depth = 0;  ///< A document's records are the values inside so many brackets.
    /// JSON's paths of keys, such as "metadata.solution", by field.
    std::vector<std::string> keys{};
    /// The same for the lists and objects that a document's records are in. The first has no name.
    std::vector<std::string> groups = {""};
    /// Where the last cut of a document has ended.
    struct Position {
        std::vector<std::string> open{};  ///< For each open bracket, the last key in it.
        std::uint64_t line = 1;
        std::uint32_t group = 0;
    } position{};
    /// For lines of XML: each empty element, which ends in "/>", is a record.
    bool has_elements = false;
    /// A line that has only these is a gap.
    std::string_view filler = " \t\r,;";

    bool is_table() const { return kind == Kind::table; }
    bool is_json() const { return kind == Kind::json_lines || kind == Kind::json_document; }
    bool has_named_groups() const { return groups.size() > 1; }
    /// Such as "a table with ';' between its fields".
    std::string describe() const;
    /// How much of `text`, which goes on from the last cut, is whole records. A document also lists them.
    std::size_t cut(std::string_view text, bool at_end, std::vector<Item>& items);
};

/// One thread's way through a chunk. The fields that it gives have a Buffer's slack.
class Splitter {
public:
    /// JSON keys that the container lacks are passed over, unless `new_keys` points to its keys.
    Splitter(const Container& container, std::string_view text, std::span<const Item> items = {},
             std::vector<std::string>* new_keys = nullptr);

    /// False at the end.
    bool next(TextRecord& record) {
        if (!find_next(record)) return false;
        split(record);
        return true;
    }
    /// The two halves of that, for a caller that can read some records by their text alone.
    bool find_next(TextRecord& record);
    void split(TextRecord& record);
    /// The item of a document that was found last.
    const Item& item() const { return *item_; }

    // Where it is, for a caller that reads some plain lines by itself.
    std::string_view rest;
    std::uint64_t lines = 0;

private:
    bool take_item(TextRecord& record);
    void split_json_line(TextRecord& record);
    void split_row(TextRecord& record);
    void split_quoted_row(TextRecord& record);
    /// Each path of keys that leads to a string, a number or a list of those is a field. A value that is no
    /// object is itself the field with the empty path. False if the text is no JSON.
    bool split_json(TextRecord& record);
    bool add_members(std::string_view& text, unsigned depth, TextRecord& record);
    bool set_field(std::string_view value, TextRecord& record);

    const Container& container_;
    std::span<const Item> items_;
    const Item* item_ = nullptr;
    bool has_quotes_;
    bool may_have_comments_;
    bool has_last_ending_;
    std::vector<std::string>* new_keys_;
    std::string path_;
    std::string_view top_key_;
    std::vector<std::string_view> open_keys_;  ///< So far, in each object that has not ended.
};

/// Where the list, object, string or bare word at `at`, inside `outer` brackets, ends, if it does. It adds
/// the line ends in it to `lines`. Throws an invalid-data error past the limit on nesting.
std::size_t end_of_json_value(std::string_view text, std::size_t at, std::size_t outer, std::uint64_t& lines);

/// Whether the text starts with a list or an object that goes on past its first line.
bool starts_with_long_json_value(std::string_view text);

/// Whether the line starts as a comment in a table does.
bool has_comment_mark(std::string_view line);

// `Container::cut` for each kind.
std::size_t cut_lines(std::string_view text, bool at_end);
std::size_t cut_table(std::string_view text, bool at_end, char separator);
std::size_t cut_document(std::string_view text, bool at_end, Container& container, std::vector<Item>& items);

/// Throws an invalid-data error if no grid, of this side if it is not 0, could fill a record that starts so.
void require_plausible_length(std::string_view start, unsigned side);

/// Moves whole records, about `size` bytes of them, from the input to the chunk. False at the end.
bool cut_chunk(Input& input, Container& container, std::size_t size, unsigned side, Chunk& chunk);

}  // namespace sudokugen::detail
