#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "storage/io/input.hpp"
#include "sudokugen/grid.hpp"

namespace sudokugen::detail {

inline constexpr std::string_view kNpyMagic = "\x93NUMPY";

/// What an npy header says.
struct Array {
    std::uint64_t count = 1;
    unsigned layers =
        1;  ///< 2 for puzzles with their solutions. In a header, any plane of regions counts too.
    unsigned side = 0;
    char kind = 'u';  ///< Unsigned, signed or floating, as NumPy's letters u, i and f.
    std::size_t width = 1;
    bool big_endian = false;
    bool is_one_square = false;  ///< Its shape is (N, N).
    bool could_be_ours = false;  ///< It has the type and the axes that we write.

    bool has_regions = false;  ///< In a further plane, after the layers.

    std::size_t planes() const { return layers + (has_regions ? 1 : 0); }
    std::size_t grid_bytes() const { return std::size_t{side} * side * width; }
};

[[noreturn]] void refuse_array_shape();

/// Takes the header off the input. Throws an invalid-data error unless it is of grids, of this shape if one
/// is given.
Array read_npy_header(Input& input, const std::optional<Shape>& shape, Variant variant);

}  // namespace sudokugen::detail
