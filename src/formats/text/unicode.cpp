#include "formats/text/unicode.hpp"

#include <algorithm>
#include <array>

#include "support/fail.hpp"

namespace sudokugen::detail {
namespace {

constexpr std::uint32_t kByteOrderMark = 0xFEFF;
constexpr std::size_t kProbeBytes = 1 << 16;

struct Units {
    std::size_t width;
    bool big_endian;

    std::uint32_t read(const std::uint8_t* bytes) const {
        std::uint32_t unit = 0;
        for (std::size_t i = 0; i < width; ++i) unit = unit << 8 | bytes[big_endian ? i : width - 1 - i];
        return unit;
    }
};

/// Characters with no width, which must not split a token.
bool is_invisible(std::uint32_t code) {
    return code == kByteOrderMark || code == 0x2060 || (code >= 0x200B && code <= 0x200F);
}

std::uint8_t to_ascii(std::uint32_t code) {
    if (code < 0x80) return static_cast<std::uint8_t>(code);
    if (code >= 0xFF01 && code <= 0xFF5E)
        return static_cast<std::uint8_t>(code - 0xFEE0);  // Full-width forms.
    if (code == 0x85 || code == 0x2028 || code == 0x2029) return '\n';
    return code == 0xA0 || code == 0x3000 ? ' ' : 0x80;
}

class Transcoder : public Source {
public:
    Transcoder(Input input, Units units) : input_(std::move(input)), units_(units) {}

    std::size_t read(std::span<std::uint8_t> into) override {
        std::size_t written = 0;
        while (written == 0 && !input_.peek(4).empty()) {
            const auto bytes = input_.peek(4);
            if (bytes.size() < units_.width) fail_data("the text ends in the middle of a character");
            // Only at the end of the input may a character start in the last three bytes.
            const std::size_t last = bytes.size() - (bytes.size() < 4 ? units_.width : 4);
            std::size_t at = 0;
            while (at <= last && written < into.size()) {
                const std::uint32_t code = decode(bytes, at);
                if (!is_invisible(code)) into[written++] = to_ascii(code);
            }
            input_.skip(at);
        }
        return written;
    }

private:
    std::uint32_t decode(std::span<const std::uint8_t> bytes, std::size_t& at) const {
        std::uint32_t code = units_.read(&bytes[at]);
        at += units_.width;
        if (units_.width > 1 || code < 0x80) return code;
        // Longer sequences, and bytes of a code page, are nothing that a grid is made of.
        const std::size_t more = code >> 5 == 6 ? 1 : code >> 4 == 14 ? 2 : 0;
        const auto tail = bytes.subspan(at, std::min(more, bytes.size() - at));
        const bool is_utf8 = more > 0 && tail.size() == more &&
                             std::all_of(tail.begin(), tail.end(), [](auto b) { return b >> 6 == 2; });
        if (!is_utf8) return 0xFFFD;
        code &= 0x3FU >> more;
        for (const std::uint8_t byte : tail) code = code << 6 | (byte & 0x3FU);
        at += more;
        return code < 0x80 ? 0xFFFD : code;
    }

    Input input_;
    Units units_;
};

bool is_encoded_as(std::span<const std::uint8_t> head, Units units) {
    const std::size_t count = std::min<std::size_t>(head.size() / units.width, 256);
    if (count == 0) return false;
    if (units.read(head.data()) == kByteOrderMark) return true;
    std::size_t ascii = 0;
    for (std::size_t i = 0; i < count; ++i) {
        const std::uint32_t unit = units.read(&head[i * units.width]);
        ascii += unit >= '\t' && unit < 0x80 ? 1 : 0;
    }
    return 2 * ascii > count;
}

}  // namespace

Input as_ascii(Input input) {
    constexpr std::array<Units, 4> kWide = {{{4, false}, {4, true}, {2, false}, {2, true}}};
    for (const Units units : kWide) {
        if (is_encoded_as(input.peek(kProbeBytes), units))
            return Input(std::make_unique<Transcoder>(std::move(input), units));
    }
    if (as_text(input.peek(3)).starts_with("\xEF\xBB\xBF")) input.skip(3);
    // Plain ASCII keeps the fast path. A stray byte further on still only separates.
    const auto head = input.peek();
    if (std::all_of(head.begin(), head.end(), [](std::uint8_t byte) { return byte < 0x80; })) return input;
    return Input(std::make_unique<Transcoder>(std::move(input), Units{1, false}));
}

}  // namespace sudokugen::detail
