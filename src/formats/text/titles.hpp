#pragma once

#include <cstdint>

#include "formats/text/layout.hpp"

namespace sudokugen::detail {

enum class Misfit {
    title,    ///< Prose, a heading or a frame.
    label,    ///< A short number that a grid must follow.
    damaged,  ///< What is left of a grid or a row.
};

/// Where a record stands in its file.
struct Surroundings {
    std::uint64_t grids_before;
    bool inside_grid;
    bool follows_title;
};

/// What a record is that does not have the layout's number of cells. In doubt, it is damaged.
Misfit classify_misfit(const Layout& layout, const Record& record, const Surroundings& where);

}  // namespace sudokugen::detail
