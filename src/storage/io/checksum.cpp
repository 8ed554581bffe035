#include "storage/io/checksum.hpp"

#include <fmt/format.h>
#include <libdeflate.h>
#include <xxhash.h>

#include <new>

namespace sudokugen::detail {

void Checksum::Free::operator()(XXH3_state_s* state) const {
    XXH3_freeState(state);
}

Checksum::Checksum() : state_(XXH3_createState()) {
    if (!state_) throw std::bad_alloc();
    XXH3_128bits_reset(state_.get());
}

void Checksum::add(std::span<const std::uint8_t> bytes) {
    if (!bytes.empty()) XXH3_128bits_update(state_.get(), bytes.data(), bytes.size());
}

std::string Checksum::hex() const {
    const XXH128_hash_t hash = XXH3_128bits_digest(state_.get());
    return fmt::format("{:016x}{:016x}", hash.high64, hash.low64);
}

std::uint32_t crc32_of(std::span<const std::uint8_t> bytes, std::uint32_t before) {
    return bytes.empty() ? before : libdeflate_crc32(before, bytes.data(), bytes.size());
}

void add_rest(Source& source, Checksum& checksum) {
    Buffer chunk;
    chunk.resize(128 << 10);
    while (const std::size_t count = source.read({chunk.data(), chunk.size()}))
        checksum.add(chunk.bytes().first(count));
}

}  // namespace sudokugen::detail
