#include "shell.hpp"

#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <ios>
#include <iostream>
#include <map>
#include <sstream>
#include <stdexcept>
#include <system_error>

namespace testing {

Shell::Shell() {
    std::string pattern = std::filesystem::temp_directory_path() / "sudokugen-test-XXXXXX";
    if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make " + pattern);
    root_ = pattern;
    std::filesystem::create_directory(root_ / "work");
}

Shell::~Shell() {
    std::error_code ignored;
    std::filesystem::remove_all(root_, ignored);
}

Outcome Shell::run(const std::string& script) const {
    // A sanitizer's own exit code is 1, which many tests expect. A script may also drop the code and the
    // messages, so reports go to files. Leaks are looked for in this process, not in each short command.
    const std::string sanitizer =
        "exitcode=" + std::to_string(kSanitizerExitCode) + ":log_path=" + (root_ / "reports/report").string();
    std::filesystem::create_directory(root_ / "reports");
    write("../script", "export ASAN_OPTIONS=detect_leaks=0:" + sanitizer +
                           ":$ASAN_OPTIONS UBSAN_OPTIONS=" + sanitizer + " TSAN_OPTIONS=" + sanitizer +
                           ":$TSAN_OPTIONS PATH='" SUDOKUGEN_COMMAND_DIR
                           "':$PATH SOURCE='" SUDOKUGEN_SOURCE_DIR "'\n" +
                           script);
    const std::string command =
        "cd '" + path("").string() + "' && bash -o pipefail ../script >../out 2>../err </dev/null";
    const int status = std::system(command.c_str());
    for (const auto& report : std::filesystem::directory_iterator(root_ / "reports")) {
        if (report.file_size() > 0) throw std::runtime_error(script + "\n" + read(report.path()));
    }
    Outcome outcome{WIFEXITED(status) ? WEXITSTATUS(status) : -1, read("../out"), read("../err")};
    // A message that has lost its settings on the way keeps the library's names for them.
    for (const char* const name :
         {"Options::", "`Digging::", "`Encoding::", "`Range::", "`Recipe::", "`Job::"}) {
        if (outcome.err.find(name) != std::string::npos)
            throw std::runtime_error(script + "\nnames a setting, not an option: " + outcome.err);
    }
    return outcome;
}

std::string Shell::out(const std::string& script) const {
    const Outcome outcome = run("set -e\n" + script);
    if (outcome.code != 0) {
        throw std::runtime_error(script + "\nexited " + std::to_string(outcome.code) + ": " + outcome.err +
                                 outcome.out.substr(0, 1000));
    }
    return outcome.out;
}

void Shell::write(const std::string& name, const std::string& bytes) const {
    std::filesystem::create_directories(path(name).parent_path());
    std::ofstream(path(name), std::ios::binary) << bytes;
}

std::string Shell::read(const std::string& name) const {
    std::ostringstream bytes;
    bytes << std::ifstream(path(name), std::ios::binary).rdbuf();
    return bytes.str();
}

bool has(const std::string& need) {
    const std::map<std::string, std::string> probes = {
        {"numpy", "/usr/bin/python3 -c 'import numpy'"},
        {"python3", "test -x /usr/bin/python3"},
        {"private mounts", "mkdir disk && unshare --user --map-root-user --mount mount -t tmpfs none disk"},
        // On ext4, XFS or overlayfs.
        {"direct writes",
         "stat -f -c %t . | grep -E '^(ef53|58465342|794c7630)$' && dd if=/dev/zero of=probe bs=64k count=1 "
         "oflag=direct"}};
    return Shell().run(probes.contains(need) ? probes.at(need) : "command -v " + need).code == 0;
}

bool has_all(std::initializer_list<std::string> needs) {
    std::string missing;
    for (const std::string& need : needs) {
        if (!has(need)) missing += ' ' + need;
    }
    if (!missing.empty()) std::cout << "Skipped for lack of" << missing << std::endl;
    return missing.empty();
}

std::string with_faults(const std::string& faults) {
    return "env LD_PRELOAD='" SUDOKUGEN_FAULTS "' FAULTS='" + faults + "' ";
}

std::string signalled(const std::string& command, const std::string& signal, const std::string& is_ready) {
    // A shell has its background jobs ignore SIGINT.
    return ": >log; env --default-signal=INT " + command + " 2>>log & until " + is_ready +
           " || ! kill -0 $!; do sleep 0.01; done; kill -s " + signal +
           " $!; wait $!; code=$?; cat log >&2; exit $code";
}

}  // namespace testing
