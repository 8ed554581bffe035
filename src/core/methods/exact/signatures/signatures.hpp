// Exactly uniform grids for boxes with a side of 2 or 3, up to 12×12, by rejection. docs/exact.md has
// the proof, and plain.hpp the same steps with no tables.
#pragma once

#include <cstdint>

#include "base/random/stream.hpp"
#include "core/methods/exact/signatures/acceptance.hpp"
#include "core/methods/exact/signatures/band_table.hpp"
#include "core/methods/exact/signatures/stack_table.hpp"
#include "sudokugen/generator.hpp"

namespace sudokugen::detail::signatures {

/// The box of this shape, turned so that it is no higher than wide.
Box box_of(Shape shape);

struct Tables {
    /// Only the power c gives uniform grids.
    Tables(Box its_box, unsigned power) : box(its_box), bands(box, power), stacks(box), prospects(box) {}

    Box box;
    BandTable bands;
    StackTable stacks;
    Prospects prospects;
};

/// Writes the grids of `range`, and returns how many tries they took.
std::uint64_t sample(const Tables& tables, Shape shape, const Key& key, Range range, std::uint8_t* cells);

}  // namespace sudokugen::detail::signatures
