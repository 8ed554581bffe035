#include "storage/io/unicode.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <string_view>
#include <utility>

#include "base/support/characters.hpp"
#include "base/support/fail.hpp"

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

/// Line ends to Unicode, but plain characters in a string of JSON or a field of CSV.
bool is_other_line_end(std::uint32_t code) {
    return code == 0x85 || code == 0x2028 || code == 0x2029;
}

std::uint32_t simplified(std::uint32_t code) {
    constexpr std::uint32_t kFullWidth = 0xFEE0;
    if (code >= 0xFF01 && code <= 0xFF5E) {
        // Punctuation stays: as ASCII it would split a table's field or end a string.
        const auto narrow = static_cast<char>(code - kFullWidth);
        return is_alphanumeric(narrow) || is_one_of(narrow, "._*?-") ? code - kFullWidth : code;
    }
    switch (code) {
        case 0xA0:
        case 0x2007:
        case 0x202F:
        case 0x3000: return ' ';
        case 0xB7:
        case 0x2022:
        case 0x22C5:
        case 0x25A1:
        case 0x30FB: return '.';
        case 0x2013:
        case 0x2014:
        case 0x2212: return '-';
        default: return code >= 0xD800 && code < 0xE000 ? 0xFFFD : std::min(code, 0xFFFDU);
    }
}

std::uint8_t* put_utf8(std::uint32_t code, std::uint8_t* out) {
    const unsigned more = code < 0x80 ? 0 : code < 0x800 ? 1 : 2;
    *out++ = static_cast<std::uint8_t>(more == 0 ? code : (0xFF80U >> more) | code >> 6 * more);
    for (unsigned left = more; left-- > 0;)
        *out++ = static_cast<std::uint8_t>(0x80 | (code >> 6 * left & 0x3F));
    return out;
}

bool needs_no_change(std::uint8_t byte) {
    return byte < 0x80 && byte != '\r' && byte != '\x1b';
}

class Transcoder : public Source {
public:
    Transcoder(Input input, Units units) : input_(std::move(input)), units_(units) {}

    std::size_t read(std::span<std::uint8_t> into) override {
        std::uint8_t* out = into.data();
        const std::uint8_t* const full = into.data() + into.size() - 3;
        while (out == into.data() && !input_.peek(4).empty()) {
            const auto bytes = input_.peek(4);
            if (bytes.size() < units_.width) fail_data("the text ends in the middle of a character");
            // Only at the end of the input may a character start in the last three bytes.
            const std::size_t last = bytes.size() - (bytes.size() < 4 ? units_.width : 4);
            std::size_t at = 0;
            while (at <= last && out < full) {
                if (units_.width == 1 && state_ == State::text && needs_no_change(bytes[at])) {
                    *out++ = bytes[at++];
                } else if (const std::uint32_t code = decode(bytes, at); is_shown(code)) {
                    out = put_plainly(code, out);
                }
            }
            input_.skip(at);
        }
        return static_cast<std::size_t>(out - into.data());
    }

private:
    enum class State { text, after_return, in_colour };

    /// It writes at most three bytes.
    std::uint8_t* put_plainly(std::uint32_t code, std::uint8_t* out) const {
        // An editor puts an ellipsis in place of three dots.
        if (code == 0x2026) return std::fill_n(out, 3, '.');
        if (is_other_line_end(code)) return put_utf8(has_other_line_ends_ ? '\n' : ' ', out);
        return put_utf8(code == '\r' ? '\n' : simplified(code), out);
    }

    /// Whether the text is no JSON, and has a line end of Unicode's before any usual one.
    bool starts_with_other_line_end() {
        const auto head = input_.peek(kProbeBytes);
        bool has_begun = false;
        for (std::size_t at = 0; at + units_.width <= std::min(head.size(), kProbeBytes);) {
            const std::uint32_t code = decode(head, at);
            if (code == '\n' || code == '\r' || (!has_begun && (code == '[' || code == '{'))) return false;
            if (is_other_line_end(code)) return true;
            has_begun = has_begun || (code != ' ' && !is_invisible(code));
        }
        return false;
    }

    bool is_shown(std::uint32_t code) {
        const State before = std::exchange(state_, code == '\r' ? State::after_return : State::text);
        const bool is_parameter = code == '[' || code == ';' || (code >= '0' && code <= '9');
        if (code == '\x1b' || (before == State::in_colour && is_parameter)) state_ = State::in_colour;
        const bool is_closing = before == State::in_colour ? code == 'm' || code == 'K'
                                                           : before == State::after_return && code == '\n';
        return state_ != State::in_colour && !is_closing && !is_invisible(code);
    }

    std::uint32_t decode(std::span<const std::uint8_t> bytes, std::size_t& at) const {
        std::uint32_t code = units_.read(&bytes[at]);
        at += units_.width;
        if (units_.width > 1 || code < 0x80) return code;
        const std::size_t more = code >> 5 == 6 ? 1 : code >> 4 == 14 ? 2 : code >> 3 == 30 ? 3 : 0;
        const auto tail = bytes.subspan(at, std::min(more, bytes.size() - at));
        const bool is_utf8 = more > 0 && tail.size() == more &&
                             std::all_of(tail.begin(), tail.end(), [](auto b) { return b >> 6 == 2; });
        // Below the letters, code pages differ too much: many draw their frames there.
        if (!is_utf8) return code >= 0xC0 || code == 0xA0 ? code : 0xFFFD;
        code &= 0x3FU >> more;
        for (const std::uint8_t byte : tail) code = code << 6 | (byte & 0x3FU);
        at += more;
        return code < 0x80 ? 0xFFFD : code;
    }

    Input input_;
    Units units_;
    State state_ = State::text;
    bool has_other_line_ends_ = starts_with_other_line_end();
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

Input as_plain_text(Input input) {
    constexpr std::array<Units, 4> kWide = {{{4, false}, {4, true}, {2, false}, {2, true}}};
    for (const Units units : kWide) {
        if (is_encoded_as(input.peek(kProbeBytes), units))
            return Input(std::make_unique<Transcoder>(std::move(input), units));
    }
    if (input.peek_text(kUtf8Mark.size()) == kUtf8Mark) input.skip(kUtf8Mark.size());
    // ASCII, with or without carriage returns before its line feeds, keeps the fast path.
    const std::string_view head = input.peek_text(kProbeBytes);
    for (std::size_t i = 0; i < head.size(); ++i) {
        const bool ends_line = head[i] == '\r' && (i + 1 == head.size() || head[i + 1] == '\n');
        if (!ends_line && !needs_no_change(static_cast<std::uint8_t>(head[i])))
            return Input(std::make_unique<Transcoder>(std::move(input), Units{1, false}));
    }
    return input;
}

}  // namespace sudokugen::detail
