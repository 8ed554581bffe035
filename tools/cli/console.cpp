#include "console.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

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

void reserve_standard_streams() {
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        // It is the lowest free number, so `open` takes it.
        if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
    }
}

void print(std::string_view text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size()) fail_output();
}

void flush_output() {
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) fail_output();
}

void close_output() {
    flush_output();
    if (close(STDOUT_FILENO) != 0 && errno != EINTR && errno != EBADF) fail_output();
}

bool output_is_unread() {
    pollfd output{STDOUT_FILENO, 0, 0};
    return poll(&output, 1, 0) > 0 && (output.revents & POLLERR) != 0;
}

void print_aside(std::string_view text) noexcept {
    static_cast<void>(std::fwrite(text.data(), 1, text.size(), stderr));
}

void tell(std::string_view message) noexcept {
    static_cast<void>(
        std::fprintf(stderr, "sudokugen: %.*s\n", static_cast<int>(message.size()), message.data()));
}

}  // namespace sudokugen::cli
