#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "base/support/integers.hpp"
#include "storage/formats/block.hpp"

namespace sudokugen::detail {

/// A grid's 128-bit hash. One bit is spent: `high` is never 0, which marks an empty place.
struct Fingerprint {
    std::uint64_t high = 0;
    std::uint64_t low = 0;

    bool matches(const Fingerprint& other) const { return high == other.high && low == other.low; }
    /// Which of `parts` tables or lists it goes to, from bits that do not place it in a table.
    std::size_t part(std::size_t parts) const { return multiply_high(low, parts); }
};

/// One for each entry of the block, of its puzzle if it has one. `salt` keeps kinds of grids apart.
void take_fingerprints(const Block& block, std::uint64_t salt, std::vector<Fingerprint>& prints);

/// Refuses, in good time and with the figures, when one more stretch of entries would not fit in memory.
class MemoryWatch {
public:
    explicit MemoryWatch(std::size_t entry_bytes) : entry_bytes_(entry_bytes) {}

    void expect(std::uint64_t entries);

private:
    std::size_t entry_bytes_;
    std::uint64_t granted_ = 0;
};

/// A set with linear probing. It stays more than half full, where the libraries' tables, which double, can
/// be three quarters empty. An entry has `high` and `matches`, as a Fingerprint does.
template <class Entry>
class FirstSeen {
public:
    explicit FirstSeen(std::size_t expected = 0) : places_(expected + expected / 2 + 8) {}

    void prefetch(const Entry& entry) const { __builtin_prefetch(&places_[home(entry)]); }

    /// The entry that matches, or null if this one is new and has been added.
    const Entry* find_or_add(const Entry& entry) {
        if (5 * count_ >= 4 * places_.size()) grow();
        Entry& place = find(entry);
        if (place.high != 0) return &place;
        place = entry;
        ++count_;
        return nullptr;
    }

private:
    std::size_t home(const Entry& entry) const { return multiply_high(entry.high, places_.size()); }

    Entry& find(const Entry& entry) {
        std::size_t at = home(entry);
        while (places_[at].high != 0 && !places_[at].matches(entry))
            at = at + 1 < places_.size() ? at + 1 : 0;
        return places_[at];
    }

    void grow() {
        std::vector<Entry> old(places_.size() + places_.size() / 3);
        std::swap(old, places_);
        for (const Entry& entry : old) {
            if (entry.high != 0) find(entry) = entry;
        }
    }

    std::vector<Entry> places_;
    std::size_t count_ = 0;
};

}  // namespace sudokugen::detail
