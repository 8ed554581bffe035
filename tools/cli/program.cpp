#include "program.hpp"

#include <sys/resource.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <new>
#include <string>

#include "command.hpp"
#include "console.hpp"
#include "signals.hpp"
#include "sudokugen/error.hpp"
#include "sudokugen/version.hpp"
#include "wording.hpp"

namespace sudokugen::cli {
namespace {

/// Under a ulimit, the 64 MB that glibc reserves for each thread would leave none for the grids.
void share_one_heap_if_limited() {
#ifdef M_ARENA_MAX
    rlimit limit{};
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) mallopt(M_ARENA_MAX, 1);
#endif
}

/// tools/build leaves out the instruction sets of other CPUs, on which only the slow, portable code is left.
void warn_of_fallback() {
    const std::string built_for = SUDOKUGEN_CPU_SETS;
    const auto is_among_those = [&](const std::string& set) {
        return (' ' + built_for + ' ').find(' ' + set + ' ') != std::string::npos;
    };
    if (built_for.empty() || std::ranges::any_of(simd_targets(), is_among_those)) return;
    tell("warning: this copy was built for a CPU with " + built_for +
         ", so here it falls back on slower code; to suit every CPU, build it with plain CMake");
}

/// For a path that is not there, and is nearly all cells.
std::string advice_for_pasted_grid(const Error& error) {
    constexpr std::size_t kFewestCells = 16;
    const auto* const of_file = dynamic_cast<const FileError*>(&error);
    if (of_file == nullptr || (of_file->number() != ENOENT && of_file->number() != ENAMETOOLONG)) return "";
    const std::string& name = of_file->path().native();
    const bool has_only_cells =
        name.find_first_not_of("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ._*?x-+|,[] \n") == std::string::npos;
    if (name.size() < kFewestCells || !has_only_cells || name.find_first_of("123456789") == std::string::npos)
        return "";
    return "; if that is a grid or a puzzle, give - as the path and pipe it in with echo";
}

int report(const Error& error) {
    // As quietly as SIGPIPE would have ended the run, had it not been ignored.
    if (error.kind() == ErrorKind::io && output_is_unread()) return 128 + SIGPIPE;
    // A signal also breaks off system calls, which is no fault of the file.
    tell(cancel_flag() && error.kind() == ErrorKind::io
             ? "interrupted"
             : in_our_words(error.message()) + advice_for_pasted_grid(error));
    if (error.kind() >= ErrorKind::io) give_parting_advice();
    return static_cast<int>(error.kind());
}

int run_command(int argc, char** argv) {
    try {
        const char* const target = std::getenv("SUDOKUGEN_SIMD");
        if (target != nullptr && *target != '\0') use_simd_target(target);
        warn_of_fallback();
        const int code = dispatch(all_commands(), argc, argv);
        close_output();
        return code;
    } catch (const Error& error) {
        return report(error);
    } catch (const std::bad_alloc&) {
        tell("out of memory");
        return static_cast<int>(ErrorKind::usage);
    } catch (const std::exception& error) {
        tell(error.what());
        return static_cast<int>(ErrorKind::io);
    }
}

}  // namespace

int run_program(int argc, char** argv) {
    reserve_standard_streams();
    share_one_heap_if_limited();
    catch_signals();
    const int code = run_command(argc, argv);
    if (cancel_flag()) static_cast<void>(std::fflush(stdout));
    pass_on_signal();
    return code;
}

}  // namespace sudokugen::cli
