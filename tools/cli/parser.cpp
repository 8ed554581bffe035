#include <CLI/CLI.hpp>

#include "command.hpp"
#include "sudokugen/error.hpp"
#include "sudokugen/version.hpp"

namespace sudokugen::cli {
namespace {

std::string key_of(const Parameter& parameter) {
    return parameter.names.substr(parameter.names.rfind(',') + 1);
}

std::string list_examples(const std::vector<std::string>& examples) {
    std::string text = "Examples:\n";
    for (const std::string& example : examples) text += "  " + example + '\n';
    return text;
}

void declare(const Command& command, CLI::App& app) {
    CLI::App& parser = *app.add_subcommand(command.name, command.summary);
    parser.footer(list_examples(command.examples));
    for (const Parameter& parameter : command.parameters) {
        if (parameter.value.empty()) {
            parser.add_flag(parameter.names)->description(parameter.help)->disable_flag_override();
            continue;
        }
        CLI::Option* option = parser.add_option(parameter.names)->description(parameter.help);
        option->type_name(parameter.is_option() ? parameter.value : "")->required(parameter.required);
        if (parameter.repeats) option->expected(1, -1)->allow_extra_args();
    }
}

}  // namespace

int dispatch(std::span<const Command> commands, int argc, char** argv) {
    CLI::App app("Random complete Sudoku grids, in bulk and of any size.", "sudokugen");
    app.set_version_flag("--version", "sudokugen " + std::string(version()) + " (stream version " +
                                          std::to_string(stream_version) + ", " + simd_target() + ")");
    app.require_subcommand(0, 1);
    std::vector<std::string> examples;
    for (const Command& command : commands) {
        declare(command, app);
        examples.push_back(command.examples.front());
    }
    app.footer(list_examples(examples) + "\nExit codes: " + kExitCodes);
    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& request) {
        return app.exit(request);
    } catch (const CLI::ParseError& error) {
        throw Error(ErrorKind::usage, std::string(error.what()) + " (see --help)");
    }

    for (const Command& command : commands) {
        if (!app.got_subcommand(command.name)) continue;
        Arguments arguments;
        for (const Parameter& parameter : command.parameters) {
            const CLI::Option& option = *app.get_subcommand(command.name)->get_option(key_of(parameter));
            if (option.count() > 0) arguments.set(key_of(parameter), option.results());
        }
        return command.run(arguments);
    }
    std::cerr << app.help();
    return static_cast<int>(ErrorKind::usage);
}

}  // namespace sudokugen::cli
