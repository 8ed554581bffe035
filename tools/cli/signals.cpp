#include "signals.hpp"

#include <sys/time.h>
#include <unistd.h>

#include <csignal>
#include <cstring>
#include <initializer_list>

#include "sudokugen/error.hpp"

namespace sudokugen::cli {
namespace {

std::atomic<bool> cancelled = false;
std::atomic<int> received = 0;
std::atomic<const char*> parting_advice = nullptr;

void say(const char* message) {
    for (const char* text : {"sudokugen: ", message, "\n"}) {
        if (write(STDERR_FILENO, text, std::strlen(text)) < 0) return;
    }
}

void give_up(int /*signal*/) {
    if (!cancelled) say("the time budget ran out");
    give_parting_advice();
    _exit(cancelled ? interrupted_exit_code() : static_cast<int>(ErrorKind::budget));
}

void handle(int signal, void (*handler)(int)) {
    struct sigaction action {};
    action.sa_handler = handler;
    sigaction(signal, &action, nullptr);
}

void cancel(int signal) {
    if (cancelled) return;
    received = signal;
    cancelled = true;
    // A thread stuck in a write to a full pipe never sees the flag. Leaving without it is safe, since
    // no file has its name before it is whole.
    handle(SIGALRM, give_up);
    const itimerval grace{{0, 0}, {0, 800'000}};
    setitimer(ITIMER_REAL, &grace, nullptr);
}

}  // namespace

void catch_signals() {
    handle(SIGINT, cancel);
    handle(SIGTERM, cancel);
    struct sigaction hangup {};
    sigaction(SIGHUP, nullptr, &hangup);
    if (hangup.sa_handler != SIG_IGN) handle(SIGHUP, cancel);  // nohup ignores it.
    // A closed pipe ends the process quietly, and a file size limit is an ordinary write error.
    handle(SIGPIPE, SIG_DFL);
    handle(SIGXFSZ, SIG_IGN);
}

const std::atomic<bool>& cancel_flag() {
    return cancelled;
}

void enforce_timeout(std::chrono::duration<double> timeout) {
    if (cancelled || timeout.count() > 1e8) return;
    handle(SIGALRM, give_up);
    const auto microseconds = std::chrono::duration_cast<std::chrono::microseconds>(timeout).count();
    const itimerval limit{{0, 0}, {microseconds / 1'000'000 + 1, microseconds % 1'000'000}};
    setitimer(ITIMER_REAL, &limit, nullptr);
}

void set_parting_advice(const char* advice) {
    parting_advice = advice;
}

void give_parting_advice() noexcept {
    const char* const advice = parting_advice.exchange(nullptr);
    if (advice != nullptr) say(advice);
}

int interrupted_exit_code() {
    return 128 + received;
}

}  // namespace sudokugen::cli
