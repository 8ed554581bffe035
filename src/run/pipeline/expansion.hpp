// The last step of a pipeline whose records can each give any number of bytes, such as a puzzle's solving
// steps.
//
// A block's bytes can take a thousand times the room of its records. So the thread that has the block expands
// it only until its bytes are many. When the block's turn has come, all threads share the rest, a short piece
// each:
//
//     block    │ leading records          │ piece │ piece │ piece │
//               beside the other blocks    in the block's turn
#pragma once

#include <cstddef>
#include <functional>

#include "run/pipeline/feed.hpp"
#include "run/pipeline/run.hpp"
#include "storage/formats/envelope.hpp"
#include "storage/io/compression.hpp"
#include "storage/io/sink.hpp"

namespace sudokugen::detail {

/// Any thread may call it.
class Expander : public Envelope {
public:
    /// Appends the bytes of the block's record `i`. It may throw Stopped.
    using Append = std::function<void(std::size_t i, Buffer& out)>;

    /// Once for each block, before its records are expanded.
    virtual void prepare(Block& block) const = 0;
    virtual std::size_t records_in_piece() const = 0;
    /// For some consecutive records before `end`, which it gets in order.
    virtual Append start(const Block& block, std::size_t end) const = 0;
};

/// If the run is stopped, the sink still gets the leading records that are whole.
void write_expanded(Feed& feed, const Expander& expander, Compression compression, Sink& sink, Run& run);

}  // namespace sudokugen::detail
