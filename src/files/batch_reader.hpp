#pragma once

#include "pipeline/reading.hpp"

namespace sudokugen::detail {

/// Reads a file's records when they are asked for. Between calls it has no threads.
class BatchReader : private Watch {
public:
    BatchReader(const std::filesystem::path& path, const ReadOptions& known, const RunOptions& options);

    /// The next `count` records, or as many as are left. Throws at an invalid one, and may not be used again.
    Block read(std::size_t count, const RunOptions& options);

private:
    void check() const override { run_->check(); }

    const Run* run_ = nullptr;  ///< Of the call in progress.
    std::optional<Reading> reading_;
    bool has_started_ = false;
    bool has_solutions_ = false;
    Block pool_;
    std::size_t taken_ = 0;
};

}  // namespace sudokugen::detail
