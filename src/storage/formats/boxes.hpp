#pragma once

#include <optional>
#include <string_view>

#include "storage/formats/record_span.hpp"

namespace sudokugen::detail {

struct BoxFit {
    Shape shape;
    /// Set if another shape fits just as well.
    std::optional<Shape> rival{};
};

/// The boxes, of those that have the records' side, in which their first few clash least.
BoxFit fit_boxes(const RecordSpan& records);

/// For complete grids, most of which may be invalid: the boxes that make most of the first valid ones so.
/// Throws a usage error if other boxes make as many other grids valid.
Shape fit_valid_boxes(const Batch& grids);

/// Throws a usage error if there is a rival. `whose` starts the message.
void require_no_rival(const BoxFit& fit, std::string_view whose);

}  // namespace sudokugen::detail
