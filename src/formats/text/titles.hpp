#pragma once

#include <cstdint>

#include "formats/text/layout.hpp"

namespace sudokugen::detail {

enum class Misfit {
    title,    ///< Prose, a heading or a frame.
    label,    ///< The number of the grid that must follow.
    damaged,  ///< What is left of a grid or a row.
};

/// What a record is that does not have the layout's number of cells. In doubt, it is damaged.
Misfit classify_misfit(const Layout& layout, const Record& record, std::uint64_t grids_before,
                       bool inside_grid);

}  // namespace sudokugen::detail
