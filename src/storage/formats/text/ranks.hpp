// The rank format: one decimal rank a line.
#pragma once

#include <memory>

#include "storage/formats/encoder.hpp"

namespace sudokugen::detail {

/// The digits of the largest 9×9 rank.
inline constexpr std::size_t kLongestRank = 22;

std::unique_ptr<Encoder> make_rank_encoder(const Contents& contents, const Spelling& spelling);

}  // namespace sudokugen::detail
