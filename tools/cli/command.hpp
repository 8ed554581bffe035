#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace sudokugen::cli {

/// An option, a flag or a positional argument. Subcommands describe them as data, so that only one
/// file has to compile the parser.
struct Parameter {
    /// Such as "-n,--order", or "PATH" for a positional argument. The last name is its key in Arguments.
    std::string names;
    /// What the help calls its value. Empty for a flag.
    std::string value;
    std::string help;
    bool required = false;
    bool repeats = false;
};

/// What the user typed for each parameter that was given.
class Arguments {
public:
    void set(const std::string& key, std::vector<std::string> values) { values_[key] = std::move(values); }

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
};

Command generate_command();
Command verify_command();
Command convert_command();

/// Parses the command line and runs the subcommand that it names.
int dispatch(std::span<const Command> commands, int argc, char** argv);

}  // namespace sudokugen::cli
