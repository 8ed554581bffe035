#include "formats/zstd.hpp"

#include <zstd.h>

#include <new>

#include "support/fail.hpp"
#include "support/integers.hpp"

namespace sudokugen::detail {
namespace {

/// Random grids have no repeats for the higher levels to find.
constexpr int kLevel = 1;

class Decompressor : public Source {
public:
    explicit Decompressor(Input input) : input_(std::move(input)) {
        if (!context_) throw std::bad_alloc();
    }

    std::size_t read(std::span<std::uint8_t> into) override {
        ZSTD_outBuffer out{into.data(), into.size(), 0};
        while (out.pos == 0) {
            const auto next = input_.peek();
            if (next.empty() && !inside_frame_) break;
            ZSTD_inBuffer in{next.data(), next.size(), 0};
            const std::size_t result = ZSTD_decompressStream(context_.get(), &out, &in);
            if (ZSTD_isError(result) != 0)
                fail_data("the compressed data is damaged: {}", ZSTD_getErrorName(result));
            input_.skip(in.pos);
            inside_frame_ = result != 0;
            if (next.empty() && out.pos == 0 && inside_frame_) fail_data("the compressed data is cut off");
        }
        return out.pos;
    }

private:
    Input input_;
    std::unique_ptr<ZSTD_DCtx, std::size_t (*)(ZSTD_DCtx*)> context_{ZSTD_createDCtx(), ZSTD_freeDCtx};
    bool inside_frame_ = false;
};

}  // namespace

void Compressor::Free::operator()(ZSTD_CCtx_s* context) const {
    ZSTD_freeCCtx(context);
}

void Compressor::compress(std::span<const std::uint8_t> bytes, Buffer& out) {
    if (!context_) {
        context_.reset(ZSTD_createCCtx());
        if (!context_) throw std::bad_alloc();
        ZSTD_CCtx_setParameter(context_.get(), ZSTD_c_compressionLevel, kLevel);
        ZSTD_CCtx_setParameter(context_.get(), ZSTD_c_checksumFlag, 1);
    }
    out.resize(ZSTD_compressBound(bytes.size()));
    const std::size_t size =
        ZSTD_compress2(context_.get(), out.data(), out.size(), bytes.data(), bytes.size());
    if (ZSTD_isError(size) != 0) throw std::bad_alloc();  // With room for the bound, nothing else can fail.
    out.resize(size);
}

Input decompressed(Input input) {
    const auto head = input.peek(4);
    const std::uint32_t magic = head.size() < 4 ? 0 : load<std::uint32_t>(head.data());
    if (magic != ZSTD_MAGICNUMBER && (magic & ZSTD_MAGIC_SKIPPABLE_MASK) != ZSTD_MAGIC_SKIPPABLE_START)
        return input;
    return Input(std::make_unique<Decompressor>(std::move(input)));
}

}  // namespace sudokugen::detail
