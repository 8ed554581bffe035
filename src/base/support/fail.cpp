#include "base/support/fail.hpp"

#include <cerrno>
#include <string>
#include <system_error>

namespace sudokugen::detail {

void fail_with(ErrorKind kind, const Message& why) {
    throw Error(kind, why.text, why.mentions);
}

void fail_io(std::string_view action, const std::filesystem::path& path, std::string_view name) {
    const int number = errno;
    const std::string cause = std::generic_category().message(number);
    throw FileError(ErrorKind::io,
                    fmt::format("cannot {} {}: {}", action, name.empty() ? path.native() : name, cause),
                    number, path);
}

}  // namespace sudokugen::detail
