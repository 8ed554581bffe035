#include "console.hpp"

#include <cerrno>
#include <cstdio>
#include <system_error>

#include "sudokugen/error.hpp"

namespace sudokugen::cli {
namespace {

[[noreturn]] void fail_output() {
    throw Error(ErrorKind::io, "cannot write standard output: " + std::generic_category().message(errno));
}

}  // namespace

void print(std::string_view text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size()) fail_output();
}

void flush_output() {
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) fail_output();
}

void print_aside(std::string_view text) noexcept {
    static_cast<void>(std::fwrite(text.data(), 1, text.size(), stderr));
}

void tell(std::string_view message) noexcept {
    static_cast<void>(
        std::fprintf(stderr, "sudokugen: %.*s\n", static_cast<int>(message.size()), message.data()));
}

}  // namespace sudokugen::cli
