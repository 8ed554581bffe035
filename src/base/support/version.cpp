#include "sudokugen/version.hpp"

#include <string_view>

namespace sudokugen {

std::string_view version() noexcept {
    return SUDOKUGEN_VERSION;
}

}  // namespace sudokugen
