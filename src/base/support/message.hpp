#pragma once

#include <fmt/format.h>

#include <initializer_list>
#include <string>
#include <string_view>
#include <type_traits>

#include "sudokugen/message.hpp"

namespace sudokugen::detail {

template <class Argument>
inline constexpr bool kIsMessage = std::is_same_v<std::remove_cvref_t<Argument>, Message>;

/// The pattern for these arguments. fmt itself takes no Message, which would lose its settings there.
template <class... Args>
using Pattern = fmt::format_string<std::conditional_t<kIsMessage<Args>, const std::string&, Args>...>;

template <class Argument>
auto& printable(Argument& argument) {
    if constexpr (kIsMessage<Argument>) {
        return argument.text;
    } else {
        return argument;
    }
}

template <class Argument>
const Message* as_message([[maybe_unused]] const Argument& argument) {
    if constexpr (kIsMessage<Argument>) {
        return &argument;
    } else {
        return nullptr;
    }
}

/// By its C++ name, without backticks. Null if there is none. core/model has the settings, and so defines
/// this.
const Setting* find_setting(std::string_view name);

/// A message that is just the name of that setting.
Message mention(std::string_view name);

/// `messages` has each argument that is a Message, and null for any other.
Message fill_pattern(fmt::string_view pattern, fmt::format_args arguments,
                     std::initializer_list<const Message*> messages);

/// As fmt::format. Its settings are the names in backticks in the pattern, and those of any argument that is
/// a Message. No other argument is searched, so a file may have any name.
template <class... Args>
Message message(Pattern<Args...> pattern, Args&&... args) {
    // fmt 10 has added `get`.
    if constexpr (requires { pattern.get(); }) {
        return fill_pattern(pattern.get(), fmt::make_format_args(printable(args)...), {as_message(args)...});
    } else {
        return fill_pattern(pattern, fmt::make_format_args(printable(args)...), {as_message(args)...});
    }
}

}  // namespace sudokugen::detail
