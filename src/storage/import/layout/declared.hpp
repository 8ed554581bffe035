// Text in one of our own formats is not guessed at. Its header or its keys, the caller, or its exact form
// give the layout. Only the side and the blank are then worked out, since the text does not state them.
#pragma once

#include <optional>
#include <string_view>

#include "storage/import/layout/inference.hpp"
#include "storage/import/layout/sample.hpp"

namespace sudokugen::detail {

/// Nothing unless the text starts with one of our headers, or with our keys.
std::optional<Container> find_own_container(std::string_view text);

/// Nothing if the sample is not as we would have written it. Other programs use our headers and keys too.
std::optional<Inference> find_declared_layout(Sample sample, const ReadOptions& options);

/// Throws an invalid-data error unless a layout that was guessed is one of this format.
void require_format(Format format, const Container& container, const Layout& layout, const TextRecord& first);

}  // namespace sudokugen::detail
