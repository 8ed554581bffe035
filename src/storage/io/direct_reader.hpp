#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "storage/io/direct_file.hpp"

namespace sudokugen::detail {

/// Reads a file from some place on, with all of a DirectFile's buffers ahead.
class DirectReader {
public:
    /// For a file of `size` bytes. Null if it seems to be in the cache, or cannot be read directly.
    static std::unique_ptr<DirectReader> try_to_start(const os::Descriptor& file, std::uint64_t at,
                                                      std::uint64_t size, const Watch& watch);

    DirectReader(std::unique_ptr<DirectFile> direct, std::uint64_t at, const Watch& watch);

    /// Fills some of `into`, and returns how much. After a 0, whatever is left must be read through the
    /// cache, which also shows any error.
    std::size_t read(std::span<std::uint8_t> into);

private:
    void request(std::size_t buffer);

    std::unique_ptr<DirectFile> direct_;
    const Watch& watch_;
    std::uint64_t requested_;  ///< Up to where.
    std::size_t current_ = 0;
    std::size_t filled_ = 0;
    std::size_t taken_;
};

}  // namespace sudokugen::detail
