#pragma once

#include <optional>

#include "storage/formats/block.hpp"

namespace sudokugen::detail {

/// Moves the records of `cells` to `jigsaws`, each grid and puzzle with its regions behind it. Those are its
/// own, or else the given ones. A record whose regions are no map, or not the given one, becomes damage.
void attach_regions(Block& cells, const std::optional<Regions>& given, Block& jigsaws);

}  // namespace sudokugen::detail
