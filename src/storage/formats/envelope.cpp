#include "storage/formats/envelope.hpp"

#include "storage/io/scratch_file.hpp"

namespace sudokugen::detail {

void Envelope::write_around(const std::function<std::uint64_t(Sink&)>& write_records,
                            std::optional<std::uint64_t> count, Compression compression, Sink& sink,
                            const Watch& watch) const {
    const auto write_as_frame = [&](const Buffer& bytes) {
        Buffer frame;
        Compressor().append_frame(compression, Repeats::some, bytes.bytes(), frame);
        sink.write(frame.bytes());
    };
    const auto write_header = [&](std::uint64_t its_count) {
        Buffer header;
        begin(its_count, header);
        // Even a file with no grids needs one frame to be a compressed file.
        if (header.size() > 0 || count == 0U) write_as_frame(header);
    };

    // A header that holds the count must wait until the records have been counted.
    const bool header_waits = needs_count_first() && !count;
    ScratchFile waiting;
    if (!header_waits) write_header(count.value_or(0));
    const std::uint64_t written = write_records(header_waits ? waiting : sink);
    if (header_waits) write_header(written);
    waiting.copy_to(sink, watch);

    Buffer trailer;
    end(written, trailer);
    if (trailer.size() > 0) write_as_frame(trailer);
}

}  // namespace sudokugen::detail
