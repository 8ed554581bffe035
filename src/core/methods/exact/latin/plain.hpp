#pragma once

#include <optional>

#include "core/methods/exact/latin/try_plan.hpp"

namespace sudokugen::detail::latin {

/// One try, as docs/latin-squares.md gives it, with nothing to make it quick. Nothing if it has to start
/// again. It is the oracle for the tuned code, which must give the same squares.
std::optional<Square> try_plainly(unsigned side, const TryNumbers& numbers);

}  // namespace sudokugen::detail::latin
