#include "jobs/scratch_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cstdlib>

#include "support/fail.hpp"

namespace sudokugen::detail {

ScratchFile::ScratchFile() {
    const char* const chosen = std::getenv("TMPDIR");
    const std::string folder = chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
    name_ = fmt::format("a temporary file in {} (TMPDIR)", folder);
    std::string path = folder + "/sudokugen-XXXXXX";
    file_ = Descriptor(mkostemp(path.data(), O_CLOEXEC));
    if (!file_) fail_io("create", name_);
    unlink(path.c_str());
}

void ScratchFile::write(std::span<const std::uint8_t> bytes) {
    while (!bytes.empty()) {
        const ssize_t count = ::write(file_.get(), bytes.data(), bytes.size());
        if (count < 0) fail_io("write", name_);
        bytes = bytes.subspan(static_cast<std::size_t>(count));
    }
}

void ScratchFile::copy_to(Sink& sink, const Run& run) const {
    std::vector<std::uint8_t> chunk(1 << 20);
    for (off_t at = 0;;) {
        run.check();
        const ssize_t count = pread(file_.get(), chunk.data(), chunk.size(), at);
        if (count < 0) fail_io("read", name_);
        if (count == 0) return;
        sink.write(std::span(chunk).first(static_cast<std::size_t>(count)));
        at += count;
    }
}

}  // namespace sudokugen::detail
