#include "io/input_file.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>

#include "io/descriptor.hpp"
#include "support/fail.hpp"

namespace sudokugen::detail {
namespace {

class FileSource : public Source {
public:
    FileSource(const std::filesystem::path& path, const Watch& watch)
        : name_(input_name(path)),
          file_(path == "-" ? Descriptor::copy_of(STDIN_FILENO) : Descriptor::open(path, O_RDONLY)),
          watch_(watch) {
        struct stat status {};
        if (!file_ || fstat(file_.get(), &status) != 0) fail_io("open", name_);
        if (S_ISDIR(status.st_mode))
            throw SystemError(
                ErrorKind::io,
                fmt::format("cannot read {}: Is a directory; of a job, give one of the parts", name_),
                EISDIR);
        if (S_ISREG(status.st_mode) && status.st_size > 0)
            size_ = status.st_size - lseek(file_.get(), 0, SEEK_CUR);
    }

    std::size_t read(std::span<std::uint8_t> into) override {
        for (;;) {
            watch_.check();
            pollfd ready{file_.get(), POLLIN, 0};
            if (!size_ && poll(&ready, 1, 100) <= 0) continue;
            const ssize_t count = ::read(file_.get(), into.data(), into.size());
            if (count >= 0) return static_cast<std::size_t>(count);
            if (errno != EINTR && errno != EAGAIN) fail_io("read", name_);
        }
    }

    std::optional<std::uint64_t> size() const override { return size_; }

private:
    std::string name_;
    Descriptor file_;
    const Watch& watch_;
    std::optional<std::uint64_t> size_;
};

}  // namespace

std::string input_name(const std::filesystem::path& path) {
    return path == "-" ? "standard input" : path.string();
}

std::unique_ptr<Source> open_file(const std::filesystem::path& path, const Watch& watch) {
    return std::make_unique<FileSource>(path, watch);
}

}  // namespace sudokugen::detail
