// The rating, word for word as docs/rating.md defines it. It shares no code with the library.
#pragma once

#include "oracle.hpp"

namespace oracle {

/// The puzzle must have just that solution, and a side of at most 32.
unsigned rating_of(sudokugen::Shape shape, const Cells& puzzle, const Cells& solution);

}  // namespace oracle
