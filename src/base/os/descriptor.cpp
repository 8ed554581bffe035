#include "base/os/descriptor.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/file.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <climits>
#include <cstdlib>

namespace sudokugen::detail::os {
namespace {

int copy_above_standard_streams(int number) {
    return fcntl(number, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
}

FileStatus as_status(const struct stat& status) {
    using enum FileStatus::Kind;
    const mode_t mode = status.st_mode;
    const FileStatus::Kind kind = S_ISREG(mode)    ? regular
                                  : S_ISDIR(mode)  ? folder
                                  : S_ISFIFO(mode) ? pipe
                                  : S_ISSOCK(mode) ? socket
                                                   : other;
    return {kind, static_cast<std::uint64_t>(status.st_size), mode & 0777U};
}

bool is_ready_within(int file, short event, std::chrono::milliseconds time) {
    pollfd ready{file, event, 0};
    return poll(&ready, 1, static_cast<int>(time.count())) > 0;
}

}  // namespace

std::optional<FileStatus> status_of(const std::string& path) {
    struct stat status {};
    return stat(path.c_str(), &status) == 0 ? std::optional(as_status(status)) : std::nullopt;
}

Descriptor::Descriptor(int number) : number_(number) {
    if (number < 0 || number > STDERR_FILENO) return;
    number_ = copy_above_standard_streams(number);
    close(number);
}

Descriptor::~Descriptor() {
    if (number_ >= 0) close(number_);
}

Descriptor Descriptor::open(const std::string& path, Access access, int flags) {
    const int mode = access == Access::read ? O_RDONLY : O_WRONLY;
    return Descriptor(::open(path.c_str(), mode | flags | O_CLOEXEC | O_NONBLOCK | O_NOCTTY, 0666));
}

Descriptor Descriptor::open_unless_link(const std::string& path, Access access) {
    return open(path, access, O_NOFOLLOW);
}

Descriptor Descriptor::open_folder(const std::string& path) {
    return open(path, Access::read, O_DIRECTORY);
}

Descriptor Descriptor::create(const std::string& path) {
    return open(path, Access::write, O_CREAT | O_EXCL);
}

Descriptor Descriptor::create_unique(std::string& pattern) {
    return Descriptor(mkostemp(pattern.data(), O_CLOEXEC));
}

Descriptor Descriptor::copy_of(int number) {
    return Descriptor(copy_above_standard_streams(number));
}

std::optional<FileStatus> Descriptor::status() const {
    struct stat status {};
    return fstat(number_, &status) == 0 ? std::optional(as_status(status)) : std::nullopt;
}

bool Descriptor::is_terminal() const {
    return isatty(number_) != 0;
}

bool Descriptor::is_read_only() const {
    return (fcntl(number_, F_GETFL) & O_ACCMODE) == O_RDONLY;
}

std::ptrdiff_t Descriptor::read(std::span<std::uint8_t> into) const {
    return ::read(number_, into.data(), into.size());
}

std::ptrdiff_t Descriptor::read_at(std::uint64_t at, std::span<std::uint8_t> into) const {
    return pread(number_, into.data(), into.size(), static_cast<off_t>(at));
}

std::ptrdiff_t Descriptor::write(std::span<const std::uint8_t> bytes) const {
    return ::write(number_, bytes.data(), bytes.size());
}

std::ptrdiff_t Descriptor::write_at(std::uint64_t at, std::span<const std::uint8_t> bytes) const {
    return pwrite(number_, bytes.data(), bytes.size(), static_cast<off_t>(at));
}

std::ptrdiff_t Descriptor::send(std::span<const std::uint8_t> bytes) const {
    return ::send(number_, bytes.data(), bytes.size(), MSG_DONTWAIT);
}

std::ptrdiff_t Descriptor::write_little(std::span<const std::uint8_t> bytes) const {
    return write(bytes.first(std::min<std::size_t>(bytes.size(), PIPE_BUF)));
}

bool Descriptor::is_readable_within(std::chrono::milliseconds time) const {
    return is_ready_within(number_, POLLIN, time);
}

bool Descriptor::is_writable_within(std::chrono::milliseconds time) const {
    return is_ready_within(number_, POLLOUT, time);
}

std::uint64_t Descriptor::position() const {
    return static_cast<std::uint64_t>(lseek(number_, 0, SEEK_CUR));
}

bool Descriptor::seek(std::uint64_t at) const {
    return lseek(number_, static_cast<off_t>(at), SEEK_SET) >= 0;
}

bool Descriptor::truncate(std::uint64_t size) const {
    return ftruncate(number_, static_cast<off_t>(size)) == 0;
}

bool Descriptor::set_permissions(unsigned permissions) const {
    return fchmod(number_, static_cast<mode_t>(permissions)) == 0;
}

bool Descriptor::try_lock() const {
    return flock(number_, LOCK_EX | LOCK_NB) == 0;
}

bool Descriptor::sync() const {
    return fsync(number_) == 0;
}

bool Descriptor::flush() const {
    // Linux flushes at every close, not just the last, so a copy tells while the file stays open.
    const int copy = copy_above_standard_streams(number_);
    return copy >= 0 && (close(copy) == 0 || errno == EINTR);
}

std::uint64_t Descriptor::free_space() const {
    struct statvfs disk {};
    return fstatvfs(number_, &disk) == 0 ? std::uint64_t{disk.f_bavail} * disk.f_frsize : 0;
}

}  // namespace sudokugen::detail::os
