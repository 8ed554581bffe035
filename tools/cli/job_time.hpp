#pragma once

#include <string>

#include "sudokugen/job.hpp"

namespace sudokugen::cli {

/// Such as ", and roughly 3 minutes on 2 threads", from making some records for up to two seconds. The disk's
/// time is not in it.
std::string describe_job_time(const Job& job, const JobPlan& plan, const RunOptions& options);

}  // namespace sudokugen::cli
