#pragma once

#include <cstdio>
#include <cstdlib>

namespace sudokugen::detail {

#ifdef SUDOKUGEN_SANITIZED
inline constexpr bool kChecksInvariants = true;
#else
inline constexpr bool kChecksInvariants = false;
#endif

[[noreturn]] inline void break_on_invariant(const char* condition, const char* file, int line) {
    static_cast<void>(
        std::fprintf(stderr, "%s:%d: runtime error: broken invariant: %s\n", file, line, condition));
    std::abort();
}

}  // namespace sudokugen::detail

/// For what a kernel relies on. Every build compiles the condition, and the sanitized ones check it.
#define SUDOKUGEN_INVARIANT(condition)                        \
    ((!::sudokugen::detail::kChecksInvariants || (condition)) \
         ? void()                                             \
         : ::sudokugen::detail::break_on_invariant(#condition, __FILE__, __LINE__))
