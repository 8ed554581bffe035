// simdjson's on-demand API parses no value that is not asked for. So lists reach the cell parser as text,
// and so do Python's NaN and a grid that was written as one 81-digit number.
#include "formats/containers/json_fields.hpp"

#include <simdjson.h>

#include <deque>

#include "support/characters.hpp"

namespace sudokugen::detail {
namespace {

namespace json = simdjson::ondemand;

static_assert(simdjson::SIMDJSON_PADDING <= Buffer::kSlack);

constexpr std::size_t kMostKeys = 256;
constexpr unsigned kDeepestKey = 8;

/// Whether the text starts an object, or a list of objects.
bool has_keys(const char* value, const char* end) {
    if (*value == '[') value = std::find_if(value + 1, end, [](char c) { return !is_one_of(c, " \t\r\n"); });
    return value != end && *value == '{';
}

}  // namespace

class JsonFields::Parser {
public:
    Parser(std::vector<std::string>& keys, bool learns) : keys_(keys), learns_(learns) {}

    bool split(Record& record) {
        const std::string_view text = record.text;
        record_ = &record;
        record.fields.assign(keys_.size(), {});
        path_.clear();
        const bool is_escaped = text.starts_with('"') && text.find('\\') != std::string_view::npos;
        if (!is_escaped && !has_keys(text.data(), text.data() + text.size())) return set_field(text);

        json::document document;
        if (parser_.iterate(text.data(), text.size(), text.size() + Buffer::kSlack).get(document) !=
            simdjson::SUCCESS)
            return false;
        if (is_escaped) return set_unescaped(document);
        json::value root;
        return document.get_value().get(root) == simdjson::SUCCESS && add(root, 0) &&
               document.current_location().error() == simdjson::OUT_OF_BOUNDS;
    }

private:
    bool add(json::value& value, unsigned depth) {
        const std::string_view token = value.raw_json_token();
        if (token.empty()) return false;
        if (has_keys(token.data(), record_->text.data() + record_->text.size()))
            return depth == kDeepestKey ||
                   (token[0] == '{' ? add_members(value, depth) : add_elements(value, depth));
        if (token[0] == '"' && token.find('\\') != std::string_view::npos) return set_unescaped(value);
        if (token[0] != '[') return set_field(token);
        json::array list;
        std::string_view whole;
        return value.get_array().get(list) == simdjson::SUCCESS &&
               list.raw_json().get(whole) == simdjson::SUCCESS && set_field(whole);
    }

    bool add_members(json::value& value, unsigned depth) {
        json::object object;
        if (value.get_object().get(object) != simdjson::SUCCESS) return false;
        for (auto entry : object) {
            json::field member;
            std::string_view key;
            if (std::move(entry).get(member) != simdjson::SUCCESS ||
                member.unescaped_key().get(key) != simdjson::SUCCESS ||
                !add_under(key, member.value(), depth)) {
                return false;
            }
        }
        return true;
    }

    bool add_elements(json::value& value, unsigned depth) {
        json::array list;
        if (value.get_array().get(list) != simdjson::SUCCESS) return false;
        std::size_t index = 0;
        for (auto entry : list) {
            json::value element;
            if (entry.get(element) != simdjson::SUCCESS ||
                !add_under(std::to_string(index++), element, depth))
                return false;
        }
        return true;
    }

    bool add_under(std::string_view key, json::value& value, unsigned depth) {
        const std::size_t size = path_.size();
        if (depth > 0) path_ += '.';
        path_ += key;
        const bool is_valid = add(value, depth + 1);
        path_.resize(size);
        return is_valid;
    }

    template <class Value>
    bool set_unescaped(Value& value) {
        std::string_view text;
        if (value.get_string().get(text) != simdjson::SUCCESS) return false;
        Buffer& kept = unescaped_.emplace_back();
        kept.append(text);
        return set_field(as_text(kept.bytes()));
    }

    /// False for a key that comes twice, since one of its values would be lost.
    bool set_field(std::string_view text) {
        const auto field =
            static_cast<std::size_t>(std::find(keys_.begin(), keys_.end(), path_) - keys_.begin());
        if (field == keys_.size()) {
            if (!learns_ || field == kMostKeys) return true;
            keys_.push_back(path_);
            record_->fields.emplace_back();
        }
        return std::exchange(record_->fields[field], text).empty();
    }

    std::vector<std::string>& keys_;
    bool learns_;
    json::parser parser_;
    std::deque<Buffer> unescaped_;
    std::string path_;
    Record* record_ = nullptr;
};

JsonFields::JsonFields(std::vector<std::string>& keys, bool learns)
    : parser_(std::make_unique<Parser>(keys, learns)) {}

JsonFields::~JsonFields() = default;

bool JsonFields::split(Record& record) {
    return parser_->split(record);
}

}  // namespace sudokugen::detail
