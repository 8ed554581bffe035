#include "storage/io/input_file.hpp"

#include <cerrno>
#include <chrono>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <system_error>
#include <thread>
#include <utility>

#include "base/os/descriptor.hpp"
#include "base/support/fail.hpp"
#include "base/support/forks.hpp"
#include "base/support/resources.hpp"
#include "storage/io/direct_reader.hpp"
#include "storage/io/local_paths.hpp"

namespace sudokugen::detail {
namespace {

class FileSource : public Source {
public:
    FileSource(const std::filesystem::path& path, const Watch& watch, Caching caching)
        : path_(path),
          file_(path == "-" ? os::Descriptor::copy_of(os::kStandardInput) : open_past_lease(path, &watch)),
          watch_(watch),
          caching_(caching) {
        const std::optional<os::FileStatus> status = file_ ? file_.status() : std::nullopt;
        if (!status) fail("open");
        if (status->kind == os::FileStatus::Kind::folder) {
            errno = EISDIR;
            fail("read");
        }
        if (status->kind == os::FileStatus::Kind::regular && status->size > 0)
            size_ = status->size - file_.position();
        // Standard input must move on as it is read, for the sake of the next program.
        if (size_ && path != "-") offset_ = file_.position();
        start_ = offset_.value_or(0);
    }

    std::size_t read(std::span<std::uint8_t> into) override {
        for (;;) {
            watch_.check();
            if (!size_ && !file_.is_readable_within(std::chrono::milliseconds(100))) continue;
            const std::ptrdiff_t count = read_some(into);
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
            if (!append_from(source_.file_, source_.start_ + at, count, out)) source_.fail("read");
        }

    private:
        const FileSource& source_;
    };

    [[noreturn]] void fail(std::string_view action) const { fail_io(action, path_, input_name(path_)); }

    /// A forked child shares the system's position in the file with its parent, so each would miss what the
    /// other has read. With an offset of our own both can go on. In a pipe only the parent can.
    std::ptrdiff_t read_some(std::span<std::uint8_t> into) {
        if (!offset_) {
            origin_.require_here();
            return file_.read(into);
        }
        auto count = static_cast<std::ptrdiff_t>(read_directly(into));
        if (count == 0) count = file_.read_at(*offset_, into);
        if (count > 0) *offset_ += count;
        return count;
    }

    /// 0 if the next bytes must come through the cache.
    std::size_t read_directly(std::span<std::uint8_t> into) {
        const std::uint64_t at = offset_.value_or(0);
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
    os::Descriptor file_;
    const Watch& watch_;
    Caching caching_;  ///< `wanted` once the choice has been made.
    std::unique_ptr<DirectReader> direct_;
    Origin origin_;
    std::optional<std::uint64_t> size_;
    std::optional<std::uint64_t> offset_;
    std::uint64_t start_ = 0;  ///< Where the offset was at first.
    Whole whole_{*this};
};

}  // namespace

os::Descriptor open_past_lease(const std::filesystem::path& path, const Watch* watch) {
    for (;;) {
        os::Descriptor file = os::Descriptor::open(path, os::Access::read);
        if (file || errno != EWOULDBLOCK) return file;
        if (watch != nullptr) watch->check();
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
}

bool is_no_plain_file(const std::filesystem::path& path) {
    const std::optional<os::FileStatus> status = os::status_of(path);
    return status && status->kind != os::FileStatus::Kind::regular;
}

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
