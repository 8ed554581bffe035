#include "base/os/paths.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cstdio>

namespace sudokugen::detail::os {

bool exists(const std::string& path) {
    return access(path.c_str(), F_OK) == 0;
}

bool permits(const std::string& path, Access access) {
    return ::access(path.c_str(), access == Access::read ? R_OK : W_OK) == 0;
}

bool link(const std::string& from, const std::string& to) {
    return linkat(AT_FDCWD, from.c_str(), AT_FDCWD, to.c_str(), AT_SYMLINK_FOLLOW) == 0;
}

bool rename(const std::string& from, const std::string& to) {
    return ::rename(from.c_str(), to.c_str()) == 0;
}

bool unlink(const std::string& path) {
    return ::unlink(path.c_str()) == 0;
}

}  // namespace sudokugen::detail::os
