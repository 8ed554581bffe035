
#include <malloc.h>
#include <sys/resource.h>

#include <cstdlib>
#include <exception>
#include <new>

#include "command.hpp"
#include "console.hpp"
#include "signals.hpp"
#include "sudokugen/error.hpp"
#include "sudokugen/version.hpp"

namespace {

void prepare_for_limits() {
    // Under a ulimit, the 64 MB that glibc reserves for each thread would leave none for the grids.
    rlimit limit{};
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) mallopt(M_ARENA_MAX, 1);
    // oneTBB reports a thread that will not start from another thread, where nothing can catch it.
    std::set_terminate([] {
        if (!std::current_exception()) std::abort();
        try {
            throw;
        } catch (const std::exception& error) {
            sudokugen::cli::tell(std::string(error.what()) + "; try fewer threads with -j");
        }
        std::_Exit(static_cast<int>(sudokugen::ErrorKind::usage));
    });
}

}  // namespace

int main(int argc, char** argv) {
    using namespace sudokugen;
    try {
        prepare_for_limits();
        cli::catch_signals();
        const char* const target = std::getenv("SUDOKUGEN_SIMD");
        if (target != nullptr && *target != '\0') use_simd_target(target);
        const int code = cli::dispatch(cli::all_commands(), argc, argv);
        cli::flush_output();
        return code;
    } catch (const Error& error) {
        cli::tell(error.what());
        if (error.kind() >= ErrorKind::io) cli::give_parting_advice();
        return error.kind() == ErrorKind::cancelled ? cli::interrupted_exit_code()
                                                    : static_cast<int>(error.kind());
    } catch (const std::bad_alloc&) {
        cli::tell("out of memory");
        return static_cast<int>(ErrorKind::usage);
    } catch (const std::exception& error) {
        cli::tell(error.what());
        return static_cast<int>(ErrorKind::io);
    }
}
