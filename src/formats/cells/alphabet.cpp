#include "formats/cells/alphabet.hpp"

#include "support/characters.hpp"
#include "support/fail.hpp"

namespace sudokugen::detail {

void check_symbols(std::string_view symbols, std::string_view setting, bool allows_dash) {
    const std::string_view reserved = allows_dash ? "\"#%+,/[]{|}" : "\"#%+,-/[]{|}";
    for (std::size_t i = 0; i < symbols.size(); ++i) {
        const auto symbol = static_cast<unsigned char>(symbols[i]);
        if (symbol <= ' ' || symbol > '~' || is_one_of(symbols[i], reserved))
            fail_usage("{} takes printable ASCII characters other than space and {}", setting, reserved);
        if (symbols.find(symbols[i]) != i) fail_usage("{} has '{}' twice", setting, symbols[i]);
    }
}

Spelling spelling_for(Shape shape, std::string_view alphabet, std::string_view blank) {
    check_symbols(alphabet, "`Encoding::alphabet`");
    if (!alphabet.empty() && alphabet.size() != shape.side()) {
        fail_usage("`Encoding::alphabet` needs {} characters for {} boxes, not {}", shape.side(),
                   shape.name(), alphabet.size());
    }
    if (alphabet.empty() && shape.side() <= kStandardSymbols.size())
        alphabet = kStandardSymbols.substr(0, shape.side());

    if (blank.empty()) {
        constexpr std::string_view kUsual = ".0_-";
        return {std::string(alphabet), alphabet.empty() ? '0' : kUsual[kUsual.find_first_not_of(alphabet)]};
    }
    if (blank.size() != 1) fail_usage("`Encoding::blank` must be one character, not '{}'", blank);
    check_symbols(blank, "`Encoding::blank`", true);
    if (is_one_of(blank[0], alphabet.empty() ? "123456789" : alphabet))
        fail_usage("`Encoding::blank` cannot be '{}', which stands for a digit", blank);
    return {std::string(alphabet), blank[0]};
}

}  // namespace sudokugen::detail
