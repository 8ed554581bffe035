#include <array>
#include <cstdlib>
#include <new>

#include "command.hpp"
#include "console.hpp"
#include "signals.hpp"
#include "sudokugen/error.hpp"
#include "sudokugen/version.hpp"

int main(int argc, char** argv) {
    using namespace sudokugen;
    try {
        cli::catch_signals();
        const char* const target = std::getenv("SUDOKUGEN_SIMD");
        if (target != nullptr && *target != '\0') use_simd_target(target);
        const std::array commands = {cli::generate_command(), cli::verify_command(), cli::convert_command()};
        const int code = cli::dispatch(commands, argc, argv);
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
