#include "storage/io/output_file.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/file.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <climits>
#include <cstdio>
#include <system_error>
#include <utility>

#include "base/support/buffer.hpp"
#include "base/support/fail.hpp"
#include "storage/io/local_paths.hpp"
#include "sudokugen/generator.hpp"

namespace sudokugen::detail {
namespace {

namespace fs = std::filesystem;

fs::path folder_of(const fs::path& path) {
    return path.has_parent_path() ? path.parent_path() : ".";
}

fs::path hidden_name(const fs::path& path) {
    // A name's limit is in bytes, and as low as 143 on some file systems. Others refuse a broken character.
    const std::string name = path.filename();
    std::size_t kept = std::min<std::size_t>(name.size(), 100);
    while (kept > 0 && (name[kept] & 0xC0) == 0x80) --kept;
    return folder_of(path) / fmt::format(".{}.{:016x}.tmp", name.substr(0, kept), fresh_seed());
}

/// Replacing a link would leave the file that it names as it was.
fs::path follow_links(fs::path path) {
    std::error_code error;
    for (int hops = 0; hops < 40 && fs::is_symlink(path, error); ++hops) {
        path = folder_of(path) / fs::read_symlink(path, error);
    }
    return path;
}

/// The descriptor that a path such as /dev/stdout stands for, or −1.
int named_descriptor(const fs::path& path) {
    if (path == "-" || path == "/dev/stdout") return STDOUT_FILENO;
    if (path == "/dev/stderr") return STDERR_FILENO;
    const std::string last = path.filename();
    const bool is_number =
        !last.empty() && last.size() < 9 && last.find_first_not_of("0123456789") == std::string::npos;
    return is_number && (path.parent_path() == "/dev/fd" || path.parent_path() == "/proc/self/fd")
               ? std::stoi(last)
               : -1;
}

}  // namespace

OutputFile::OutputFile(const fs::path& path, bool replace, const Watch& watch)
    : given_path_(path), path_(path), replace_(replace), watch_(watch) {
    if (path.empty()) fail_usage("the output file's name is empty");
    require_local(path);
    struct stat status {};
    const bool exists = stat(path.c_str(), &status) == 0;
    if (named_descriptor(path) >= 0 || (exists && !S_ISREG(status.st_mode))) {
        open_stream(exists && S_ISFIFO(status.st_mode));
        return;
    }
    if (!exists && errno != ENOENT) fail("create");
    if (exists && !replace) fail_exists();
    path_ = follow_links(path);
    open_unnamed();
    if (exists) fchmod(file_.get(), status.st_mode & 0777);
}

OutputFile::~OutputFile() {
    if (!origin_.is_here()) {
        // The file is the parent's, and so is the thread that the future would wait for.
        new (&syncing_) std::future<void>();
    } else if (!hidden_.empty()) {
        unlink(hidden_.c_str());
    }
}

void OutputFile::fail(std::string_view action) const {
    fail_io(action, given_path_, given_path_ == "-" ? "standard output" : "");
}

void OutputFile::fail_exists() const {
    const Message why = message("{} exists; use `force` to replace it", given_path_.native());
    throw FileError(ErrorKind::usage, why.text, EEXIST, given_path_, why.mentions);
}

void OutputFile::open_stream(bool is_fifo) {
    is_stream_ = true;
    const int given = named_descriptor(path_);
    for (;;) {
        file_ = given >= 0 ? Descriptor::copy_of(given) : Descriptor::open(path_, O_WRONLY);
        if (file_) break;
        if (!is_fifo || errno != ENXIO) fail("open");
        // It has no reader yet.
        watch_.check();
        poll(nullptr, 0, 10);
    }
    // A pipe that holds a few batches lets its reader and this process run side by side.
    fcntl(file_.get(), F_SETPIPE_SZ, 1 << 20);
    if (given >= 0) avoid_blocking();
}

/// A descriptor that we were given shares its flags with other processes, so we may not make it non-blocking.
void OutputFile::avoid_blocking() {
    struct stat status {};
    if (fstat(file_.get(), &status) != 0 || (fcntl(file_.get(), F_GETFL) & O_ACCMODE) == O_RDONLY) return;
    if (S_ISSOCK(status.st_mode)) {
        writing_ = Writing::to_socket;
    } else if (Descriptor own = S_ISFIFO(status.st_mode)
                                    ? Descriptor::open(fmt::format("/proc/self/fd/{}", file_.get()), O_WRONLY)
                                    : Descriptor()) {
        file_ = std::move(own);
    } else if (S_ISFIFO(status.st_mode) || isatty(file_.get()) != 0) {
        writing_ = Writing::in_small_pieces;
    }
}

void OutputFile::open_unnamed() {
    // Naming it later goes through /proc.
    if (access("/proc/self/fd", X_OK) == 0 && path_.has_filename()) {
        file_ = Descriptor::open(folder_of(path_), O_TMPFILE | O_WRONLY);
    }
    if (!file_) return open_hidden();
    flock(file_.get(), LOCK_EX | LOCK_NB);  // It may have a hidden name for a moment, in `commit`.
}

void OutputFile::open_hidden() {
    const fs::path hidden = hidden_name(path_);
    file_ = Descriptor::open(hidden, O_CREAT | O_EXCL | O_WRONLY);
    if (!file_) fail("create");
    hidden_ = hidden;
    flock(file_.get(), LOCK_EX | LOCK_NB);  // Where others can see the lock, they leave the file alone.
}

void OutputFile::wait_until_writable() const {
    pollfd ready{file_.get(), POLLOUT, 0};
    while (poll(&ready, 1, 100) <= 0) watch_.check();
}

ssize_t OutputFile::write_some(std::span<const std::uint8_t> bytes) const {
    if (writing_ == Writing::plainly) return ::write(file_.get(), bytes.data(), bytes.size());
    if (writing_ == Writing::to_socket) return send(file_.get(), bytes.data(), bytes.size(), MSG_DONTWAIT);
    // A pipe that is writable has room for so much.
    wait_until_writable();
    return ::write(file_.get(), bytes.data(), std::min<std::size_t>(bytes.size(), PIPE_BUF));
}

void OutputFile::write(std::span<const std::uint8_t> bytes) {
    origin_.require_here();
    const std::uint64_t before = std::exchange(size_, size_ + bytes.size());
    if (!is_stream_ && before <= DirectFile::kStart && size_ > DirectFile::kStart) {
        write_plainly(bytes.first(DirectFile::kStart - before));
        bytes = bytes.subspan(DirectFile::kStart - before);
        if (auto direct = DirectFile::try_to_open(file_, O_WRONLY))
            direct_ = std::make_unique<DirectWriter>(file_, std::move(direct), watch_);
    }
    if (!direct_) return write_plainly(bytes);
    require_written(direct_->write(bytes));
    if (direct_->was_refused()) finish_direct_writes();
}

void OutputFile::finish_direct_writes() {
    if (!direct_) return;
    require_written(direct_->finish());
    direct_.reset();
}

void OutputFile::require_written(int error) const {
    errno = error;
    if (error != 0) fail("write");
}

void OutputFile::write_plainly(std::span<const std::uint8_t> bytes) {
    while (!bytes.empty()) {
        const ssize_t count = write_some(bytes);
        if (count < 0 && errno != EINTR && errno != EAGAIN) fail("write");
        if (count > 0) {
            bytes = bytes.subspan(static_cast<std::size_t>(count));
            unsynced_ += static_cast<std::uint64_t>(count);
        }
        if (bytes.empty()) break;
        watch_.check();
        wait_until_writable();
    }
    if (!is_stream_) sync_ahead();
}

/// Syncs on another thread while grids are being made, so that the final sync has little left to wait for.
void OutputFile::sync_ahead() {
    constexpr std::uint64_t kLeast = 16 << 20;
    // Past this the writer waits for the disk, which keeps stopping quick.
    constexpr std::uint64_t kMost = 256 << 20;
    if (unsynced_ < kLeast) return;
    if (syncing_.valid()) {
        if (unsynced_ < kMost && syncing_.wait_for(std::chrono::seconds(0)) == std::future_status::timeout)
            return;
        syncing_.get();
    }
    unsynced_ = 0;
    syncing_ = std::async([this] {
        if (fdatasync(file_.get()) != 0) fail("write");
    });
}

bool OutputFile::link_as(const fs::path& name) const {
    const std::string from =
        hidden_.empty() ? fmt::format("/proc/self/fd/{}", file_.get()) : hidden_.string();
    return linkat(AT_FDCWD, from.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
}

void OutputFile::commit() {
    origin_.require_here();
    finish_direct_writes();
    if (!file_.flush()) fail("write");
    if (is_stream_) return;
    if (syncing_.valid()) syncing_.get();  // A write error is reported only once.
    if (fsync(file_.get()) != 0) fail("write");
    // A link never replaces a file, so it also notices one that appeared meanwhile.
    if (!link_as(path_)) {
        if (!replace_ && access(path_.c_str(), F_OK) == 0) fail_exists();
        if (hidden_.empty()) {
            const fs::path hidden = hidden_name(path_);
            if (!link_as(hidden)) fail("create");
            hidden_ = hidden;
        }
        if (rename(hidden_.c_str(), path_.c_str()) != 0) fail("create");
        hidden_.clear();
    }
    const Descriptor folder = Descriptor::open(folder_of(path_), O_RDONLY | O_DIRECTORY);
    if (folder && fsync(folder.get()) != 0 && errno == EIO) fail("write");
}

void write_whole_file(const fs::path& path, std::string_view bytes, bool replace, const Watch& watch) {
    OutputFile file(path, replace, watch);
    file.write(as_bytes(bytes));
    file.commit();
}

std::string target_of_hidden(const std::string& name) {
    constexpr std::size_t kTail = std::string_view(".0123456789abcdef.tmp").size();
    if (name.size() <= kTail + 1 || !name.starts_with('.') || !name.ends_with(".tmp")) return "";
    return name.substr(1, name.size() - kTail - 1);
}

void remove_unless_locked(const fs::path& hidden) {
    const Descriptor file = Descriptor::open(hidden, O_WRONLY | O_NOFOLLOW);
    if (file && (flock(file.get(), LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK)) unlink(hidden.c_str());
}

}  // namespace sudokugen::detail
