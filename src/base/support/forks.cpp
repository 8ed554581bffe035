#include "base/support/forks.hpp"

#include "base/os/process.hpp"
#include "base/support/fail.hpp"

namespace sudokugen::detail {
namespace {

/// Between the process that loaded the library and this one. Unlike getpid, it costs no system call.
unsigned forks_so_far = 0;
[[maybe_unused]] const bool counts_forks = os::call_in_forked_children([] { ++forks_so_far; });

}  // namespace

Origin::Origin() : forks_(forks_so_far) {}

bool Origin::is_here() const {
    return forks_ == forks_so_far;
}

void Origin::require_here() const {
    if (!is_here())
        fail_usage("this work was begun before a fork, and only the parent process can go on with it");
}

}  // namespace sudokugen::detail
