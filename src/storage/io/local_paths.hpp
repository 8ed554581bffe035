#pragma once

#include <filesystem>

namespace sudokugen::detail {

/// Throws a usage error for an address such as s3://bucket/grids, which the system would take for a path into
/// a folder named "s3:".
void require_local(const std::filesystem::path& path);

}  // namespace sudokugen::detail
