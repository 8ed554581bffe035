#pragma once

#include <string>

#include "sudokugen/job.hpp"

namespace sudokugen::cli {

/// Such as ", and roughly 3 minutes on 2 threads", from making some records for up to two seconds. The disk's
/// time is not in it.
/// It warns if a sample of the job's puzzles is not to be found.
std::string describe_job_time(const Job& job, const JobPlan& plan, const RunOptions& options);

/// Whether a run has stopped for puzzles that it cannot find, and not for one of its budgets.
bool has_given_up(const Stopped& stop, const RunOptions& options);

}  // namespace sudokugen::cli
