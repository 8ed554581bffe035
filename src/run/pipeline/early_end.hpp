// A step may end early: when the run is stopped, what was done by then is still delivered, and only then does
// the stop go on to the caller.
#pragma once

#include <exception>

#include "sudokugen/run.hpp"

namespace sudokugen::detail {

/// A stop that is being held back, if there was one.
class EarlyEnd {
public:
    /// Any other stop is not held back.
    enum class On { budget, budget_or_cancel };

    template <class Work>
    static EarlyEnd of(On on, Work work) {
        EarlyEnd end;
        try {
            work();
        } catch (const Stopped& stop) {
            if (on == On::budget && stop.kind() != ErrorKind::budget) throw;
            end.stop_ = std::current_exception();
        }
        return end;
    }

    explicit operator bool() const { return stop_ != nullptr; }

    /// Throws the stop, if there was one. Call it after the last delivery.
    void pass_on() const {
        if (stop_) std::rethrow_exception(stop_);
    }

private:
    std::exception_ptr stop_;
};

}  // namespace sudokugen::detail
