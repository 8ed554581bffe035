#include "formats/text/tokenizer.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "sudokugen/grid.hpp"
#include "support/fail.hpp"
#include "support/resources.hpp"

namespace sudokugen::detail {
namespace {

// Both are above the cells of the largest grid that can be written in symbols.
constexpr std::size_t kMaxTokenLength = 16384;
constexpr std::size_t kMaxTokensWithText = 16384;
constexpr std::size_t kMaxCharacters = 8 * kMaxTokenLength;

/// A list of this many cells, or a string of this many characters, is a row or a grid by itself.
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
    const auto [end, error] = std::from_chars(token.data(), token.data() + token.size(), value);
    if (error != std::errc() || end != token.data() + token.size()) return Record::kWord;
    return value <= Shape::max_side && value == std::floor(value) ? static_cast<std::uint16_t>(value)
                                                                  : Record::kLarge;
}

std::uint16_t value_of(std::string_view token) {
    unsigned value = 0;
    for (const char c : token) {
        if (!is_digit(c)) {
            if (token == ".") return Record::kDot;
            return (c == '.' || token.find('+') != std::string_view::npos) && token.size() <= 32
                       ? value_of_decimal(token)
                       : Record::kWord;
        }
        value = std::min<unsigned>(10 * value + static_cast<unsigned>(c - '0'), Record::kLarge);
    }
    return value <= Shape::max_side ? static_cast<std::uint16_t>(value) : Record::kLarge;
}

}  // namespace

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
    for (auto rest = input_.peek(); !rest.empty(); rest = input_.peek()) {
        at_line_start_ = false;
        const bool ended = is_symbol_[rest[0]] ? add_token(record) : separate(record);
        if (!ended) continue;
        if (!record.numbers.empty()) return true;
        record.delimiters = record.colons = 0;
    }
    return !record.numbers.empty();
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
    const std::uint16_t value = value_of(token);
    const bool follows_colon = previous_visible_ == ':' || previous_visible_ == '=';
    previous_ = previous_visible_ = 'a';
    line_is_empty_ = false;
    // A bare number under a JSON key, such as "index", is no cell.
    if (objects_ > 0 && follows_colon && token.size() <= 20) return false;

    std::vector<std::uint16_t>& numbers = record.numbers;
    if (numbers.empty()) {
        record.line = line_;
        record.follows_gap = std::exchange(gap_, false);
    }
    if (value <= Shape::max_side) largest_ = std::max<unsigned>(largest_, value);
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

    ++list_size_;
    list_is_numbers_ = list_is_numbers_ && value <= Shape::max_side;
    return in_list_ && token.size() >= kSelfContained && value > Shape::max_side;
}

/// Takes the next separator, and says whether it ends the record.
bool Tokenizer::separate(Record& record) {
    const std::string_view rest = as_text(input_.peek(2));
    const char c = rest[0];
    const bool follows_space = previous_ == ' ' || previous_ == '\t' || previous_ == '\n';
    const bool is_comment =
        ((c == '#' || rest.starts_with("//")) && (follows_space || record.numbers.empty())) ||
        (c == '%' && record.numbers.empty());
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
        ends = bracket(c);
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
    const bool was_empty = std::exchange(line_is_empty_, true);
    gap_ = gap_ || was_empty;
    // A list goes on past a line break only in the ways that JSON and NumPy wrap one.
    in_list_ = in_list_ && !was_empty && (list_size_ == 0 || list_is_numbers_ || previous_visible_ == ',');
    return !(in_list_ && list_is_numbers_ && list_size_ > 0 && !record.numbers.empty());
}

bool Tokenizer::bracket(char character) {
    const bool was_in_list = std::exchange(in_list_, character == '[');
    const std::size_t size = std::exchange(list_size_, 0);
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
