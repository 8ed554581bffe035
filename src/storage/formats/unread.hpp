#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sudokugen/message.hpp"

namespace sudokugen::detail {

/// How much of a grid some text could hold.
struct Capacity {
    std::uint64_t clues = 0;  ///< Its characters that could be digits.
    std::uint64_t room = 0;   ///< Its characters outside words.

    Capacity& operator+=(Capacity more) {
        clues += more.clues;
        room += more.room;
        return *this;
    }
    bool reaches(Capacity least) const { return clues >= least.clues && room >= least.room; }
};

/// The text that was left over in a chunk of the input, or in all the chunks so far. A Ledger fills it in.
/// Its size does not grow with the input.
class Unread {
public:
    /// Stands for the name of text that shares its field or its line with cells.
    static constexpr std::string_view kBesideCells = "beside the cells";

    /// Such as "'source'", or "3" for a field that has only its number.
    void list_field(std::string_view name);
    /// The field could hold a grid there.
    void suspect_field(std::string_view name, std::uint64_t line);

    /// For a line with words or digits, outside any record. `grid` is the least that could be a grid.
    void list_line(std::uint64_t line, Capacity capacity, Capacity grid);
    /// For punctuation outside any record, which could be a row of blanks.
    void add_room(std::uint64_t room) {
        in_all_lines_.room += room;
        add_to_run({{0, room}, 0});
    }
    /// A record has come, so the lines before it and those after it are not one grid.
    void end_run() {
        if (!first_run_) first_run_ = run_;
        run_ = {};
    }

    /// The next record has this index.
    void note_index(std::uint64_t index) { note_first_index(index - records_++); }
    /// For records that have no index, or are not read.
    void pass_over_indexes(std::uint64_t count) { records_ += count; }
    bool has_indexes() const { return first_index_.has_value(); }
    /// Whether those that were noted say more than counting up from `first` would.
    bool has_other_indexes(std::uint64_t first) const {
        return has_odd_index_ || first_index_.value_or(first) != first;
    }

    /// Takes all the lines for one run. A file's only record may stand in the middle of another grid.
    void join_runs();

    /// Goes on with the next chunk, whose line 1 comes after `lines_before`.
    void append(const Unread& next, std::uint64_t lines_before);

    /// One for each field, and one for the lines, that could hold a grid and has had none yet.
    std::vector<Message> take_warnings();
    /// In the lines that could hold a grid.
    std::uint64_t suspect_clues() const { return suspect_clues_; }
    /// Such as "the field 'source'; 27 lines, from line 4,002". Empty if nothing was left over.
    std::string describe() const;

private:
    struct Account {
        std::string name{};
        bool is_listed = false;
        std::optional<std::uint64_t> suspect_line{};
        bool has_warned = false;
    };
    /// Lines with no record between them.
    struct Run {
        Capacity capacity{};
        std::uint64_t first_line = 0;  ///< That has a clue.
    };

    Account& account_of(std::string_view name);
    void add_to_run(Run more);
    void note_first_index(std::uint64_t first) {
        has_odd_index_ |= first_index_.value_or(first) != first;
        first_index_ = first;
    }

    std::vector<Account> fields_;
    std::size_t last_field_ = 0;

    Account lines_;
    std::uint64_t line_count_ = 0;
    std::uint64_t first_line_ = 0;
    Capacity in_all_lines_;
    std::optional<Capacity> grid_;
    std::optional<Run> first_run_;  ///< Once it has ended. It may have begun in the chunk before.
    Run run_;

    std::uint64_t suspect_clues_ = 0;

    std::uint64_t records_ = 0;
    std::optional<std::uint64_t> first_index_;  ///< That the first record would have, by counting back.
    bool has_odd_index_ = false;
};

/// What to say where most of an input's digits are left over.
Message layout_is_not_understood();

}  // namespace sudokugen::detail
