#include "jobs/grid_file.hpp"

#include "formats/format.hpp"

namespace sudokugen::detail {

GridFile::GridFile(const Contents& contents, const Output& output, std::size_t slots, Run& run)
    : run_(run),
      writer_(contents, resolve(output.encoding, output.path), run),
      file_(output.path, output.force, run) {
    writer_.reserve_slots(slots);
    if (writer_.header_comes_last()) {
        waiting_.emplace();
    } else {
        writer_.write_header(file_);
    }
}

void GridFile::write(const Batch& batch, std::size_t slot) {
    writer_.write(batch, slot, waiting_ ? static_cast<Sink&>(*waiting_) : file_);
}

void GridFile::commit() {
    if (waiting_) {
        writer_.write_header(file_);
        waiting_->copy_to(file_, run_);
    }
    writer_.write_trailer(file_);
    file_.commit();
}

}  // namespace sudokugen::detail
