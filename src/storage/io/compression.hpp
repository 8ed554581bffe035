#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "base/support/buffer.hpp"

struct ZSTD_CCtx_s;
struct libdeflate_compressor;

namespace sudokugen::detail {

enum class Compression { none, zstd, gzip };

/// Whether some bytes have repeats that are worth looking for. Without any, only their frequencies are used.
enum class Repeats { none, some };

/// Each call makes one frame with a checksum. Frames in a row are a valid .zst or .gz file, which is what
/// lets threads compress side by side.
class Compressor {
public:
    /// With `Compression::none` it appends the bytes as they are.
    void append_frame(Compression kind, Repeats repeats, std::span<const std::uint8_t> bytes, Buffer& out);

private:
    struct Free {
        void operator()(ZSTD_CCtx_s* context) const;
        void operator()(libdeflate_compressor* context) const;
    };

    void append_zstd(Repeats repeats, std::span<const std::uint8_t> bytes, Buffer& out);
    void append_gzip(std::span<const std::uint8_t> bytes, Buffer& out);

    std::unique_ptr<ZSTD_CCtx_s, Free> zstd_;
    std::unique_ptr<libdeflate_compressor, Free> gzip_;
};

}  // namespace sudokugen::detail
