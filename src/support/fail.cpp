#include "support/fail.hpp"

#include <cerrno>
#include <system_error>

namespace sudokugen::detail {

void fail_io(std::string_view action, std::string_view name) {
    const int number = errno;
    const std::string cause = std::generic_category().message(number);
    throw SystemError(ErrorKind::io, fmt::format("cannot {} {}: {}", action, name, cause), number);
}

}  // namespace sudokugen::detail
