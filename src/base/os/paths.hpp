// Files by their names. Each call that returns false leaves the cause in errno.
#pragma once

#include <string>

#include "base/os/descriptor.hpp"

namespace sudokugen::detail::os {

bool exists(const std::string& path);
bool permits(const std::string& path, Access access);

/// Gives a file a further name, which must be free. It follows a link in `from`.
bool link(const std::string& from, const std::string& to);
/// Replaces `to` in one step.
bool rename(const std::string& from, const std::string& to);
bool unlink(const std::string& path);

}  // namespace sudokugen::detail::os
