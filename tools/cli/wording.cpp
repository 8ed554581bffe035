#include "wording.hpp"

#include <algorithm>
#include <optional>
#include <string_view>

namespace sudokugen::cli {
namespace {

/// A copy, since an error is worded after the list of commands has gone.
std::optional<Command> running;

/// `option` is as a setting has it: such as "--method exact", or a list of several.
bool lacks_option(std::string_view option) {
    return running && option.starts_with("--") && !running->has_option(option.substr(0, option.find(' ')));
}

}  // namespace

void speak_for(const Command& command) {
    running = command;
}

std::string in_our_words(const Message& message) {
    std::string text = message.worded(&Setting::option);
    for (const Mention& mention : message.mentions) {
        if (!lacks_option(mention.setting.option)) continue;
        // Advice follows the cause, after a semicolon.
        const std::size_t at = text.rfind(mention.setting.option);
        const std::size_t begin = at == std::string::npos ? at : text.rfind("; ", at);
        if (begin == std::string::npos) continue;
        text.erase(begin, std::min(text.find("; ", at), text.find(" (read as ", at)) - begin);
    }
    return text;
}

}  // namespace sudokugen::cli
