#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "storage/formats/text/own_json.hpp"
#include "storage/import/layout/odd_blank.hpp"
#include "storage/import/layout/place.hpp"

namespace sudokugen::detail {

/// A field that holds one of our facts about a puzzle.
struct Claim {
    std::size_t field;
    OwnColumn column;
};

/// What to make of a field's text that is not read as cells.
struct FieldUse {
    std::string name;              ///< As `name_of_field` gives it.
    bool is_defined = false;       ///< By our own format, as `index` is, so it is no loss.
    bool has_other_grids = false;  ///< The user has chosen to leave them, or has been warned already.
};

/// What a sample of a text file has settled.
struct Layout {
    EntrySpec spec;
    Place main;  ///< The grid, or the puzzle if those are read.
    Container::Kind container;
    std::optional<Place> solution{};  ///< Beside a puzzle.
    bool expects_answers = false;     ///< By the name of that place, so an empty one is an answer not given.
    std::vector<Claim> claims{};
    std::optional<std::size_t> variant_field{};
    std::optional<std::size_t> regions_field{};
    std::string role{};  ///< Of `main`: "grid", "puzzle", or "solution" beside a puzzle that is not read.
    bool found_puzzles = false;      ///< In the sample, the grids of `main` have blanks.
    bool has_chosen_column = false;  ///< By the options, which then do not choose among JSON's lists.
    /// Where else a record may have its grid: in blanks that the sample lacked, or under another JSON key.
    std::vector<Place> alternatives{};
    /// The puzzle beside a solution, if only that is read.
    std::optional<Place> passed_over{};
    /// Where records repeat a grid that is read.
    std::vector<Place> repetitions{};
    std::vector<FieldUse> uses{};  ///< By field.
    std::optional<OddBlank> odd_blank{};
    /// Set if each record is first tried with the strict parser of our JSON.
    std::optional<OwnJson::Reads> own_json{};
    bool has_marked_blanks = false;  ///< An empty place would be read as a blank too, but is not usual here.
    bool is_trial = false;         ///< For weighing a place, where nobody reads what is wrong with a record.
    std::uint64_t first_line = 0;  ///< Of the first grid.
    std::uint64_t preface_lines = 0;  ///< Up to any header.

    /// The records are the rows of a binary table, so none is a title, a comment or a gap.
    bool has_only_entries = false;

    // For tables.
    std::size_t fields = 0;
    std::size_t usual_fields = 1;  ///< That all rows have. Any others may be the pieces of one text.
    std::string header{};

    std::string rule{};  ///< The line that our frames have above and below each band.

    void take_claims(std::vector<Claim> all) {
        claims = std::move(all);
        for (const Claim& claim : claims) note_column(claim.column.name, spec.contents);
    }
    /// Whether its records start with a number that counts them, as ours do.
    bool has_index() const { return !uses.empty() && uses[0].is_defined && main.field > 0; }
};

/// Such as "'puzzle'", or "3" for the third field if it has no name.
std::string name_of_field(std::span<const std::string> names, std::size_t field);

/// The fields with these names that hold our facts, in any case of letters. `is_own` if we wrote the file.
std::vector<Claim> claims_among(std::span<const std::string> names, bool is_own);

/// Adds the places where a record past the sample may have its grid, with separators or with other blanks.
void allow_late_changes(Layout& layout, bool fills_field, const ReadOptions& options);

/// Says how the file is read. `where` is such as " in 'puzzle'".
void describe_layout(Layout& layout, const Container& container, std::string_view where);

}  // namespace sudokugen::detail
