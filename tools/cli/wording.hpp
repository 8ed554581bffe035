#pragma once

#include <string>

namespace sudokugen::cli {

/// A message from the library, with each setting that it names replaced by the option that sets it.
std::string in_our_words(std::string message);

}  // namespace sudokugen::cli
