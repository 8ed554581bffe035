#include "formats/text/tokenizer.hpp"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <cmath>

#include "support/fail.hpp"
#include "support/resources.hpp"

namespace sudokugen::detail {
namespace {

// Both are above the cells of the largest grid that can be written in symbols.
constexpr std::size_t kMaxTokenLength = 16384;
constexpr std::size_t kMaxTokensWithText = 16384;
constexpr std::size_t kMaxCharacters = 8 * kMaxTokenLength;

/// A list or a string with this many symbols is a row or a grid by itself.
constexpr std::size_t kSelfContained = 16;

bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

bool is_letter(std::uint8_t c) {
    return (c | 32) >= 'a' && (c | 32) <= 'z';
}

/// Spreadsheets and NumPy write whole numbers as 9.0 or 9.0e+00.
std::uint16_t value_of_decimal(std::string_view token) {
    double value = 0;
    const auto [end, error] = fast_float::from_chars(token.data(), token.data() + token.size(), value);
    if (error != std::errc() || end != token.data() + token.size()) return Record::kWord;
    return value <= Shape::max_side && value == std::floor(value) ? static_cast<std::uint16_t>(value)
                                                                  : Record::kLarge;
}

std::uint16_t value_of(std::string_view token) {
    unsigned value = 0;
    for (const char c : token) {
        if (!is_digit(c)) {
            if (token == ".") return Record::kDot;
            if (token[0] == '-') return Record::kLarge;
            return (c == '.' || token.find('+') != std::string_view::npos) && token.size() <= 32
                       ? value_of_decimal(token)
                       : Record::kWord;
        }
        value = std::min<unsigned>(10 * value + static_cast<unsigned>(c - '0'), Record::kLarge);
    }
    return value <= Shape::max_side ? static_cast<std::uint16_t>(value) : Record::kLarge;
}

}  // namespace

std::optional<std::string_view> Record::rounded_token() const {
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        if (numbers[i] >= kLarge && text(i).find('+') != std::string_view::npos) return text(i);
    }
    return std::nullopt;
}

Tokenizer::Tokenizer(Input input, std::string_view extra_symbols) : input_(std::move(input)) {
    for (std::uint8_t c = 0; c < 128; ++c)
        is_symbol_[c] = is_letter(c) || is_digit(static_cast<char>(c)) || c == '.';
    for (const char c : extra_symbols) is_symbol_[static_cast<std::uint8_t>(c)] = true;
}

bool Tokenizer::next(Record& record) {
    record.numbers.clear();
    record.tokens.clear();
    record.characters.clear();
    record.delimiters = record.colons = largest_ = 0;
    record.closes_object = false;
    for (auto rest = input_.peek(); !rest.empty(); rest = input_.peek()) {
        at_line_start_ = false;
        if (rest[0] == ' ') {  // By far the commonest, and it changes nothing else.
            previous_ = ' ';
            input_.skip(1);
            continue;
        }
        const bool ended = is_symbol_[rest[0]] || (rest[0] == '-' && starts_negative_number())
                               ? add_token(record)
                               : separate(record);
        if (!ended) continue;
        if (!record.numbers.empty()) return true;
        record.delimiters = record.colons = 0;
        record.closes_object = false;
    }
    return !record.numbers.empty();
}

/// −1 often marks a blank. Any other dash is a separator or part of a frame.
bool Tokenizer::starts_negative_number() {
    const std::string_view rest = as_text(input_.peek(3));
    const bool starts_field = std::string_view(" \t\n,;[").find(previous_) != std::string_view::npos;
    return starts_field && rest.size() >= 2 && is_digit(rest[1]) && (rest.size() == 2 || !is_digit(rest[2]));
}

bool Tokenizer::starts_comment(std::string_view rest, const Record& record) const {
    const bool follows_space = previous_ == ' ' || previous_ == '\t';
    if (in_quotes_ || !(record.numbers.empty() || follows_space)) return false;
    if (rest.starts_with("//")) return true;
    if (rest[0] != '#' && (rest[0] != '%' || !record.numbers.empty())) return false;
    // "#12" numbers a grid or has hit one, "#," is a field, and "#N/A" is a spreadsheet's error.
    const std::size_t end = rest.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ", 1);
    const bool is_error = end > 1 && end < 8 && end < rest.size() &&
                          std::string_view("/!?").find(rest[end]) != std::string_view::npos;
    return !is_error && (rest.size() == 1 || !(is_digit(rest[1]) || rest[1] == ',' || rest[1] == ';'));
}

/// The token at the front of the input, which is left there.
std::string_view Tokenizer::scan_token() {
    const std::string_view rest = as_text(input_.peek(kMaxTokenLength + 1));
    const std::size_t limit = std::min(rest.size(), kMaxTokenLength + 1);
    const auto is_exponent_sign = [&](std::size_t i) {
        return rest[i] == '+' && i >= 2 && (rest[i - 1] | 32) == 'e' && is_digit(rest[0]) &&
               (i == 2 || rest[1] == '.');
    };
    std::size_t length = 1;
    while (length < limit &&
           (is_symbol_[static_cast<std::uint8_t>(rest[length])] || is_exponent_sign(length)))
        ++length;
    if (length > kMaxTokenLength) {
        fail_data("line {} has more than {} symbols in a row, past the limit for a grid", line_,
                  kMaxTokenLength);
    }
    return rest.substr(0, length);
}

bool Tokenizer::add_token(Record& record) {
    std::string_view token = scan_token();
    input_.skip(token.size());
    // A row or a grid that was taken for a number, and written back as one.
    if (token.size() > 5 && token.ends_with(".0") && std::all_of(token.begin(), token.end() - 2, is_digit))
        token.remove_suffix(2);
    // A grid at the end of a sentence.
    if (token.size() > kSelfContained && token.find('.') + 1 == token.size()) token.remove_suffix(1);
    const std::uint16_t value = value_of(token);
    const bool follows_colon = previous_visible_ == ':' || previous_visible_ == '=';
    const bool follows_mark = previous_ == '#' || previous_ == '%';
    previous_ = previous_visible_ = 'a';
    line_is_empty_ = false;
    // A bare number under a JSON key, such as "index", is no cell.
    if (objects_ > 0 && follows_colon && token.size() <= 20) return false;

    std::vector<std::uint16_t>& numbers = record.numbers;
    if (numbers.empty()) {
        record.line = line_;
        record.follows_gap = std::exchange(gap_, false);
        record.is_commented_out = follows_mark;
        record.is_under_key = true;
        record.key = objects_ > 0 ? key_ : "";
    }
    record.is_under_key = record.is_under_key && objects_ > 0 && !in_list_;
    if (in_quotes_ && objects_ > 0 && as_text(input_.peek(0)).starts_with("\":"))
        record.key = key_ = token.substr(0, 64);
    if (value <= Shape::max_side) largest_ = std::min(side_limit_, std::max<unsigned>(largest_, value));
    if (numbers.size() == numbers.capacity() && numbers.size() >= 4 * std::size_t{Shape::max_side}) {
        // By now a grid has shown its largest digit, which bounds the cells of a puzzle and its solution.
        if (numbers.size() > 2 * (largest_ + 2ULL) * (largest_ + 2ULL)) {
            fail_data("line {} has over {} cells, too many for a grid with digits up to {}", record.line,
                      numbers.size(), largest_);
        }
        require_memory(2 * sizeof(value) * numbers.size(), "the line");
    }
    if (record.tokens.size() == numbers.size() && numbers.size() < kMaxTokensWithText &&
        record.characters.size() < kMaxCharacters) {
        record.tokens.push_back({static_cast<std::uint32_t>(record.characters.size()),
                                 static_cast<std::uint16_t>(token.size()), follows_colon});
        record.characters += token;
    }
    numbers.push_back(value);

    list_characters_ += token.size();
    list_is_numbers_ = list_is_numbers_ && value <= Shape::max_side;
    return in_list_ && token.size() >= kSelfContained && value > Shape::max_side;
}

/// Takes the next separator, and says whether it ends the record.
bool Tokenizer::separate(Record& record) {
    const std::string_view rest = as_text(input_.peek(9)).substr(0, 9);
    const char c = rest[0];
    const bool is_comment = (c == '#' || c == '%' || c == '/') && starts_comment(rest, record);
    input_.skip(1);
    bool ends = false;
    if (c == '\n' || c == '\r') return end_line(c, record);
    if (c == '\0') fail_data("line {} has a zero byte, so this is not text", line_);
    if (is_comment) {
        skip_until([](std::uint8_t next) { return next == '\n' || next == '\r'; });
    } else if (c == '\x1b') {  // A terminal's colour code.
        skip_until([](std::uint8_t next) {
            return next != '[' && next != ';' && !is_digit(static_cast<char>(next));
        });
        input_.skip(as_text(input_.peek()).starts_with('m') ? 1 : 0);
    } else if (c == ',' || c == ';' || c == '\t') {
        ++record.delimiters;
    } else if (c == ':' || c == '=') {
        ++record.colons;
    } else if (c == '[' || c == ']' || c == '{' || c == '}') {
        ends = bracket(c, record);
    } else if (c == '"') {
        in_quotes_ = !in_quotes_;
    }
    previous_ = c;
    if (c != ' ' && c != '\t') previous_visible_ = c;
    line_is_empty_ = line_is_empty_ && (c == ' ' || c == '\t' || c == ',' || c == ';' || is_comment);
    return ends;
}

bool Tokenizer::end_line(char first, const Record& record) {
    if (first == '\r' && as_text(input_.peek()).starts_with('\n')) input_.skip(1);
    ++line_;
    previous_ = '\n';
    at_line_start_ = true;
    in_quotes_ = false;
    const bool was_empty = std::exchange(line_is_empty_, true);
    gap_ = gap_ || was_empty;
    // A list goes on past a line break only in the ways that JSON and NumPy wrap one.
    in_list_ =
        in_list_ && !was_empty && (list_characters_ == 0 || list_is_numbers_ || previous_visible_ == ',');
    return !(in_list_ && list_is_numbers_ && list_characters_ > 0 && !record.numbers.empty());
}

bool Tokenizer::bracket(char character, Record& record) {
    record.closes_object = character == '}';
    const bool was_in_list = std::exchange(in_list_, character == '[');
    const std::size_t size = std::exchange(list_characters_, 0);
    list_is_numbers_ = true;
    if (character == '{') ++objects_;
    if (character == '}' && objects_ > 0) --objects_;
    if (character == ']') return previous_visible_ == ']' || (was_in_list && size >= kSelfContained);
    return character != '[';
}

void Tokenizer::skip_until(bool (*is_end)(std::uint8_t)) {
    for (auto rest = input_.peek(); !rest.empty(); rest = input_.peek()) {
        const auto end = std::find_if(rest.begin(), rest.end(), is_end);
        input_.skip(static_cast<std::size_t>(end - rest.begin()));
        if (end != rest.end()) return;
    }
}

}  // namespace sudokugen::detail
