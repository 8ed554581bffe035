#include "io/compression.hpp"

#include <libdeflate.h>
#include <zstd.h>

#include <new>

namespace sudokugen::detail {
namespace {

/// Random grids have no repeats for the higher levels to find.
constexpr int kLevel = 1;

}  // namespace

void Compressor::Free::operator()(ZSTD_CCtx_s* context) const {
    ZSTD_freeCCtx(context);
}

void Compressor::Free::operator()(libdeflate_compressor* context) const {
    libdeflate_free_compressor(context);
}

void Compressor::compress(Compression kind, Buffer& bytes) {
    if (kind == Compression::none) return;
    bytes.resize(bytes.size());  // Gives even an empty buffer an address.
    kind == Compression::zstd ? to_zstd(bytes.bytes()) : to_gzip(bytes.bytes());
    std::swap(bytes, frame_);
}

void Compressor::to_zstd(std::span<const std::uint8_t> bytes) {
    if (!zstd_) {
        zstd_.reset(ZSTD_createCCtx());
        if (!zstd_) throw std::bad_alloc();
        ZSTD_CCtx_setParameter(zstd_.get(), ZSTD_c_compressionLevel, kLevel);
        ZSTD_CCtx_setParameter(zstd_.get(), ZSTD_c_checksumFlag, 1);
    }
    frame_.resize(ZSTD_compressBound(bytes.size()));
    const std::size_t size =
        ZSTD_compress2(zstd_.get(), frame_.data(), frame_.size(), bytes.data(), bytes.size());
    if (ZSTD_isError(size) != 0) throw std::bad_alloc();  // With room for the bound, nothing else can fail.
    frame_.resize(size);
}

void Compressor::to_gzip(std::span<const std::uint8_t> bytes) {
    if (!gzip_) gzip_.reset(libdeflate_alloc_compressor(kLevel));
    if (!gzip_) throw std::bad_alloc();
    frame_.resize(libdeflate_gzip_compress_bound(gzip_.get(), bytes.size()));
    frame_.resize(
        libdeflate_gzip_compress(gzip_.get(), bytes.data(), bytes.size(), frame_.data(), frame_.size()));
}

}  // namespace sudokugen::detail
