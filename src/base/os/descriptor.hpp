// Open files. No call here throws: one that fails leaves the cause in errno.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <utility>

namespace sudokugen::detail::os {

inline constexpr int kStandardInput = 0;
inline constexpr int kStandardOutput = 1;
inline constexpr int kStandardError = 2;

enum class Access { read, write };

struct FileStatus {
    enum class Kind { regular, folder, pipe, socket, other };

    Kind kind;
    std::uint64_t size;
    unsigned permissions;
};

/// It follows links.
std::optional<FileStatus> status_of(const std::string& path);

/// Owns a file descriptor. It never has the number of a standard stream, even if the process has closed
/// one: what is printed there would land in the file.
class Descriptor {
public:
    explicit Descriptor(int number = -1);
    Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
    Descriptor& operator=(Descriptor&& other) noexcept {
        std::swap(number_, other.number_);
        return *this;
    }
    ~Descriptor();

    // None of these waits, not even for the other end of a FIFO.
    /// `flags` are further ones of open(2), which only this folder knows.
    static Descriptor open(const std::string& path, Access access, int flags = 0);
    static Descriptor open_unless_link(const std::string& path, Access access);
    static Descriptor open_folder(const std::string& path);
    /// For writing. It fails if the name is taken.
    static Descriptor create(const std::string& path);
    /// For reading and writing. It replaces the six Xs that end `pattern`, to get a free name.
    static Descriptor create_unique(std::string& pattern);
    static Descriptor copy_of(int number);

    int get() const { return number_; }
    explicit operator bool() const { return number_ >= 0; }

    std::optional<FileStatus> status() const;
    bool is_terminal() const;
    bool is_read_only() const;

    // Each makes one system call, and returns how many bytes that has moved, or −1.
    std::ptrdiff_t read(std::span<std::uint8_t> into) const;
    std::ptrdiff_t read_at(std::uint64_t at, std::span<std::uint8_t> into) const;
    std::ptrdiff_t write(std::span<const std::uint8_t> bytes) const;
    std::ptrdiff_t write_at(std::uint64_t at, std::span<const std::uint8_t> bytes) const;
    /// For a socket: it fails where `write` would wait.
    std::ptrdiff_t send(std::span<const std::uint8_t> bytes) const;
    /// No more than a pipe that is writable has room for.
    std::ptrdiff_t write_little(std::span<const std::uint8_t> bytes) const;

    bool is_readable_within(std::chrono::milliseconds time) const;
    bool is_writable_within(std::chrono::milliseconds time) const;

    /// Of a regular file.
    std::uint64_t position() const;
    bool seek(std::uint64_t at) const;
    bool truncate(std::uint64_t size) const;
    bool set_permissions(unsigned permissions) const;
    /// Until the file is closed. errno is EWOULDBLOCK if another process has the lock.
    bool try_lock() const;

    /// Waits until the disk has all of the file.
    bool sync() const;
    /// False if closing the file would fail: NFS and FUSE report write errors only then.
    bool flush() const;

    /// What the file system has room for; 0 if it will not tell.
    std::uint64_t free_space() const;

private:
    int number_;
};

}  // namespace sudokugen::detail::os
