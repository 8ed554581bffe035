#pragma once

#include <atomic>
#include <chrono>

namespace sudokugen::cli {

/// From now on SIGINT, SIGTERM and SIGHUP set the cancel flag, and end the process within a second
/// regardless.
void catch_signals();

const std::atomic<bool>& cancel_flag();

/// Ends the process with exit code 4 a second after the timeout, should it be stuck in a write by then.
void enforce_timeout(std::chrono::duration<double> timeout);

/// What to tell the user if the run is stopped before its end. The text must last.
void set_parting_advice(const char* advice);
/// Safe in a signal handler.
void give_parting_advice() noexcept;

/// 128 + the signal that arrived.
int interrupted_exit_code();

}  // namespace sudokugen::cli
