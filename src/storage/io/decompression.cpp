#include "storage/io/decompression.hpp"

#define ZLIB_CONST
#include <snappy-c.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <algorithm>
#include <array>
#include <bit>
#include <memory>
#include <new>
#include <string_view>

#include "base/support/fail.hpp"
#include "base/support/integers.hpp"
#include "base/support/resources.hpp"

namespace sudokugen::detail {
namespace {

/// A run of frames, each of which must be whole.
class Decompressor : public Source {
public:
    explicit Decompressor(Input input) : input_(std::move(input)) {}

    std::size_t read(std::span<std::uint8_t> into) final {
        for (;;) {
            const auto next = input_.peek();
            if (next.empty() && !inside_frame_) return 0;
            const Step step = unpack(next, into, inside_frame_);
            input_.skip(step.taken);
            inside_frame_ = step.inside_frame;
            if (step.given > 0) return step.given;
            if (next.empty() && inside_frame_) fail_data("the compressed data is cut off");
        }
    }

protected:
    struct Step {
        std::size_t taken;
        std::size_t given;
        bool inside_frame;
    };

private:
    virtual Step unpack(std::span<const std::uint8_t> from, std::span<std::uint8_t> into,
                        bool inside_frame) = 0;

    Input input_;
    bool inside_frame_ = false;
};

class ZstdDecompressor : public Decompressor {
public:
    explicit ZstdDecompressor(Input input) : Decompressor(std::move(input)) {
        if (!context_) throw std::bad_alloc();
        // zstd's own limit on the window refuses files from `zstd --long`; ours is the memory.
        const ZSTD_bounds bounds = ZSTD_dParam_getBounds(ZSTD_d_windowLogMax);
        const auto fitting = static_cast<int>(std::bit_width(available_memory())) - 1;
        ZSTD_DCtx_setParameter(context_.get(), ZSTD_d_windowLogMax,
                               std::clamp(fitting, bounds.lowerBound, bounds.upperBound));
    }

private:
    Step unpack(std::span<const std::uint8_t> from, std::span<std::uint8_t> into,
                bool /*inside_frame*/) override {
        ZSTD_inBuffer in{from.data(), from.size(), 0};
        ZSTD_outBuffer out{into.data(), into.size(), 0};
        const std::size_t result = ZSTD_decompressStream(context_.get(), &out, &in);
        const ZSTD_ErrorCode error = ZSTD_getErrorCode(result);
        if (error == ZSTD_error_frameParameter_windowTooLarge || error == ZSTD_error_memory_allocation)
            fail_usage("not enough memory for the window that the file was compressed with");
        if (error == ZSTD_error_dictionary_wrong)
            fail_data("the file was compressed with a dictionary; pipe it in through zstd");
        if (error != ZSTD_error_no_error)
            fail_data("the compressed data is damaged: {}", ZSTD_getErrorName(result));
        return {in.pos, out.pos, result != 0};
    }

    std::unique_ptr<ZSTD_DCtx, std::size_t (*)(ZSTD_DCtx*)> context_{ZSTD_createDCtx(), ZSTD_freeDCtx};
};

class GzipDecompressor : public Decompressor {
public:
    explicit GzipDecompressor(Input input) : Decompressor(std::move(input)) {
        constexpr int kGzipWrapper = 16;
        if (inflateInit2(&stream_, kGzipWrapper + MAX_WBITS) != Z_OK) throw std::bad_alloc();
    }
    GzipDecompressor(const GzipDecompressor&) = delete;
    GzipDecompressor& operator=(const GzipDecompressor&) = delete;
    ~GzipDecompressor() override { inflateEnd(&stream_); }

private:
    Step unpack(std::span<const std::uint8_t> from, std::span<std::uint8_t> into,
                bool inside_frame) override {
        if (!inside_frame) {
            if (from[0] == 0) return {1, 0, false};  // Padding to a block size, which gzip allows.
            inflateReset(&stream_);
        }
        constexpr std::size_t kMost = 1 << 30;
        stream_.next_in = from.data();
        stream_.avail_in = static_cast<unsigned>(std::min(from.size(), kMost));
        stream_.next_out = into.data();
        stream_.avail_out = static_cast<unsigned>(std::min(into.size(), kMost));
        const int result = inflate(&stream_, Z_NO_FLUSH);
        if (result == Z_MEM_ERROR) throw std::bad_alloc();
        if (result != Z_OK && result != Z_STREAM_END && result != Z_BUF_ERROR)
            fail_data("the compressed data is damaged: {}",
                      stream_.msg != nullptr ? stream_.msg : "it is no gzip");
        return {static_cast<std::size_t>(stream_.next_in - from.data()),
                static_cast<std::size_t>(stream_.next_out - into.data()), result != Z_STREAM_END};
    }

    z_stream stream_{};
};

class BytesSource : public Source {
public:
    explicit BytesSource(std::span<const std::uint8_t> bytes) : rest_(bytes) {}

    std::size_t read(std::span<std::uint8_t> into) override {
        const std::size_t count = std::min(into.size(), rest_.size());
        std::copy_n(rest_.begin(), count, into.begin());
        rest_ = rest_.subspan(count);
        return count;
    }

private:
    std::span<const std::uint8_t> rest_;
};

/// Makes room for decompressed bytes, or throws a usage error.
void make_room(std::size_t size, Buffer& out) {
    require_memory(size - std::min(size, out.size()), "decompressing a page");
    out.resize(size);
}

[[noreturn]] void fail_longer_than_claimed() {
    fail_data("the compressed data is damaged: it is longer than it claims");
}

struct ForeignKind {
    /// A question mark stands for any byte: a level or a version.
    std::string_view signature;
    std::string_view what;
    std::size_t offset = 0;
};

void refuse_foreign_kinds(Input& input) {
    constexpr std::string_view kZip =
        "a zip archive, a workbook or an npz file; unpack it, or save it as CSV or npy";
    constexpr std::string_view kEncrypted = "encrypted Parquet; save the table without encryption";
    constexpr std::string_view kBzip2 = "compressed with bzip2; pipe it in through bzcat";
    constexpr std::array<ForeignKind, 17> kKinds = {{
        {"\xFD\x37zXZ", "compressed with xz; pipe it in through xzcat"},
        {"BZh?1AY&SY", kBzip2},
        {"BZh?\x17rE8P\x90", kBzip2},
        {"\x04\x22\x4D\x18", "compressed with lz4; pipe it in through lz4cat"},
        {"PK\x03\x04?", kZip},
        {"PK\x05\x06", kZip},
        {"7z\xBC\xAF\x27\x1C", "a 7z archive; unpack it"},
        {std::string_view("\0ustar", 6), "a tar archive; unpack it", 256},
        {"\xD0\xCF\x11\xE0", "an Office document; save it as CSV"},
        {std::string_view("ARROW1\0", 7), "an Arrow table; save it as Parquet or CSV"},
        // A mark, the length of the first message, and the start of that message.
        {std::string_view("\xFF\xFF\xFF\xFF???\0?\0\0\0", 12),
         "an Arrow stream, as the library datasets keeps on disk; save the table as Parquet or CSV"},
        // A grid in letters may start with the magic, but not with the length or the header that follows.
        {std::string_view("PARE???\0", 8), kEncrypted},
        {"PARE\x15", kEncrypted},
        {"version https://git-lfs.", "a Git LFS pointer, and not the data; get that with git lfs pull"},
        {"\x89HDF\r\n", "an HDF5 file; save the array as npy"},
        {"SQLite format 3", "an SQLite database; save the table as CSV"},
        {"%PDF-", "a PDF document; save it as text"},
    }};
    const std::string_view head = as_text(input.peek(512));
    for (const auto& [signature, what, offset] : kKinds) {
        if (head.size() >= offset + signature.size() &&
            std::equal(signature.begin(), signature.end(), head.begin() + offset,
                       [](char wanted, char found) { return wanted == '?' || wanted == found; })) {
            fail_data("the file is {}", what);
        }
    }
}

}  // namespace

Input decompressed(Input input) {
    const auto head = input.peek(4);
    const std::uint32_t magic = head.size() < 4 ? 0 : load<std::uint32_t>(head.data());
    if (magic == ZSTD_MAGICNUMBER || (magic & ZSTD_MAGIC_SKIPPABLE_MASK) == ZSTD_MAGIC_SKIPPABLE_START) {
        input = Input(std::make_unique<ZstdDecompressor>(std::move(input)));
    } else if (as_text(head).starts_with("\x1F\x8B\x08")) {
        input = Input(std::make_unique<GzipDecompressor>(std::move(input)));
    }
    refuse_foreign_kinds(input);
    return input;
}

void decompress_zstd(std::span<const std::uint8_t> bytes, std::size_t most, Buffer& out) {
    // One call is quicker than a stream. The room grows only when the data has really filled it.
    constexpr std::size_t kGrowth = 8;
    constexpr std::size_t kLeastRoom = 256 << 10;
    for (std::size_t room = kGrowth * bytes.size() + kLeastRoom;; room *= kGrowth) {
        make_room(std::min(room, most), out);
        const std::size_t result = ZSTD_decompress(out.data(), out.size(), bytes.data(), bytes.size());
        const ZSTD_ErrorCode error = ZSTD_getErrorCode(result);
        if (error == ZSTD_error_no_error) return out.resize(result);
        if (error == ZSTD_error_memory_allocation) throw std::bad_alloc();
        if (error != ZSTD_error_dstSize_tooSmall)
            fail_data("the compressed data is damaged: {}", ZSTD_getErrorName(result));
        if (room >= most) fail_longer_than_claimed();
    }
}

void decompress_gzip(std::span<const std::uint8_t> bytes, std::size_t most, Buffer& out) {
    constexpr std::size_t kStep = 256 << 10;
    GzipDecompressor stream(Input(std::make_unique<BytesSource>(bytes)));
    out.clear();
    for (std::size_t added = 1; added > 0;) {
        std::uint8_t* const into = out.extend(kStep);
        added = stream.read({into, kStep});
        out.cut_at(into + added);
        if (out.size() > most) fail_longer_than_claimed();
    }
}

void decompress_snappy(std::span<const std::uint8_t> bytes, std::size_t most, Buffer& out) {
    // Its densest instruction copies 64 bytes, and takes three.
    constexpr std::size_t kBestRatio = 22;
    const std::string_view data = as_text(bytes);
    std::size_t size = 0;
    if (snappy_uncompressed_length(data.data(), data.size(), &size) != SNAPPY_OK ||
        size > kBestRatio * data.size())
        fail_data("the compressed data is damaged: its length is impossible");
    if (size > most) fail_longer_than_claimed();
    make_room(size, out);
    if (snappy_uncompress(data.data(), data.size(), reinterpret_cast<char*>(out.data()), &size) != SNAPPY_OK)
        fail_data("the compressed data is damaged");
}

}  // namespace sudokugen::detail
