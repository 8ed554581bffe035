#include "storage/io/input_file.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <system_error>
#include <utility>

#include "base/support/fail.hpp"
#include "base/support/forks.hpp"
#include "base/support/resources.hpp"
#include "storage/io/descriptor.hpp"
#include "storage/io/direct_reader.hpp"
#include "storage/io/local_paths.hpp"

namespace sudokugen::detail {
namespace {

class FileSource : public Source {
public:
    FileSource(const std::filesystem::path& path, const Watch& watch, Caching caching)
        : path_(path),
          file_(path == "-" ? Descriptor::copy_of(STDIN_FILENO) : Descriptor::open(path, O_RDONLY)),
          watch_(watch),
          caching_(caching) {
        struct stat status {};
        if (!file_ || fstat(file_.get(), &status) != 0) fail("open");
        if (S_ISDIR(status.st_mode)) {
            errno = EISDIR;
            fail("read");
        }
        if (S_ISREG(status.st_mode) && status.st_size > 0)
            size_ = status.st_size - lseek(file_.get(), 0, SEEK_CUR);
        // Standard input must move on as it is read, for the sake of the next program.
        if (size_ && path != "-") offset_ = lseek(file_.get(), 0, SEEK_CUR);
        start_ = static_cast<std::uint64_t>(offset_.value_or(0));
    }

    std::size_t read(std::span<std::uint8_t> into) override {
        for (;;) {
            watch_.check();
            pollfd ready{file_.get(), POLLIN, 0};
            if (!size_ && poll(&ready, 1, 100) <= 0) continue;
            const ssize_t count = read_some(into);
            if (count >= 0) return static_cast<std::size_t>(count);
            if (errno != EINTR && errno != EAGAIN) fail("read");
        }
    }

    std::optional<std::uint64_t> size() const override { return size_; }
    const RandomAccess* random_access() const override { return offset_ ? &whole_ : nullptr; }

private:
    class Whole : public RandomAccess {
    public:
        explicit Whole(const FileSource& source) : source_(source) {}

        std::uint64_t size() const override { return source_.size_.value_or(0); }
        void read(std::uint64_t at, std::size_t count, Buffer& out) const override {
            source_.watch_.check();
            if (!source_.file_.read_at(source_.start_ + at, count, out)) source_.fail("read");
        }

    private:
        const FileSource& source_;
    };

    [[noreturn]] void fail(std::string_view action) const { fail_io(action, path_, input_name(path_)); }

    /// A forked child shares the system's position in the file with its parent, so each would miss what the
    /// other has read. With an offset of our own both can go on. In a pipe only the parent can.
    ssize_t read_some(std::span<std::uint8_t> into) {
        if (!offset_) {
            origin_.require_here();
            return ::read(file_.get(), into.data(), into.size());
        }
        auto count = static_cast<ssize_t>(read_directly(into));
        if (count == 0) count = pread(file_.get(), into.data(), into.size(), *offset_);
        if (count > 0) *offset_ += count;
        return count;
    }

    /// 0 if the next bytes must come through the cache.
    std::size_t read_directly(std::span<std::uint8_t> into) {
        const auto at = static_cast<std::uint64_t>(offset_.value_or(0));
        if (at >= DirectFile::kStart && caching_ != Caching::wanted) {
            constexpr std::uint64_t kLargeShare = 8;
            const std::uint64_t size = size_.value_or(0);
            if (std::exchange(caching_, Caching::wanted) == Caching::needless ||
                size > available_memory() / kLargeShare)
                direct_ = DirectReader::try_to_start(file_, at, size, watch_);
        }
        const std::size_t count = direct_ ? direct_->read(into) : 0;
        if (count == 0) direct_.reset();
        return count;
    }

    std::filesystem::path path_;
    Descriptor file_;
    const Watch& watch_;
    Caching caching_;  ///< `wanted` once the choice has been made.
    std::unique_ptr<DirectReader> direct_;
    Origin origin_;
    std::optional<std::uint64_t> size_;
    std::optional<off_t> offset_;
    std::uint64_t start_ = 0;  ///< Where the offset was at first.
    Whole whole_{*this};
};

}  // namespace

bool is_folder(const std::filesystem::path& path) {
    require_local(path);
    std::error_code error;
    return path != "-" && std::filesystem::is_directory(path, error);
}

std::string input_name(const std::filesystem::path& path) {
    return path == "-" ? "standard input" : path.string();
}

std::unique_ptr<Source> open_file(const std::filesystem::path& path, const Watch& watch, Caching caching) {
    require_local(path);
    return std::make_unique<FileSource>(path, watch, caching);
}

}  // namespace sudokugen::detail
