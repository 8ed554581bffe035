// Vector code marks the separators in 64 bytes, which is quicker than a search for each.
#include "storage/import/containers/separators.hpp"

#include <bit>
#include <cstdint>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "storage/import/containers/separators.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "base/simd/byte_rows-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::HWY_NAMESPACE {

void split_line(char separator, std::string_view line, std::size_t most,
                std::vector<std::string_view>& fields) {
    using Piece = ByteRows<16, 64>;
    const Piece wanted = Piece::all(static_cast<std::uint8_t>(separator));
    const char* begin = line.data();
    for (std::size_t at = 0; at < line.size(); at += 64) {
        const char* const text = line.data() + at;
        std::uint64_t found =
            Piece::load(reinterpret_cast<const std::uint8_t*>(text)).equals(wanted).where(255);
        if (line.size() - at < 64) found &= (std::uint64_t{1} << (line.size() - at)) - 1;
        for (; found != 0 && fields.size() < most; found &= found - 1) {
            const char* const end = text + std::countr_zero(found);
            fields.emplace_back(begin, end - begin);
            begin = end + 1;
        }
    }
    fields.emplace_back(begin, line.data() + line.size() - begin);
}

}  // namespace sudokugen::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "base/simd/targets.hpp"

namespace sudokugen::detail {

HWY_EXPORT(split_line);

void split_at(char separator, std::string_view line, std::size_t most,
              std::vector<std::string_view>& fields) {
    SUDOKUGEN_DISPATCH(text, split_line)(separator, line, most, fields);
}

}  // namespace sudokugen::detail
#endif
