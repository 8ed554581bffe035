#include "base/support/message.hpp"

#include <string_view>

#include "base/support/characters.hpp"

namespace sudokugen {

std::string Message::worded(std::string_view Setting::*names) const {
    constexpr std::size_t kBackticks = 2;
    std::string words;
    std::size_t done = 0;
    for (const Mention& mention : mentions) {
        words.append(text, done, mention.at - done).append(mention.setting.*names);
        done = mention.at + mention.setting.name.size() + kBackticks;
    }
    return words.append(text, done);
}

Message detail::mention(std::string_view name) {
    return fill_pattern(fmt::format("`{}`", name), {}, {});
}

Message detail::fill_pattern(fmt::string_view pattern, fmt::format_args arguments,
                             std::initializer_list<const Message*> messages) {
    Message filled(fmt::vformat(pattern, arguments));
    const std::string_view all(pattern.data(), pattern.size());
    const auto offset_of = [&](std::size_t at) { return fmt::vformat(all.substr(0, at), arguments).size(); };
    std::size_t next_argument = 0;
    for (std::size_t at = 0; at < all.size(); ++at) {
        const std::string_view rest = all.substr(at + 1);
        if (all[at] == '`') {
            const std::string_view name = rest.substr(0, rest.find('`'));
            if (const Setting* const setting = find_setting(name))
                filled.mentions.push_back({offset_of(at), *setting});
            at += name.size() + 1;
        } else if (all[at] == '{' && rest.starts_with('{')) {
            ++at;
        } else if (all[at] == '{') {
            const std::size_t argument = is_digit(rest[0]) ? std::stoul(std::string(rest)) : next_argument++;
            const Message* const inner = messages.begin()[argument];
            if (inner == nullptr) continue;
            for (const Mention& mention : inner->mentions)
                filled.mentions.push_back({offset_of(at) + mention.at, mention.setting});
        }
    }
    return filled;
}

}  // namespace sudokugen
