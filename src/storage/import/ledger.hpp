// The safety of reading does not rest on knowing every layout. It rests here: a parser says which text it has
// read, and the ledger takes all the rest for left over, whatever the parser thought of it.
//
//     the input                    the parser has read     left over
//     # set 2                                              a line
//     17,"No. 1: 1.3.…4",easy      1.3.…4                  two fields, and text beside the cells
//     Total                                                a line
//
// Punctuation is never listed. Nor are names, such as a header or JSON's keys. But any text that is no cells,
// and could hold a grid, gets a warning. The ledger judges that by counting, and knows no layouts.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "base/support/characters.hpp"
#include "storage/formats/unread.hpp"

namespace sudokugen::detail {

/// Letters of any script, and digits. In UTF-8, the characters that start with 0xC2, 0xE2 or 0xEF are
/// punctuation and frames.
inline constexpr auto kIsText = [] {
    std::array<bool, 256> is_text{};
    for (unsigned byte = 0; byte < is_text.size(); ++byte) {
        is_text[byte] = byte < 0x80 ? is_alphanumeric(static_cast<char>(byte))
                                    : byte > 0xC2 && byte != 0xE2 && byte != 0xEF;
    }
    return is_text;
}();

/// Only such text is listed.
inline bool has_text(std::string_view text) {
    return std::ranges::any_of(text, [](char c) { return kIsText[static_cast<std::uint8_t>(c)]; });
}

inline bool lies_in(std::string_view part, std::string_view whole) {
    return !part.empty() && std::less_equal()(whole.data(), part.data()) &&
           std::less_equal()(part.data() + part.size(), whole.data() + whole.size());
}

Capacity capacity_of(std::string_view text);

/// The least that could be a puzzle, among grids of this side.
Capacity least_grid(unsigned side);

/// Walks once through a text. Each call takes a part that lies after those before.
class Ledger {
public:
    /// What stands between the records.
    enum class Between { lines, names };

    /// A field that is not read, or not all of it.
    struct Field {
        std::string_view name;
        bool is_listed = true;    ///< False for what a format defines, such as our own index.
        bool is_examined = true;  ///< False if the caller knows that it holds other grids.
        /// It is one value with the field before, so they could hold a grid together.
        bool continues = false;
        /// It stands beside no cells, so it would have to hold a whole grid, even where the records are rows.
        bool stands_alone = false;
    };

    /// A piece of a record gets a warning if it reaches `piece`, and a run of lines if it reaches `grid`.
    Ledger(std::string_view text, Between between, Capacity grid, Capacity piece, Unread& unread);

    /// A record that is read or reported starts here.
    /// `tail` is what it has after its last cell, if that is in the text.
    void start_record(const char* at, std::uint64_t line, std::string_view tail = {}) {
        const bool has_only_line_end = at == cursor_ || (at == cursor_ + 1 && *cursor_ == '\n');
        if (!has_only_line_end) leave_between({cursor_, at}, line);
        line_ = line;
        tail_ = tail;
        unread_.end_run();
        cursor_ = at;
    }
    /// The caller has read or reported this part of the record, or will `leave` its pieces.
    /// Whatever it has passed over in the record counts as names.
    void strike(std::string_view part) {
        examine_names({cursor_, part.data()});
        cursor_ = part.data() + part.size();
    }
    /// Leaves over what the field's text has outside the `cells`, which are in order. The text may be a copy.
    void leave(std::string_view text, Field field, std::span<const std::string_view> cells = {});
    /// Less text than this in a record gets no warning, however it is split into fields.
    std::size_t least_suspect_size() const { return std::min(piece_.room, grid_.room); }
    /// `lines` is how many the text has.
    void finish(std::uint64_t lines);

private:
    void examine_names(std::string_view names) {
        if (names.size() >= grid_.room)
            leave_piece(names, {.name = Unread::kBesideCells, .is_listed = false, .stands_alone = true});
    }
    void leave_piece(std::string_view text, Field field);
    void judge_value();
    void leave_between(std::string_view text, std::uint64_t next_line);
    void leave_lines(std::string_view text, std::uint64_t next_line);

    std::string_view text_;
    Between between_;
    Capacity grid_;
    Capacity piece_;
    Unread& unread_;
    const char* cursor_;
    std::uint64_t line_ = 0;  ///< Of the record in hand.
    std::string_view tail_;

    /// The last value that was left. It is counted only if it grows long enough to matter.
    struct Value {
        std::string name{};
        std::uint64_t line = 0;
        Capacity least{};
        std::size_t size = 0;
        Capacity capacity{};
        std::string uncounted{};
    } value_;
};

}  // namespace sudokugen::detail
