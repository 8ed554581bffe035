#pragma once

#include <filesystem>
#include <initializer_list>
#include <string>

namespace testing {

/// With this a sanitizer ends a command. No test expects it.
inline constexpr int kSanitizerExitCode = 86;

struct Outcome {
    int code = 0;
    std::string out;
    std::string err;
};

/// A scratch folder in which to run the command as a user would.
class Shell {
public:
    Shell();
    Shell(const Shell&) = delete;
    Shell& operator=(const Shell&) = delete;
    ~Shell();

    /// Runs a bash script with pipefail, with `sudokugen` on its path. Throws if a sanitizer reports
    /// anything, or a message has a setting's C++ name.
    Outcome run(const std::string& script) const;
    /// The standard output of a script. Throws if it fails.
    std::string out(const std::string& script) const;

    std::filesystem::path path(const std::string& name) const { return root_ / "work" / name; }
    void write(const std::string& name, const std::string& bytes) const;
    std::string read(const std::string& name) const;

private:
    std::filesystem::path root_;
};

/// Whether this machine has a program, or else "numpy", "private mounts" or "direct writes".
bool has(const std::string& need);
/// If any is missing, it prints the line by which ctest counts the test as skipped.
bool has_all(std::initializer_list<std::string> needs);

/// What to put before a command so that it meets the faults that tests/faults/faults.cpp lists.
std::string with_faults(const std::string& faults);

/// A script that starts `command` with its standard error in the file `log`, sends it `signal` once
/// `is_ready` succeeds, and ends as the command does.
std::string signalled(const std::string& command, const std::string& signal, const std::string& is_ready);

}  // namespace testing

/// The first line of a test that needs what a machine may lack. It skips the test there.
#define NEEDS(...) \
    if (!testing::has_all({__VA_ARGS__})) return

/// Checks a script's exit code, and that its standard error has `part`.
// CAPTURE would parse the script's source text, and Catch2 3 aborts on some raw strings.
#define CHECK_EXIT(shell, script, expected, part)           \
    do {                                                    \
        const testing::Outcome ended = (shell).run(script); \
        INFO((script) << '\n' << ended.err);                \
        CHECK(ended.code == (expected));                    \
        CHECK(ended.err.find(part) != std::string::npos);   \
    } while (false)
