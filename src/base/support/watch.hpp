#pragma once

namespace sudokugen::detail {

/// What long work asks whether it may go on. Any thread may.
class Watch {
public:
    virtual ~Watch() = default;

    /// Throws Stopped if the run is cancelled or out of time.
    virtual void check() const = 0;
};

}  // namespace sudokugen::detail
