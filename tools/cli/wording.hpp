// The library's messages, with our options in place of its settings.
#pragma once

#include <string>

#include "command.hpp"
#include "sudokugen/reading.hpp"

namespace sudokugen::cli {

/// From now on, messages leave out advice to use an option that this command lacks. It must outlast them.
void speak_for(const Command& command);

std::string in_our_words(const Message& message);

inline Problem in_our_words(const Problem& problem) {
    const std::string what = in_our_words(Message(problem.what, problem.mentions));
    return {problem.file, problem.line, problem.grid, what, problem.missing_parts};
}

}  // namespace sudokugen::cli
