#include "storage/io/output_file.hpp"

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <cstdio>
#include <optional>
#include <system_error>
#include <thread>
#include <utility>

#include "base/os/extras.hpp"
#include "base/os/paths.hpp"
#include "base/support/buffer.hpp"
#include "base/support/fail.hpp"
#include "storage/io/local_paths.hpp"
#include "sudokugen/generator.hpp"

namespace sudokugen::detail {
namespace {

namespace fs = std::filesystem;
using FileKind = os::FileStatus::Kind;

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
    if (path == "-" || path == "/dev/stdout") return os::kStandardOutput;
    if (path == "/dev/stderr") return os::kStandardError;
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
    const std::optional<os::FileStatus> existing = os::status_of(path);
    if (named_descriptor(path) >= 0 || (existing && existing->kind != FileKind::regular)) {
        open_stream(existing && existing->kind == FileKind::pipe);
        return;
    }
    if (!existing && errno != ENOENT) fail("create");
    if (existing && !replace) fail_exists();
    path_ = follow_links(path);
    open_unnamed();
    if (existing) file_.set_permissions(existing->permissions);
}

OutputFile::~OutputFile() {
    if (!origin_.is_here()) {
        // The file is the parent's, and so is the thread that the future would wait for.
        new (&syncing_) std::future<void>();
    } else if (!hidden_.empty()) {
        os::unlink(hidden_);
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
        file_ = given >= 0 ? os::Descriptor::copy_of(given) : os::Descriptor::open(path_, os::Access::write);
        if (file_) break;
        if (!is_fifo || errno != ENXIO) fail("open");
        // It has no reader yet.
        watch_.check();
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    // A pipe that holds a few batches lets its reader and this process run side by side.
    os::widen_pipe(file_, 1 << 20);
    if (given >= 0) avoid_blocking();
}

/// A descriptor that we were given shares its flags with other processes, so we may not make it non-blocking.
void OutputFile::avoid_blocking() {
    const std::optional<os::FileStatus> status = file_.status();
    if (!status || file_.is_read_only()) return;
    const bool is_pipe = status->kind == FileKind::pipe;
    if (status->kind == FileKind::socket) {
        writing_ = Writing::to_socket;
    } else if (os::Descriptor own = is_pipe ? os::reopen_pipe(file_) : os::Descriptor()) {
        file_ = std::move(own);
    } else if (is_pipe || file_.is_terminal()) {
        writing_ = Writing::in_small_pieces;
    }
}

void OutputFile::open_unnamed() {
    if (path_.has_filename()) file_ = os::create_nameless(folder_of(path_));
    if (!file_) return open_hidden();
    file_.try_lock();  // It may have a hidden name for a moment, in `commit`.
}

void OutputFile::open_hidden() {
    const fs::path hidden = hidden_name(path_);
    file_ = os::Descriptor::create(hidden);
    if (!file_) fail("create");
    hidden_ = hidden;
    file_.try_lock();  // Where others can see the lock, they leave the file alone.
}

void OutputFile::wait_until_writable() const {
    while (!file_.is_writable_within(std::chrono::milliseconds(100))) watch_.check();
}

std::ptrdiff_t OutputFile::write_some(std::span<const std::uint8_t> bytes) const {
    if (writing_ == Writing::plainly) return file_.write(bytes);
    if (writing_ == Writing::to_socket) return file_.send(bytes);
    wait_until_writable();
    return file_.write_little(bytes);
}

void OutputFile::write(std::span<const std::uint8_t> bytes) {
    origin_.require_here();
    const std::uint64_t before = std::exchange(size_, size_ + bytes.size());
    if (!is_stream_ && before <= DirectFile::kStart && size_ > DirectFile::kStart) {
        write_plainly(bytes.first(DirectFile::kStart - before));
        bytes = bytes.subspan(DirectFile::kStart - before);
        if (auto direct = DirectFile::try_to_open(file_, os::Access::write))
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
        const std::ptrdiff_t count = write_some(bytes);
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
        if (!os::sync_data(file_)) fail("write");
    });
}

bool OutputFile::link_as(const fs::path& name) const {
    return hidden_.empty() ? os::give_name(file_, name) : os::link(hidden_, name);
}

void OutputFile::commit() {
    origin_.require_here();
    finish_direct_writes();
    if (!file_.flush()) fail("write");
    if (is_stream_) return;
    if (syncing_.valid()) syncing_.get();  // A write error is reported only once.
    if (!file_.sync()) fail("write");
    // A link never replaces a file, so it also notices one that appeared meanwhile.
    if (!link_as(path_)) {
        if (!replace_ && os::exists(path_)) fail_exists();
        if (hidden_.empty()) {
            const fs::path hidden = hidden_name(path_);
            if (!link_as(hidden)) fail("create");
            hidden_ = hidden;
        }
        if (!os::rename(hidden_, path_)) fail("create");
        hidden_.clear();
    }
    const os::Descriptor folder = os::Descriptor::open_folder(folder_of(path_));
    if (folder && !folder.sync() && errno == EIO) fail("write");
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
    const os::Descriptor file = os::Descriptor::open_unless_link(hidden, os::Access::write);
    if (file && (file.try_lock() || errno != EWOULDBLOCK)) os::unlink(hidden);
}

}  // namespace sudokugen::detail
