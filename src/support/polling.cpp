#include "support/polling.hpp"

#include <utility>

namespace sudokugen::detail {
namespace {

thread_local Polling* current_polling = nullptr;

}  // namespace

Polling::Polling(std::function<void()> poll)
    : poll_(std::move(poll)), outer_(std::exchange(current_polling, this)) {}

Polling::~Polling() {
    current_polling = outer_;
}

Polling* Polling::current() {
    return current_polling;
}

void Polling::poll_if_due() {
    if (std::chrono::steady_clock::now() < due_) return;
    poll_();
    due_ = std::chrono::steady_clock::now() + kInterval;
}

}  // namespace sudokugen::detail
