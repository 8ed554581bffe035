#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/support/buffer.hpp"
#include "storage/formats/record_span.hpp"
#include "sudokugen/message.hpp"

namespace sudokugen::detail {

/// Something that a reader met between two entries. Only damage outlasts the Assembler.
struct Note {
    enum class Kind {
        damage,     ///< A stretch of input that could not be read.
        label,      ///< A lone number: damage, unless it stands where one may number a grid.
        remnant,    ///< A label that could also be what is left of a row or a grid.
        doubt,      ///< Something that was read, and may be wrong.
        section,    ///< A title in square brackets.
        gap,        ///< A blank line, a comment or a title.
        empty_row,  ///< Separators alone: a gap, or a row of blanks, which is damaged if it says so.
    };

    Kind kind = Kind::damage;
    Message what{};
    std::uint64_t line = 0;
    std::uint64_t grids = 1;   ///< How many it stands for; 0 if the fault is the file's, and ends it.
    std::uint64_t number = 0;  ///< A label's.
    std::size_t before = 0;    ///< The entry that follows it.
};

constexpr bool is_label(Note::Kind kind) {
    return kind == Note::Kind::label || kind == Note::Kind::remnant;
}

/// Whether it may stand between two grids, or between the bands of one.
constexpr bool is_separation(Note::Kind kind) {
    return kind == Note::Kind::section || kind == Note::Kind::gap || kind == Note::Kind::empty_row;
}

/// What is wrong with an entry that could be read.
struct Fault {
    std::size_t entry;
    Message what;
};

/// What moves through a pipeline. Its entries are records, or rows of them until the Assembler has joined
/// those.
struct alignas(64) Block {
    Shape shape;
    std::size_t entry_bytes = 0;
    std::uint64_t position = 0;  ///< The records before these, damaged ones included.
    std::size_t count = 0;
    // Each has all the entries or none.
    Buffer grids;
    Buffer puzzles;
    Buffer regions;  ///< A reader's. They move behind the cells of each grid and puzzle once those are
                     ///< assembled.
    std::vector<std::uint64_t> lines;
    std::vector<Facts> facts;
    Buffer clue_bits;                    ///< As in RecordSpan. No reader makes them.
    std::vector<std::uint64_t> indexes;  ///< The same.

    std::vector<Note> notes;
    std::vector<Fault> faults;  ///< In order, one to an entry.

    void reset(Shape its_shape, std::size_t its_entry_bytes);
    void clear() { reset(shape, entry_bytes); }

    RecordSpan records() const;
    bool is_empty() const { return count == 0 && notes.empty(); }
    bool is_sound() const { return notes.empty() && faults.empty(); }
    std::uint64_t line_of(std::size_t i) const { return lines.empty() ? 0 : lines[i]; }
    /// The puzzle if there is one, and else the grid.
    GridView operator[](std::size_t i) const {
        return {shape, (puzzles.size() > 0 ? puzzles : grids).bytes().subspan(i * entry_bytes, entry_bytes)};
    }

    /// For a block in which only some entries have been given facts.
    void fill_up_facts() {
        if (!facts.empty()) facts.resize(count);
    }
    void add(Note note);
    /// Puts it in its place among the others.
    void add_fault(std::size_t entry, Message what);
    void add_gap(std::uint64_t line) {
        Note& gap = notes.emplace_back();
        gap.kind = Note::Kind::gap;
        gap.line = line;
        gap.before = count;
    }
    /// Leaves out one that repeats the last note, since a whole file may give reason for it.
    void add_doubt(std::string_view what, std::uint64_t line) {
        if (notes.empty() || notes.back().what.text != what)
            add({Note::Kind::doubt, std::string(what), line});
    }
    /// Appends `entries` made of those of `from`, from number `begin` on, `joined` to each.
    void append(const Block& from, std::size_t begin, std::size_t entries, std::size_t joined = 1);
    /// Moves everything in `from` here.
    void absorb(Block& from);
    /// There must be no notes.
    void drop_front(std::size_t entries);
    /// Also drops the cells of an entry that was begun and not counted.
    void drop_back(std::size_t entries);

    /// Calls `on_entries(begin, end)` and `on_note(note)` in the file's order.
    template <class OnEntries, class OnNote>
    void walk(OnEntries on_entries, OnNote on_note) const {
        std::size_t begin = 0;
        for (const Note& note : notes) {
            if (begin < note.before) on_entries(begin, note.before);
            begin = note.before;
            on_note(note);
        }
        if (begin < count) on_entries(begin, count);
    }
};

}  // namespace sudokugen::detail
