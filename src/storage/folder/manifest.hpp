#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "sudokugen/job.hpp"

namespace sudokugen::detail {

/// The job with every default filled in. Throws a usage error if it has too many parts.
Job with_defaults(Job job, Method method);

std::uint64_t part_count(const Job& job);

std::string write_manifest(const Job& job);

/// Throws an invalid-data error if the text is damaged, and a usage error if it is no job that this release
/// can run.
Job read_manifest(std::string_view text, const std::string& name);

/// Such as "`Recipe::seed` is 1 there and 2 here". Empty if the jobs are the same.
Message describe_difference(const Job& there, const Job& here);

}  // namespace sudokugen::detail
