#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>

#include "storage/io/input.hpp"

struct XXH3_state_s;

namespace sudokugen::detail {

/// XXH128, as `xxhsum -H2` computes it.
class Checksum {
public:
    Checksum();

    void add(std::span<const std::uint8_t> bytes);
    std::string hex() const;
    /// What xxhsum prints for a file of this name.
    std::string line_for(const std::string& name) const { return hex() + "  " + name + '\n'; }

private:
    struct Free {
        void operator()(XXH3_state_s* state) const;
    };
    std::unique_ptr<XXH3_state_s, Free> state_;
};

/// The checksum of gzip and Parquet. `before` is that of the bytes before these.
std::uint32_t crc32_of(std::span<const std::uint8_t> bytes, std::uint32_t before = 0);

/// Adds what is left of a source.
void add_rest(Source& source, Checksum& checksum);

}  // namespace sudokugen::detail
