#include "verdicts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "console.hpp"
#include "wording.hpp"

namespace sudokugen::cli {
namespace {

class TextPrinter : public VerdictPrinter {
public:
    void add(const Problem& problem) override { print(to_string(in_our_words(problem)) + '\n'); }

    void finish(const Verdict& verdict, const VerifyOptions& what) override {
        if (verdict.missing_parts > 0) print(fmt::format("{} parts missing\n", verdict.missing_parts));
        if (what.duplicates) print(fmt::format("{} duplicates\n", verdict.duplicates));
        if (what.equivalents) print(fmt::format("{} equivalents\n", verdict.equivalents));
        const std::string rest =
            verdict.unanswered > 0 ? fmt::format(", {} unanswered", verdict.unanswered) : "";
        print(fmt::format("{} valid, {} invalid{}\n", verdict.valid, verdict.invalid, rest));
    }
};

/// The length of the UTF-8 character that the text starts with, or 0 if it starts with none.
std::size_t character_length(std::string_view text) {
    const auto byte = [&](std::size_t i) {
        return i < text.size() ? static_cast<unsigned char>(text[i]) : 0U;
    };
    const unsigned lead = byte(0);
    if (lead < 0x80) return 1;
    if (lead < 0xC2 || lead > 0xF4) return 0;
    // These leads allow only some second bytes; see RFC 3629.
    const unsigned least = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    const unsigned most = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    if (byte(1) < least || byte(1) > most) return 0;
    const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    for (std::size_t i = 2; i < length; ++i) {
        if ((byte(i) & 0xC0) != 0x80) return 0;
    }
    return length;
}

/// A message may quote a file's name or its damage, and those need not be UTF-8.
std::string json_string(std::string_view text) {
    std::string json = "\"";
    while (!text.empty()) {
        const std::size_t length = character_length(text);
        if (length == 0) {
            json += "\\ufffd";
        } else if (length == 1 && text[0] < ' ') {
            json += fmt::format("\\u{:04x}", int{text[0]});
        } else {
            json.append(text[0] == '"' || text[0] == '\\' ? "\\" : "").append(text.substr(0, length));
        }
        text.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return json + '"';
}

/// One object on one line. The problems come first, so that none has to be kept.
class JsonPrinter : public VerdictPrinter {
public:
    void add(const Problem& problem) override {
        std::string json = fmt::format(R"({}{{"file":{})", std::exchange(has_begun_, true) ? "," : kStart,
                                       json_string(problem.file));
        if (problem.line != 0) json += fmt::format(R"(,"line":{})", problem.line);
        if (problem.grid != 0) json += fmt::format(R"(,"grid":{})", problem.grid);
        if (const std::optional<Range>& parts = problem.missing_parts)
            json += fmt::format(R"(,"missing_parts":[{},{}])", parts->first, parts->first + parts->count - 1);
        print(fmt::format(R"({},"what":{}}})", json, json_string(in_our_words(problem).what)));
    }

    void finish(const Verdict& verdict, const VerifyOptions& what) override {
        std::string json =
            fmt::format(R"({}],"ok":{},"valid":{},"invalid":{},"bad_files":{},"missing_parts":{})",
                        has_begun_ ? "" : kStart, verdict.ok(), verdict.valid, verdict.invalid,
                        verdict.bad_files, verdict.missing_parts);
        if (what.duplicates) json += fmt::format(R"(,"duplicates":{})", verdict.duplicates);
        if (what.equivalents) json += fmt::format(R"(,"equivalents":{})", verdict.equivalents);
        if (verdict.unanswered > 0) json += fmt::format(R"(,"unanswered":{})", verdict.unanswered);
        print(json + "}\n");
    }

    void abandon() override {
        if (has_begun_) print("],\"ok\":false}\n");
    }

private:
    static constexpr const char* kStart = R"({"problems":[)";

    bool has_begun_ = false;
};

}  // namespace

std::unique_ptr<VerdictPrinter> make_verdict_printer(bool is_json) {
    if (is_json) return std::make_unique<JsonPrinter>();
    return std::make_unique<TextPrinter>();
}

}  // namespace sudokugen::cli
