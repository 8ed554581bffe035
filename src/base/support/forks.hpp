#pragma once

namespace sudokugen::detail {

/// Remembers the process in which it was made. A forked child gets copies of a call's objects, but none of
/// its threads, and it shares the call's open files with its parent. So it must leave them alone.
class Origin {
public:
    Origin();

    /// False in a child that was forked since.
    bool is_here() const;
    /// Throws a usage error in such a child.
    void require_here() const;

private:
    unsigned forks_;
};

}  // namespace sudokugen::detail
