#pragma once

#include "formats/records.hpp"

namespace sudokugen::detail {

struct BoxFit {
    Shape shape;
    /// Set if another shape fits just as well, and neither is square.
    std::optional<Shape> rival{};
};

/// The boxes, of those that have the records' side, in which their first few clash least.
BoxFit fit_boxes(const Records& records);

/// Throws a usage error if there is a rival. `whose` starts the message.
void require_no_rival(const BoxFit& fit, std::string_view whose);

}  // namespace sudokugen::detail
