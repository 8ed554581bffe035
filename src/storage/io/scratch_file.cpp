#include "storage/io/scratch_file.hpp"

#include <algorithm>
#include <cstdlib>

#include "base/os/paths.hpp"
#include "base/support/fail.hpp"

namespace sudokugen::detail {

void ScratchFile::open() {
    const char* const chosen = std::getenv("TMPDIR");
    folder_ = chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
    name_ = fmt::format("a temporary file in {} (TMPDIR)", folder_.native());
    std::string path = folder_ / "sudokugen-XXXXXX";
    file_ = os::Descriptor::create_unique(path);
    if (!file_) fail_io("create", folder_, name_);
    os::unlink(path);
}

void ScratchFile::write(std::span<const std::uint8_t> bytes) {
    constexpr std::size_t kMostInMemory = 1 << 20;
    if (in_memory_.size() + bytes.size() <= kMostInMemory) return in_memory_.append(bytes);
    spill(in_memory_.bytes());
    in_memory_.clear();
    spill(bytes);
}

void ScratchFile::spill(std::span<const std::uint8_t> bytes) {
    if (!file_) open();
    in_file_ += bytes.size();
    while (!bytes.empty()) {
        const std::ptrdiff_t count = file_.write(bytes);
        if (count < 0) fail_io("write", folder_, name_);
        bytes = bytes.subspan(static_cast<std::size_t>(count));
    }
}

void ScratchFile::read(std::uint64_t at, std::size_t count, Buffer& out) const {
    const std::uint64_t end = std::min(at + count, size());
    if (at < in_file_) {
        if (!append_from(file_, at, std::min(end, in_file_) - at, out)) fail_io("read", folder_, name_);
        at = in_file_;
    }
    if (at < end) out.append(in_memory_.bytes().subspan(at - in_file_, end - at));
}

void ScratchFile::copy_to(Sink& sink, const Watch& watch) const {
    Buffer piece;
    for (std::uint64_t at = 0; at < size(); at += piece.size()) {
        watch.check();
        piece.clear();
        read(at, 1 << 20, piece);
        sink.write(piece.bytes());
    }
}

}  // namespace sudokugen::detail
