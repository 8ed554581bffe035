#pragma once

#include <optional>

#include "jobs/output_file.hpp"
#include "jobs/scratch_file.hpp"

namespace sudokugen::detail {

/// An output file for grids that are read rather than generated, so that their count may be unknown until the
/// end.
class GridFile {
public:
    GridFile(const Contents& contents, const Output& output, std::size_t slots, Run& run);

    /// As in Writer. Every batch but the last must be a full one.
    void encode(const Batch& batch, std::size_t slot) { writer_.encode(batch, slot); }
    void write(const Batch& batch, std::size_t slot);
    void commit();

private:
    const Run& run_;
    Writer writer_;
    OutputFile file_;
    std::optional<ScratchFile> waiting_;
};

}  // namespace sudokugen::detail
