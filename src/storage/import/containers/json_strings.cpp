#include "storage/import/containers/json_strings.hpp"

#include <simdjson.h>

#include "base/support/buffer.hpp"

namespace sudokugen::detail {

static_assert(simdjson::SIMDJSON_PADDING <= Buffer::kSlack);

std::optional<std::string_view> unescape_json_string(std::string_view quoted) {
    thread_local simdjson::ondemand::parser parser;
    auto document = parser.iterate(quoted.data(), quoted.size(), quoted.size() + Buffer::kSlack);
    std::string_view text;
    return document.get_string().get(text) == simdjson::SUCCESS ? std::optional(text) : std::nullopt;
}

}  // namespace sudokugen::detail
