#include <string>

#include "bindings.hpp"
#include "calls.hpp"
#include "daemon_threads.hpp"
#include "sudokugen/version.hpp"

// NOLINTNEXTLINE(performance-unnecessary-value-param): the macro's own signature.
NB_MODULE(_core, module) {
    using namespace sudokugen::python;
    // A daemon thread may hold a generator when the interpreter ends.
    nanobind::set_leak_warnings(false);
    register_errors();
    stop_calls_at_exit();
    module.attr("version") = std::string(sudokugen::version()).c_str();
    bind_settings(module);
    bind_making(module);
    bind_operations(module);
    bind_steps(module);
    bind_texts(module);
    bind_paper(module);
    bind_files(module);
    bind_jobs(module);
}
