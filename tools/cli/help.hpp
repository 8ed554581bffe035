#pragma once

#include "command.hpp"

namespace sudokugen::cli {

std::string help_for(std::span<const Command> commands);
std::string help_for(const Command& command);

}  // namespace sudokugen::cli
