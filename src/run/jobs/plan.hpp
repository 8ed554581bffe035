#pragma once

#include "sudokugen/job.hpp"

namespace sudokugen::detail {

/// The job with every default filled in. Throws a usage error if its choices do not fit each other.
Job checked_job(const Job& job);

}  // namespace sudokugen::detail
