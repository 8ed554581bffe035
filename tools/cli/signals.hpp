#pragma once

#include <atomic>
#include <chrono>

namespace sudokugen::cli {

/// From now on SIGINT, SIGTERM and SIGHUP set the cancel flag, and end the process within a second
/// regardless. One that was ignored stays so.
void catch_signals();

const std::atomic<bool>& cancel_flag();

/// Ends the process with exit code 4 a second after the timeout, should it be stuck in a write by then.
void enforce_timeout(std::chrono::duration<double> timeout);

/// What to tell the user if the run is stopped before its end. The text must last.
void set_parting_advice(const char* advice);
/// Safe in a signal handler.
void give_parting_advice() noexcept;

/// If a signal has arrived, dies of it: only that makes a shell stop its loop too. Safe in a signal handler.
void pass_on_signal() noexcept;

}  // namespace sudokugen::cli
