#pragma once

#include "storage/import/layout/layout.hpp"

namespace sudokugen::detail {

struct Inference {
    Container container;
    Layout layout;
    std::size_t sample_size = 0;
};

/// Takes the layout that the text declares, or else guesses one. It leaves the input where it is. With
/// `is_table`, even a single column is one. Throws an invalid-data error if there are no grids, and a usage
/// error if the choice is the user's.
Inference infer_layout(Input& input, const ReadOptions& options, bool is_table);
/// Guesses the layout of text that is known to be in this table.
Inference infer_table_layout(Input& input, const ReadOptions& options, const Container& table);

}  // namespace sudokugen::detail
