#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>

#include "storage/formats/block.hpp"

namespace sudokugen::detail {

/// Counts an input's records, keeps those of a slice, and hands them out in numbered blocks. A damaged record
/// counts as any other, and keeps its place.
class Intake {
public:
    Intake(std::uint64_t start, std::optional<std::uint64_t> count);

    /// Empties `records`.
    void add(Block& records);
    /// For records before the slice that were never read.
    void pass_over(std::uint64_t records) { seen_ += records; }

    std::uint64_t start() const { return start_; }
    std::uint64_t seen() const { return seen_; }
    std::uint64_t left_before_slice() const { return start_ - std::min(start_, seen_); }
    bool is_full() const { return seen_ >= end_; }

    const Block& ready() const { return ready_; }
    /// Moves the ready records to `block`, whose position counts from the slice's start. With
    /// `whole_batches`, the rest waits for more or for damage.
    void take(Block& block, Shape shape, bool whole_batches);

private:
    /// Counts the next `records`. Returns how many of them come before the slice, and how many are in it.
    std::pair<std::uint64_t, std::uint64_t> advance(std::uint64_t records);

    std::uint64_t start_;
    std::uint64_t end_;
    std::uint64_t seen_ = 0;
    std::uint64_t taken_ = 0;
    Block ready_;
};

/// How many records a block stands for, the damaged ones included.
std::uint64_t count_places(const Block& block);

}  // namespace sudokugen::detail
