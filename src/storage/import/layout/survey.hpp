// How the layout of a text file is guessed, on a sample from its start:
//
//     for each container                         infer_layout, in inference.cpp
//         try the places that could hold grids   find_columns
//             count what each place finds        measure
//             score that                         weigh, which makes it a column
//         keep the columns that score most       choose_columns
//     keep the container that scores most
//     say which column is what                   assign_roles
//     write that down for the parser             make_layout
//
// A wrong guess loses nothing in silence: the ledger reports whatever the layout leaves unread.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <span>
#include <vector>

#include "storage/import/layout/score.hpp"
#include "storage/import/record_parser.hpp"

namespace sudokugen::detail {

using Columns = std::vector<const Column*>;

/// The grids that one container finds in a sample.
struct Survey : SplitSample {
    using SplitSample::SplitSample;

    std::optional<OddBlank> odd_blank{};  ///< The records have been respelled for it.
    std::optional<std::size_t> regions_field{};

    // What choose_columns finds.
    std::vector<Column> columns{};         ///< The best one first, then those beside it.
    std::set<std::size_t> other_fields{};  ///< That have sound grids of another size.
    std::int64_t score = 0;
    /// What it gains against a cruder container's grids of its size. No flaw shows its fences to be wrong.
    std::int64_t fence_bonus = 0;
    unsigned rival_side = 0;  ///< Another size that scores as much.

    const TextRecord& first_record() const { return records[columns[0].first_record]; }
};

/// Weighs the places at which a few typical records have about the right number of cells, the usual first.
/// `blanks` are the sample's `blank_variants`.
std::vector<Column> find_columns(const Survey& survey, std::span<const Notation> blanks,
                                 const ReadOptions& options);

/// Keeps those of one size that stand beside each other and together score most.
void choose_columns(std::vector<Column> all, Survey& survey, const ReadOptions& options);

struct Roles {
    const Column* chosen = nullptr;  ///< By the options.
    const Column* main = nullptr;    ///< The grid, or the puzzle if those are read.
    const Column* beside = nullptr;  ///< The puzzle's solution, or the grid's puzzle.
};

/// Says which column is the grid, or the puzzle and its solution: by their content first, and their names
/// second. Throws a usage error where the choice is the user's.
Roles assign_roles(const Survey& survey, const ReadOptions& options);

/// Names the survey's columns and assigns their roles. One that gets none is named in a warning.
Layout make_layout(Survey& survey, const ReadOptions& options);

}  // namespace sudokugen::detail
