#include "api/files/fingerprints.hpp"

#include <xxhash.h>

#include "base/support/fail.hpp"
#include "base/support/resources.hpp"

namespace sudokugen::detail {

void take_fingerprints(const Block& block, std::uint64_t salt, std::vector<Fingerprint>& prints) {
    prints.resize(block.count);
    const RecordSpan records = block.records();
    const std::uint8_t* const cells = records.puzzles != nullptr ? records.puzzles : records.grids;
    for (std::size_t i = 0; i < block.count; ++i) {
        const XXH128_hash_t hash =
            XXH3_128bits_withSeed(cells + i * block.entry_bytes, block.entry_bytes, salt);
        prints[i] = {hash.high64 | 1, hash.low64};
    }
}

void MemoryWatch::expect(std::uint64_t entries) {
    if (entries <= granted_) return;
    // Twice the stretch, since the pipeline and the search at the end need some too.
    const std::uint64_t stretch = std::max<std::uint64_t>(1 << 19, entries / 16);
    const std::uint64_t room = entries > (1 << 16) ? available_memory() : ~std::uint64_t{0};
    if (room < 2 * stretch * entry_bytes_) {
        fail_usage("not enough memory to look for repeats past {} grids: each takes {} bytes, and {} is left",
                   granted_, entry_bytes_, describe_bytes(room));
    }
    granted_ = entries > (1 << 16) ? entries + stretch : 1 << 16;
}

}  // namespace sudokugen::detail
