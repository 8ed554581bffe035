#include "storage/formats/cells/alphabet.hpp"

#include "base/support/characters.hpp"
#include "base/support/fail.hpp"
#include "core/model/shapes.hpp"

namespace sudokugen::detail {

namespace {

/// Our formats use these themselves. A dash can be a blank, but no digit.
constexpr std::string_view kReserved = "\"#%+,-/[]{|}";
constexpr std::string_view kReservedForBlanks = "\"#%+,/[]{|}";

}  // namespace

bool is_allowed_symbol(char symbol) {
    const auto code = static_cast<unsigned char>(symbol);
    return code > ' ' && code <= '~' && !is_one_of(symbol, kReserved);
}

void check_symbols(std::string_view symbols, const Message& setting, bool allows_dash) {
    const std::string_view reserved = allows_dash ? kReservedForBlanks : kReserved;
    for (std::size_t i = 0; i < symbols.size(); ++i) {
        if (!is_allowed_symbol(symbols[i]) && !(allows_dash && symbols[i] == '-'))
            fail_usage("{} takes printable ASCII characters other than space and {}", setting, reserved);
        if (symbols.find(symbols[i]) != i) fail_usage("{} has '{}' twice", setting, symbols[i]);
    }
}

Spelling spelling_for(Shape shape, std::string_view alphabet, std::string_view blank) {
    check_symbols(alphabet, message("`Encoding::alphabet`"));
    if (!alphabet.empty() && alphabet.size() != shape.side()) {
        fail_usage("`Encoding::alphabet` needs {} characters for grids with {}, not {}", shape.side(),
                   describe_houses(shape), alphabet.size());
    }
    if (alphabet.empty() && shape.side() <= kStandardSymbols.size())
        alphabet = kStandardSymbols.substr(0, shape.side());

    if (blank.empty()) {
        constexpr std::string_view kUsual = ".0_-";
        return {std::string(alphabet), alphabet.empty() ? '0' : kUsual[kUsual.find_first_not_of(alphabet)]};
    }
    if (blank.size() != 1) fail_usage("`Encoding::blank` must be one character, not '{}'", blank);
    check_symbols(blank, message("`Encoding::blank`"), true);
    if (is_one_of(blank[0], alphabet.empty() ? "123456789" : alphabet))
        fail_usage("`Encoding::blank` cannot be '{}', which stands for a digit", blank);
    return {std::string(alphabet), blank[0]};
}

}  // namespace sudokugen::detail
