#pragma once

#include <atomic>

namespace sudokugen::cli {

/// From now on SIGINT, SIGTERM and SIGHUP set the cancel flag, and end the process within a second
/// regardless.
void catch_signals();

const std::atomic<bool>& cancel_flag();

/// 128 + the signal that arrived.
int interrupted_exit_code();

}  // namespace sudokugen::cli
