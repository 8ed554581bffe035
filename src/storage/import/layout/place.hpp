#pragma once

#include <optional>
#include <string_view>

#include "storage/import/cells/cell_parser.hpp"
#include "storage/import/containers/container.hpp"

namespace sudokugen::detail {

/// Where in each record one grid, or one of its rows, is:
///
///     record     id , "Solve: 7  1 2 3 … 9  0.5" , rating
///     field           └───────────────────────┘             or several fields, a cell each
///     stretch                 └──────────────┘
///     trimmed                    └───────┘                  or half of that
struct Place {
    Notation notation{};
    bool is_whole = true;  ///< A grid, not a row.
    std::size_t field = 0;
    std::size_t fields = 1;
    std::size_t record_fields = 0;  ///< With several fields: how many a whole record has.
    /// The field has this many long stretches, and ours is number `stretch`, from 0.
    std::size_t stretches = 1;
    std::size_t stretch = 0;
    /// Tokens or fields before and after the cells that look like cells too: an index, a rating.
    unsigned front = 0;
    unsigned back = 0;
    unsigned halves = 1;
    unsigned half = 0;

    std::size_t cells() const { return is_whole ? notation.grid_cells() : notation.side; }
    /// From how many cells on a stretch is a long one. A damaged grid must keep its turn among several.
    std::size_t least_cells() const;
    unsigned extras() const { return front + back; }
    /// Whether it is all of one field, and whether it is all of its fields.
    bool is_one_field() const { return fields == 1 && stretches == 1 && extras() == 0 && halves == 1; }
    bool is_plain() const { return fields > 1 || is_one_field(); }
    bool overlaps(const Place& other) const;
    /// Its share of the text that fits. Halves are cut in the middle, which is near enough for the ledger.
    std::string_view share_of(std::string_view text) const {
        if (halves == 1) return text;
        return half == 0 ? text.substr(0, text.size() / 2) : text.substr(text.size() / 2);
    }

    bool operator==(const Place&) const = default;
};

/// How a record's text answers to a place.
struct Fit {
    enum class Kind { fits, absent, other_stretches, other_cells, foreign, uneven_lists };

    Kind kind;
    std::size_t count = 0;     ///< Of the stretches or the cells that it has instead.
    std::string_view text{};   ///< The cells.
    std::string_view stray{};  ///< The first thing among them that is no cell.

    bool fits() const { return kind == Kind::fits; }
    bool has_cells() const {
        return kind == Kind::other_cells || kind == Kind::foreign || kind == Kind::uneven_lists;
    }
};

/// The cells of a record that has about the right number of them, few of which are foreign.
struct NearMiss : CellTally {
    std::size_t clues;
    std::size_t slips;  ///< Cells that are foreign, missing or extra.
};

class PlaceReader {
public:
    explicit PlaceReader(const Place& place) : place_(place), parser_(place.notation) {}

    const Place& place() const { return place_; }
    const CellParser& parser() const { return parser_; }

    /// Empty if the record has too few fields.
    std::string_view text_in(const TextRecord& record) const;
    /// Appends the cells if they fit.
    Fit read(const TextRecord& record, Buffer& out) const;
    std::optional<NearMiss> near_miss(const Fit& fit) const;

private:
    Fit decode(const TextRecord& record, Buffer& out) const;
    bool decode_padded(std::string_view text, std::size_t before, std::size_t after, Buffer& out) const;
    std::optional<std::string_view> decode_at_an_end(std::string_view text, Buffer& out) const;
    Fit search(std::string_view text, Buffer& out) const;

    Place place_;
    CellParser parser_;
};

/// Whether there is nothing before the first delimiter, between two, or after the last.
bool has_empty_place(std::string_view cells, char delimiter);

/// Fields in a row that could each be a cell.
struct CellFields {
    std::size_t begin;
    std::size_t size = 0;
    std::size_t unpadded = 0;  ///< Without the empty ones at the end, if no others are empty.

    CellFields(const TextRecord& record, std::size_t first);
};

}  // namespace sudokugen::detail
