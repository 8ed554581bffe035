#include "calls.hpp"

#include <sys/syscall.h>
#include <unistd.h>

#include <atomic>
#include <exception>
#include <utility>

#include "daemon_threads.hpp"

namespace sudokugen::python {
namespace {

namespace nb = nanobind;

/// Null while this thread holds the GIL.
thread_local PyThreadState* released = nullptr;

void release_gil() {
    enter_library();
    released = PyEval_SaveThread();
}

void acquire_gil() {
    leave_library();
    restore_thread(std::exchange(released, nullptr));
}

/// Calls `work` between two steps, the second even if it throws.
void between(void (*before)(), const std::function<void()>& work, void (*after)()) {
    std::exception_ptr error;
    before();
    try {
        work();
    } catch (...) {
        error = std::current_exception();
    }
    after();
    if (error) std::rethrow_exception(error);
}

/// Only the main thread runs signal handlers. After a fork, that is the one that forked.
bool is_main_thread() {
    return syscall(SYS_gettid) == getpid();  // glibc 2.28 has no gettid.
}

/// The library may warn on any thread, but only the calling one can pass that on to Python.
class PendingWarning {
public:
    void keep(const Message& message) {
        message_ = message;
        is_pending_ = true;
    }

    /// Needs the GIL. False if Python's filters have made it an exception.
    bool issue() {
        if (!is_pending_.exchange(false)) return true;
        return PyErr_WarnEx(PyExc_UserWarning, in_python_words(message_).c_str(), 1) == 0;
    }

private:
    Message message_;
    std::atomic<bool> is_pending_ = false;
};

void raise_as(PyObject* type, const Error& error) {
    PyErr_SetObject(type, in_python_words(error.message()).ptr());
}

void translate(const std::exception_ptr& thrown, void* /*payload*/) {
    try {
        std::rethrow_exception(thrown);
    } catch (const FileError& error) {
        // OSError picks its subclass by the number.
        const nb::object name = nb::steal(PyUnicode_DecodeFSDefault(error.path().c_str()));
        PyErr_SetObject(PyExc_OSError,
                        nb::make_tuple(error.number(), in_python_words(error.message()), name).ptr());
    } catch (const Error& error) {
        const ErrorKind kind = error.kind();
        raise_as(kind == ErrorKind::io  ? PyExc_OSError
                 : kind < ErrorKind::io ? PyExc_ValueError
                                        : PyExc_RuntimeError,
                 error);
    }
}

}  // namespace

void call(const Limits& limits, const std::function<void(const RunOptions&)>& work) {
    const auto& [threads, timeout, max_candidates] = limits;
    std::atomic<bool> cancel = false;
    RunOptions options{.threads = threads, .max_candidates = max_candidates, .cancel = &is_exiting()};
    if (timeout) options.timeout.emplace(*timeout);

    PendingWarning warning;
    options.on_warning = [&](const Message& message) { warning.keep(message); };
    std::optional<nb::python_error> raised;
    if (is_main_thread()) {
        options.cancel = &cancel;
        options.on_poll = [&] {
            if (cancel) return;
            with_gil([&] {
                if (PyErr_CheckSignals() != 0 || !warning.issue()) raised.emplace();
            });
            cancel = raised.has_value();
        };
    }
    try {
        between(
            release_gil, [&] { work(options); }, acquire_gil);
    } catch (const Stopped& stopped) {
        if (!raised && options.timeout && stopped.stats().seconds >= options.timeout->count()) {
            raise_as(PyExc_TimeoutError, stopped);
            raised.emplace();
        }
        if (!raised) throw;
    } catch (const Error&) {
        if (!raised) throw;
    }
    if (raised) throw std::move(*raised);
    if (!warning.issue()) throw nb::python_error();
}

void with_gil(const std::function<void()>& work) {
    between(acquire_gil, work, release_gil);
}

nb::str in_python_words(const Message& message) {
    const std::string text = message.worded(&Setting::keyword);
    // A message may quote a file's name or contents, which need not be UTF-8.
    return nb::steal<nb::str>(
        PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "backslashreplace"));
}

nb::list in_python_words(const std::vector<Message>& messages) {
    nb::list list;
    for (const Message& message : messages) list.append(in_python_words(message));
    return list;
}

void register_errors() {
    nb::register_exception_translator(translate);
}

}  // namespace sudokugen::python
