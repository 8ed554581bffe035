#pragma once

#include <cstddef>
#include <cstdint>

namespace sudokugen::detail {

/// A vector store may pass the kept words by this many.
inline constexpr std::size_t kFilterSlack = 8;

/// Copies the words that share no bit with `taken`, in order, and returns their number. `to` may be `from`.
std::size_t keep_disjoint(const std::uint64_t* from, std::size_t count, std::uint64_t taken,
                          std::uint64_t* to);

}  // namespace sudokugen::detail
