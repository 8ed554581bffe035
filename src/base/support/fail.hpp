#pragma once

#include <fmt/format.h>

#include <filesystem>
#include <string_view>
#include <utility>

#include "base/support/message.hpp"
#include "sudokugen/error.hpp"

namespace sudokugen::detail {

[[noreturn]] void fail_with(ErrorKind kind, const Message& why);

template <class... Args>
[[noreturn]] void fail_usage(Pattern<Args...> pattern, Args&&... args) {
    fail_with(ErrorKind::usage, message<Args...>(pattern, std::forward<Args>(args)...));
}

template <class... Args>
[[noreturn]] void fail_data(Pattern<Args...> pattern, Args&&... args) {
    fail_with(ErrorKind::invalid_data, message<Args...>(pattern, std::forward<Args>(args)...));
}

/// Throws "cannot <action> <name>: <what errno says>". By default the name is the path.
[[noreturn]] void fail_io(std::string_view action, const std::filesystem::path& path,
                          std::string_view name = {});

}  // namespace sudokugen::detail
