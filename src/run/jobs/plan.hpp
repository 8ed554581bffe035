#pragma once

#include "storage/formats/record_span.hpp"
#include "sudokugen/job.hpp"

namespace sudokugen::detail {

/// What each of its parts holds.
Contents contents_of(const Job& job);

/// The job with every default filled in. Throws a usage error if its choices do not fit each other.
Job checked_job(const Job& job);

}  // namespace sudokugen::detail
