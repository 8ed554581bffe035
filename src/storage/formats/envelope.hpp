#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "base/support/buffer.hpp"
#include "base/support/watch.hpp"
#include "storage/io/compression.hpp"
#include "storage/io/sink.hpp"

namespace sudokugen::detail {

/// What a file has before and after its records.
class Envelope {
public:
    virtual ~Envelope() = default;

    /// Whether `begin` uses its count.
    virtual bool needs_count_first() const { return false; }
    // Each appends.
    virtual void begin(std::uint64_t /*count*/, Buffer& /*out*/) const {}
    virtual void end(std::uint64_t /*count*/, Buffer& /*out*/) const {}

    /// Writes a whole file. `write_records` returns how many it wrote, and `count` is that, if it is known
    /// beforehand.
    void write_around(const std::function<std::uint64_t(Sink&)>& write_records,
                      std::optional<std::uint64_t> count, Compression compression, Sink& sink,
                      const Watch& watch) const;
};

}  // namespace sudokugen::detail
