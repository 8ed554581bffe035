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

void handle(int signal, void (*handler)(int)) {
    struct sigaction action {};
    action.sa_handler = handler;
    sigaction(signal, &action, nullptr);
}

void give_up(int /*signal*/) {
    if (!cancelled) say("the time budget ran out");
    give_parting_advice();
    pass_on_signal();
    _exit(static_cast<int>(ErrorKind::budget));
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
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
        // nohup, and a shell that starts a job in the background, ignore one on purpose.
        struct sigaction inherited {};
        sigaction(signal, nullptr, &inherited);
        if (inherited.sa_handler != SIG_IGN) handle(signal, cancel);
    }
    // A file size limit is an ordinary write error.
    handle(SIGXFSZ, SIG_IGN);
}

const std::atomic<bool>& cancel_flag() {
    return cancelled;
}

void enforce_timeout(std::chrono::duration<double> timeout) {
    if (cancelled || timeout.count() > 1e8) return;
    handle(SIGALRM, give_up);
    const auto microseconds = std::chrono::duration_cast<std::chrono::microseconds>(timeout).count();
    const itimerval limit{{0, 0},
                          {microseconds / 1'000'000 + 1, static_cast<suseconds_t>(microseconds % 1'000'000)}};
    setitimer(ITIMER_REAL, &limit, nullptr);
}

void set_parting_advice(const char* advice) {
    parting_advice = advice;
}

void give_parting_advice() noexcept {
    const char* const advice = parting_advice.exchange(nullptr);
    if (advice != nullptr) say(advice);
}

void pass_on_signal() noexcept {
    if (received == 0) return;
    handle(received, SIG_DFL);
    raise(received);
    _exit(128 + received);  // The first process of a container outlives its own signals.
}

}  // namespace sudokugen::cli
