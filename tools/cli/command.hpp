#pragma once

#include <algorithm>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace sudokugen::cli {

/// An option, a flag or a positional argument. Subcommands describe them as data, from which come
/// the parser, the help, the man page and the shell completion.
struct Parameter {
    /// Such as "-n,--order", or "PATH" for a positional argument. The last name is its key in Arguments.
    std::string names;
    /// What the help calls its value. Empty for a flag.
    std::string value;
    std::string help;
    bool required = false;
    bool repeats = false;
    /// The words that shell completion offers for its value, split by spaces.
    std::string choices{};

    bool is_option() const { return names.starts_with('-'); }
    std::string key() const { return names.substr(names.rfind(',') + 1); }
    std::vector<std::string> spellings() const {
        const std::size_t comma = names.find(',');
        if (comma == std::string::npos) return {names};
        return {names.substr(0, comma), key()};
    }
};

/// What the user typed for each parameter that was given.
class Arguments {
public:
    void add(const std::string& key, const std::string& value) { values_[key].push_back(value); }

    bool has(const std::string& key) const { return values_.contains(key); }
    const std::vector<std::string>& all(const std::string& key) const { return values_.at(key); }
    std::optional<std::string> text(const std::string& key) const {
        return has(key) ? std::optional(all(key).back()) : std::nullopt;
    }

private:
    std::map<std::string, std::vector<std::string>> values_;
};

struct Command {
    std::string name;
    std::string summary;
    std::vector<Parameter> parameters;
    std::vector<std::string> examples;
    /// Returns the exit code, or throws.
    std::function<int(const Arguments&)> run;

    bool has_option(std::string_view spelling) const {
        return std::ranges::any_of(parameters, [&](const Parameter& parameter) {
            return parameter.is_option() && std::ranges::count(parameter.spellings(), spelling) > 0;
        });
    }
};

Command generate_command();
Command puzzles_command();
Command solve_command();
Command explain_command();
Command verify_command();
Command convert_command();
Command canonical_command();
Command shuffle_command();
Command sample_command();
Command decompose_command();
Command compose_command();
Command count_command();
Command evaluate_command();
Command render_command();

inline std::vector<Command> all_commands() {
    return {generate_command(), puzzles_command(),   solve_command(),     explain_command(),
            verify_command(),   convert_command(),   canonical_command(), shuffle_command(),
            sample_command(),   decompose_command(), compose_command(),   count_command(),
            evaluate_command(), render_command()};
}

inline constexpr const char* kSummary = "Random Sudoku grids and puzzles, in bulk and of any size";

inline constexpr const char* kExitCodes =
    "0 done; 1 invalid, damaged or incomplete data; 2 bad usage or past a limit;\n"
    "3 I/O failure; 4 a budget ran out; 128 + the signal when interrupted.";

/// Parses the command line and runs the subcommand that it names.
int dispatch(std::span<const Command> commands, int argc, char** argv);

}  // namespace sudokugen::cli
