#include "formats/alphabet.hpp"

#include "support/fail.hpp"

namespace sudokugen::detail {

void check_symbols(std::string_view symbols, std::string_view setting) {
    constexpr std::string_view kReserved = "\"#%+,-/[]{|}";
    for (std::size_t i = 0; i < symbols.size(); ++i) {
        const auto symbol = static_cast<unsigned char>(symbols[i]);
        if (symbol <= ' ' || symbol > '~' || kReserved.find(symbols[i]) != std::string_view::npos) {
            fail_usage("{} takes printable ASCII characters other than space and {}", setting, kReserved);
        }
        if (symbols.find(symbols[i]) != i) fail_usage("{} has '{}' twice", setting, symbols[i]);
    }
}

Alphabet::Alphabet(std::string_view symbols)
    : symbols_(symbols), only_digits_(symbols.find_first_not_of("0123456789") == std::string_view::npos) {
    digits_.fill(kForeign);
    digits_['.'] = digits_['0'] = kBlank;
    for (const bool other_case : {true, false}) {
        for (std::size_t i = 0; i < symbols.size(); ++i) {
            const auto symbol = static_cast<std::uint8_t>(symbols[i]);
            const bool is_letter = (symbol | 32) >= 'a' && (symbol | 32) <= 'z';
            digits_[other_case && is_letter ? symbol ^ 32 : symbol] = static_cast<std::uint8_t>(i + 1);
        }
    }
}

}  // namespace sudokugen::detail
