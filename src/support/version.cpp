#include "sudokugen/version.hpp"

namespace sudokugen {

std::string_view version() noexcept {
    return SUDOKUGEN_VERSION;
}

}  // namespace sudokugen
