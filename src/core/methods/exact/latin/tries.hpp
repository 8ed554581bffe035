#pragma once

#include <cstdint>

#include "core/methods/exact/latin/try_plan.hpp"

namespace sudokugen::detail::latin {

struct AcceptedTry {
    Square square;
    std::uint64_t tries;  ///< With this one.
};

/// The first try of the stream that does not have to start again. Its square is in normal form.
AcceptedTry find_accepted_try(const TryPlan& plan, Stream stream);

}  // namespace sudokugen::detail::latin
