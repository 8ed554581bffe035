#include "io/descriptor.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>

namespace sudokugen::detail {
namespace {

int copy_above_standard_streams(int number) {
    return fcntl(number, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
}

}  // namespace

Descriptor::Descriptor(int number) : number_(number) {
    if (number < 0 || number > STDERR_FILENO) return;
    number_ = copy_above_standard_streams(number);
    close(number);
}

Descriptor::~Descriptor() {
    if (number_ >= 0) close(number_);
}

Descriptor Descriptor::open(const std::filesystem::path& path, int flags) {
    return Descriptor(::open(path.c_str(), flags | O_CLOEXEC | O_NONBLOCK | O_NOCTTY, 0666));
}

Descriptor Descriptor::copy_of(int number) {
    return Descriptor(copy_above_standard_streams(number));
}

bool Descriptor::flush() const {
    // Linux flushes at every close, not just the last, so a copy tells while the file stays open.
    const int copy = copy_above_standard_streams(number_);
    return copy >= 0 && (close(copy) == 0 || errno == EINTR);
}

}  // namespace sudokugen::detail
