#pragma once

#include <fmt/format.h>

#include <string_view>
#include <utility>

#include "sudokugen/error.hpp"

namespace sudokugen::detail {

/// An error with its errno, for a front end whose language has a class for each.
class SystemError : public Error {
public:
    SystemError(ErrorKind kind, const std::string& message, int number)
        : Error(kind, message), number_(number) {}

    int number() const noexcept { return number_; }

private:
    int number_;
};

template <class... Args>
[[noreturn]] void fail_usage(fmt::format_string<Args...> message, Args&&... args) {
    throw Error(ErrorKind::usage, fmt::format(message, std::forward<Args>(args)...));
}

template <class... Args>
[[noreturn]] void fail_data(fmt::format_string<Args...> message, Args&&... args) {
    throw Error(ErrorKind::invalid_data, fmt::format(message, std::forward<Args>(args)...));
}

/// Throws "cannot <action> <name>: <what errno says>".
[[noreturn]] void fail_io(std::string_view action, std::string_view name);

}  // namespace sudokugen::detail
