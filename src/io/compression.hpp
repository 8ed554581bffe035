#pragma once

#include <memory>
#include <span>

#include "support/buffer.hpp"

struct ZSTD_CCtx_s;
struct libdeflate_compressor;

namespace sudokugen::detail {

enum class Compression { none, zstd, gzip };

/// Each call makes one frame with a checksum. Frames in a row are a valid .zst or .gz file, which is what
/// lets threads compress side by side.
class Compressor {
public:
    /// Replaces `bytes` by their frame.
    void compress(Compression kind, Buffer& bytes);

private:
    struct Free {
        void operator()(ZSTD_CCtx_s* context) const;
        void operator()(libdeflate_compressor* context) const;
    };

    void to_zstd(std::span<const std::uint8_t> bytes);
    void to_gzip(std::span<const std::uint8_t> bytes);

    std::unique_ptr<ZSTD_CCtx_s, Free> zstd_;
    std::unique_ptr<libdeflate_compressor, Free> gzip_;
    Buffer frame_;
};

}  // namespace sudokugen::detail
