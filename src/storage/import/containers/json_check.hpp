#pragma once

#include <string_view>

namespace sudokugen::detail {

/// Whether the text is JSON with a key in it: one value, or several in a row. Unless it `is_whole`, it may
/// end anywhere. It checks the punctuation, and not the spelling of numbers and strings.
bool is_json_with_keys(std::string_view text, bool is_whole);

}  // namespace sudokugen::detail
