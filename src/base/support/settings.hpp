#pragma once

#include <string_view>

#include "sudokugen/message.hpp"

namespace sudokugen::detail {

/// By its C++ name, without backticks. Null if there is none.
const Setting* find_setting(std::string_view name);

}  // namespace sudokugen::detail
