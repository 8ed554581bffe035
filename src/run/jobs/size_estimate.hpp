#pragma once

#include "sudokugen/job.hpp"

namespace sudokugen::detail {

/// Of all the parts. The job must have its defaults filled in, and at least one record.
double estimate_bytes(const Job& job);

}  // namespace sudokugen::detail
