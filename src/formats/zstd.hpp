#pragma once

#include <memory>
#include <span>

#include "formats/input.hpp"

struct ZSTD_CCtx_s;

namespace sudokugen::detail {

/// Each call makes one frame with a checksum. Frames in a row are a valid .zst file, which is what lets
/// threads compress side by side.
class Compressor {
public:
    void compress(std::span<const std::uint8_t> bytes, Buffer& out);

private:
    struct Free {
        void operator()(ZSTD_CCtx_s* context) const;
    };
    std::unique_ptr<ZSTD_CCtx_s, Free> context_;
};

/// The input, unpacked if it is zstd. Reading then throws an invalid-data error at damage or a cut.
Input decompressed(Input input);

}  // namespace sudokugen::detail
