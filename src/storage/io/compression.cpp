#include "storage/io/compression.hpp"

#include <libdeflate.h>
#include <zstd.h>

#include <new>

namespace sudokugen::detail {
namespace {

/// Random grids have no repeats for the higher levels to find.
constexpr int kLevel = 1;
// The ends of zstd's ranges for the length of a match and for the size of its table.
constexpr int kLongestMinMatch = 7;
constexpr int kSmallestHashLog = 6;

}  // namespace

void Compressor::Free::operator()(ZSTD_CCtx_s* context) const {
    ZSTD_freeCCtx(context);
}

void Compressor::Free::operator()(libdeflate_compressor* context) const {
    libdeflate_free_compressor(context);
}

void Compressor::append_frame(Compression kind, Repeats repeats, std::span<const std::uint8_t> bytes,
                              Buffer& out) {
    if (kind == Compression::none) return out.append(bytes);
    // The libraries want an address even for nothing.
    if (bytes.empty()) bytes = as_bytes("");
    kind == Compression::zstd ? append_zstd(repeats, bytes, out) : append_gzip(bytes, out);
}

void Compressor::append_zstd(Repeats repeats, std::span<const std::uint8_t> bytes, Buffer& out) {
    if (!zstd_) {
        zstd_.reset(ZSTD_createCCtx());
        if (!zstd_) throw std::bad_alloc();
        ZSTD_CCtx_setParameter(zstd_.get(), ZSTD_c_compressionLevel, kLevel);
        ZSTD_CCtx_setParameter(zstd_.get(), ZSTD_c_checksumFlag, 1);
    }
    // zstd strides ever faster while it finds no match, so it is quickest if it can hardly find one.
    // A 0 brings the level's own value back.
    ZSTD_CCtx_setParameter(zstd_.get(), ZSTD_c_minMatch, repeats == Repeats::none ? kLongestMinMatch : 0);
    ZSTD_CCtx_setParameter(zstd_.get(), ZSTD_c_hashLog, repeats == Repeats::none ? kSmallestHashLog : 0);

    const std::size_t most = ZSTD_compressBound(bytes.size());
    std::uint8_t* const frame = out.extend(most);
    const std::size_t size = ZSTD_compress2(zstd_.get(), frame, most, bytes.data(), bytes.size());
    if (ZSTD_isError(size) != 0) throw std::bad_alloc();  // With room for the bound, nothing else can fail.
    out.cut_at(frame + size);
}

void Compressor::append_gzip(std::span<const std::uint8_t> bytes, Buffer& out) {
    if (!gzip_) gzip_.reset(libdeflate_alloc_compressor(kLevel));
    if (!gzip_) throw std::bad_alloc();
    const std::size_t most = libdeflate_gzip_compress_bound(gzip_.get(), bytes.size());
    std::uint8_t* const frame = out.extend(most);
    out.cut_at(frame + libdeflate_gzip_compress(gzip_.get(), bytes.data(), bytes.size(), frame, most));
}

}  // namespace sudokugen::detail
