#include "storage/io/descriptor.hpp"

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

bool Descriptor::read_at(std::uint64_t at, std::size_t count, Buffer& out) const {
    std::uint8_t* const into = out.extend(count);
    std::size_t done = 0;
    ssize_t added = 1;
    while (done < count && (added > 0 || (added < 0 && errno == EINTR))) {
        added = pread(number_, into + done, count - done, static_cast<off_t>(at + done));
        if (added > 0) done += static_cast<std::size_t>(added);
    }
    out.cut_at(into + done);
    return added >= 0;
}

bool Descriptor::flush() const {
    // Linux flushes at every close, not just the last, so a copy tells while the file stays open.
    const int copy = copy_above_standard_streams(number_);
    return copy >= 0 && (close(copy) == 0 || errno == EINTR);
}

}  // namespace sudokugen::detail
