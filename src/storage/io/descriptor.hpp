#pragma once

#include <cstdint>
#include <filesystem>
#include <utility>

#include "base/support/buffer.hpp"

namespace sudokugen::detail {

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

    /// Never waits, not even for the other end of a FIFO. Like `copy_of`, it leaves a failure in errno.
    static Descriptor open(const std::filesystem::path& path, int flags);
    static Descriptor copy_of(int number);

    int get() const { return number_; }
    explicit operator bool() const { return number_ >= 0; }

    /// Appends up to `count` bytes from offset `at` on: fewer only at the end. False, with errno set, on
    /// failure.
    bool read_at(std::uint64_t at, std::size_t count, Buffer& out) const;

    /// False, with errno set, if closing the file would fail: NFS and FUSE report write errors only then.
    bool flush() const;

private:
    int number_;
};

}  // namespace sudokugen::detail
