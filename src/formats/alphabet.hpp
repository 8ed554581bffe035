#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

namespace sudokugen::detail {

/// The default symbols. Sides past their number are written as numbers.
inline constexpr std::string_view kStandardSymbols = "123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// No alphabet is longer: these are the printable ASCII characters.
inline constexpr unsigned kMaxSymbols = 94;

/// Throws unless the symbols are distinct, printable, and free of the characters that give text its
/// structure. `setting` is where they came from.
void check_symbols(std::string_view symbols, std::string_view setting);

/// One character for each digit.
class Alphabet {
public:
    static constexpr std::uint8_t kBlank = 0;
    static constexpr std::uint8_t kForeign = 255;

    explicit Alphabet(std::string_view symbols = {});

    const std::string& symbols() const { return symbols_; }
    bool has_only_digits() const { return only_digits_; }

    /// The digit, kBlank or kForeign. Letters match in either case unless the alphabet has both.
    std::uint8_t digit_of(char symbol) const { return digits_[static_cast<std::uint8_t>(symbol)]; }
    /// Whether this is one of the symbols, in its own case.
    bool contains(char symbol) const { return symbols_.find(symbol) != std::string::npos; }

private:
    std::string symbols_;
    bool only_digits_;
    std::array<std::uint8_t, 256> digits_{};
};

}  // namespace sudokugen::detail
