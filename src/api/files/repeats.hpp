#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <string>
#include <vector>

#include "api/files/fingerprints.hpp"
#include "base/support/watch.hpp"
#include "run/pipeline/problems.hpp"

namespace sudokugen::detail {

/// Finds the grids whose fingerprints have come before. It deals them into many lists as they come, and at
/// the end searches those side by side, each in a table that fits a cache.
class RepeatFinder {
public:
    /// `relation` starts each report, as in "duplicate of".
    explicit RepeatFinder(std::string relation);

    /// Call it before each file's blocks.
    void start_file(const std::string& name);
    /// Remembers the block's valid grids.
    void add(const Block& block, const std::vector<Fingerprint>& prints);
    /// Reports each repeat against the first of its kind, in the order that they were added, and counts them.
    std::uint64_t report(const std::function<void(const Problem&)>& tell, const Watch& watch);

private:
    struct File {
        std::string name;
        std::uint64_t first_ordinal;
    };

    /// The list that holds it stands for 10 more bits of the fingerprint. An ordinal counts the grids of
    /// all the files.
    ///
    ///                 high           extra + more       ordinal   line
    ///     at first    64 bits   and  48 of fingerprint  its own   its own
    ///     a repeat    the first's    the first's line   its own   its own
    ///                 ordinal
    struct Entry {
        std::uint64_t high;
        std::uint64_t extra : 24;
        std::uint64_t ordinal : 40;
        std::uint64_t more : 24;
        std::uint64_t line : 40;

        bool matches(const Entry& other) const {
            return high == other.high && extra == other.extra && more == other.more;
        }
    };

    static Entry make_entry(std::uint64_t high, std::uint64_t low, std::uint64_t ordinal, std::uint64_t line);
    static void keep_repeats(std::deque<Entry>& list);
    Problem locate(std::uint64_t ordinal, std::uint64_t line) const;

    std::string relation_;
    std::vector<File> files_;
    std::uint64_t next_ordinal_ = 0;
    std::vector<std::deque<Entry>> lists_;
    MemoryWatch memory_;
};

}  // namespace sudokugen::detail
