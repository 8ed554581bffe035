#pragma once

#include <optional>
#include <string_view>

namespace sudokugen::detail {

/// What a JSON string stands for, until this thread's next call; nothing if it is invalid. `quoted` has its
/// quotes, and a Buffer's slack after them.
std::optional<std::string_view> unescape_json_string(std::string_view quoted);

}  // namespace sudokugen::detail
