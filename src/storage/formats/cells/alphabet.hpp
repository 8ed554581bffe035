#pragma once

#include <string>
#include <string_view>

#include "sudokugen/grid.hpp"
#include "sudokugen/message.hpp"

namespace sudokugen::detail {

/// The default symbols. Sides past their number are written as numbers.
inline constexpr std::string_view kStandardSymbols = "123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// Whether it is printable, and none of the characters that give our text its structure.
bool is_allowed_symbol(char symbol);

/// Throws unless the symbols are allowed and distinct. `setting` is where they came from.
void check_symbols(std::string_view symbols, const Message& setting, bool allows_dash = false);

/// How cells are written.
struct Spelling {
    std::string symbols;  ///< Empty where cells are numbers.
    char blank = '0';
};

/// Fills in the defaults. Throws a usage error if the choices do not fit the shape or each other.
Spelling spelling_for(Shape shape, std::string_view alphabet, std::string_view blank);

}  // namespace sudokugen::detail
