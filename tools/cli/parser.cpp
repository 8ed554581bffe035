// Values reach the subcommands exactly as they were typed: a file may well be called [a,b].
#include <fmt/format.h>
#include <getopt.h>

#include <algorithm>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "console.hpp"
#include "help.hpp"
#include "sudokugen/version.hpp"
#include "suggestions.hpp"
#include "values.hpp"
#include "wording.hpp"

namespace sudokugen::cli {
namespace {

bool asks_for_help(std::string_view word) {
    return word == "-h" || word == "--help";
}

/// One subcommand's arguments.
class Parser {
public:
    Parser(const Command& command, std::span<const Command> all) : command_(command), all_(all) {
        for (const Parameter& parameter : command.parameters) {
            if (!parameter.is_option()) continue;
            for (const std::string& name : parameter.spellings()) {
                by_name_.emplace(name, &parameter);
                if (!name.starts_with("--"))
                    letters_ += name.substr(1) + (parameter.value.empty() ? "" : ":");
            }
        }
        for (const auto& [name, parameter] : by_name_) {
            if (name.starts_with("--"))
                long_options_.push_back({name.c_str() + 2,
                                         parameter->value.empty() ? optional_argument : required_argument,
                                         nullptr, kLong});
        }
        long_options_.push_back({});
    }

    /// `words` starts with the subcommand's name. Nothing if help was asked for.
    std::optional<Arguments> parse(std::span<char*> words) && {
        for (optind = 1;;) {
            const std::string word = optind < std::ssize(words) ? words[optind] : "";
            if (asks_for_help(word)) return std::nullopt;
            const int found = getopt_long(static_cast<int>(words.size()), words.data(), letters_.c_str(),
                                          long_options_.data(), nullptr);
            if (found == -1) break;
            if (found == kPositional) {
                add_positional(optarg);
            } else {
                add_option(word, found == ':');
            }
        }
        for (const char* const word : words.subspan(optind)) add_positional(word);
        for (const Parameter& parameter : command_.parameters) {
            if (parameter.required && !arguments_.has(parameter.key()))
                complain(parameter.key() + " is required");
        }
        if (!complaint_.empty())
            refuse(fmt::format("{} (see sudokugen {} --help)", complaint_, command_.name));
        return std::move(arguments_);
    }

private:
    static constexpr int kPositional = 1;
    static constexpr int kLong = 2;

    /// The first complaint waits for the end, where a --help still overrules it.
    void complain(const std::string& complaint) {
        if (complaint_.empty()) complaint_ = complaint;
    }

    /// Goes by the word as typed: getopt also takes abbreviations, which any new option could break.
    void add_option(const std::string& word, bool lacks_value) {
        const std::size_t equals = word.find('=');
        const std::string name = word.substr(0, word.starts_with("--") ? equals : 2);
        const auto known = by_name_.find(name);
        if (known == by_name_.end()) {
            const std::string typed = word.substr(0, equals);
            return complain(fmt::format("unknown option {}{}", typed, suggest_option(command_, all_, typed)));
        }
        const Parameter& parameter = *known->second;
        if (lacks_value) return complain(fmt::format("{} needs a value, {}", name, parameter.value));
        if (parameter.value.empty()) {
            if (optarg != nullptr && *optarg != '\0' && std::string_view(optarg) != "true")
                complain(name + " takes no value");
        } else if (arguments_.has(parameter.key())) {
            complain(name + " is given twice");
        }
        arguments_.add(parameter.key(), optarg != nullptr ? optarg : "");
    }

    void add_positional(const std::string& word) {
        for (const Parameter& parameter : command_.parameters) {
            if (!parameter.is_option() && (parameter.repeats || !arguments_.has(parameter.key())))
                return arguments_.add(parameter.key(), word);
        }
        complain(fmt::format("the argument '{}' was not expected", word));
    }

    const Command& command_;
    std::span<const Command> all_;
    std::map<std::string, const Parameter*> by_name_;
    std::string letters_ = "-:";  ///< Positional arguments come in order, and getopt prints nothing.
    std::vector<option> long_options_;
    Arguments arguments_;
    std::string complaint_;
};

}  // namespace

int dispatch(std::span<const Command> commands, int argc, char** argv) {
    if (argc < 2) {
        print_aside(help_for(commands));
        return static_cast<int>(ErrorKind::usage);
    }
    const std::span<char*> words(argv + 1, argv + argc);
    if (std::string_view(words[0]) == "--version") {
        print(
            fmt::format("sudokugen {} (stream version {}, {})\n", version(), stream_version, simd_target()));
        return 0;
    }
    if (std::string_view(words[0]) == "--licenses") {
        print(licences());
        return 0;
    }
    const bool wants_help = asks_for_help(words[0]) || std::string_view(words[0]) == "help";
    const std::string name = !wants_help ? words[0] : words.size() > 1 ? words[1] : "";
    const auto command =
        std::find_if(commands.begin(), commands.end(), [&](const Command& one) { return one.name == name; });
    if (command == commands.end()) {
        if (!wants_help)
            refuse(fmt::format("unknown command '{}'{} (see sudokugen --help)", name,
                               suggest_command(commands, name)));
        print(help_for(commands));
        return 0;
    }
    const std::optional<Arguments> arguments =
        wants_help ? std::nullopt : Parser(*command, commands).parse(words);
    speak_for(*command);
    if (arguments) return command->run(*arguments);
    print(help_for(*command));
    return 0;
}

}  // namespace sudokugen::cli
