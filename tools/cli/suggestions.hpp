// What a mistyped word may have meant, as "; did you mean …?", or nothing.
#pragma once

#include <span>
#include <string>

#include "command.hpp"

namespace sudokugen::cli {

std::string suggest_command(std::span<const Command> commands, const std::string& typed);
/// It also names the other commands that have that option.
std::string suggest_option(const Command& command, std::span<const Command> all, const std::string& typed);

}  // namespace sudokugen::cli
