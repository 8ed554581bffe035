#pragma once

#include <functional>
#include <string>
#include <vector>

#include "formats/reader.hpp"
#include "pipeline/run.hpp"

namespace sudokugen::detail {

/// A block after its grids have been checked.
struct alignas(64) CheckedBlock : Block {
    /// Its invalid grids in order, then its damage.
    std::vector<Problem> problems;

    std::size_t invalid_count() const { return problems.size() - (damage ? 1 : 0); }
    /// Throws the first problem, as an invalid-data error.
    void require_sound() const;
};

/// The reading half of a pipeline: blocks are read in order and checked in parallel.
/// An input with no grids gives one block with nothing but damage.
class Reading {
public:
    /// Gets a block and the number of its slot.
    using Step = std::function<void(const CheckedBlock&, std::size_t)>;

    /// Reads the first block, which settles the shape. `path` is for its suffix and for messages.
    Reading(std::unique_ptr<Source> source, const std::filesystem::path& path, const ReadOptions& options,
            Run& run);

    std::size_t slots() const { return blocks_.size(); }

    // These three throw if the input starts with damage instead of grids.
    const Contents& contents();
    /// Each throws a usage error that names the option, if the file leaves the matter open.
    void require_known_digits();
    void require_known_boxes();

    /// Passes each block to `in_parallel`, then to `in_order`.
    void run(const Step& in_parallel, const Step& in_order);
    /// Reads no further; blocks that have been read still come.
    void stop() { stopped_ = true; }

private:
    void check(CheckedBlock& block) const;
    const Reader& sound_reader();

    std::string file_;
    Run& run_;
    std::unique_ptr<Reader> reader_;
    std::vector<CheckedBlock> blocks_;
    std::atomic<bool> stopped_ = false;
};

/// What messages call an input.
std::string input_name(const std::filesystem::path& path);

}  // namespace sudokugen::detail
