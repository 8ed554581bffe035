#include "formats/format.hpp"

#include <array>

#include "support/names.hpp"

namespace sudokugen {
namespace {

constexpr std::array<std::string_view, 5> kNames = {"line", "grid", "pretty", "raw", "rank"};

struct Suffix {
    std::string_view text;
    Format format;
};

constexpr std::array kSuffixes = {Suffix{".txt", Format::line}, Suffix{".sdm", Format::line},
                                  Suffix{".sdk", Format::grid}, Suffix{".raw", Format::raw},
                                  Suffix{".rank", Format::rank}};

}  // namespace

std::string_view to_string(Format format) {
    return kNames.at(static_cast<std::size_t>(format));
}

Format parse_format(std::string_view name) {
    return detail::parse_name<Format>(kNames, name, "format");
}

std::string to_string(const Problem& problem) {
    const std::string line = problem.line != 0 ? fmt::format(":{}", problem.line) : "";
    const std::string grid = problem.grid != 0 ? fmt::format("grid {}: ", problem.grid) : "";
    return fmt::format("{}{}: {}{}", problem.file, line, grid, problem.what);
}

namespace detail {

std::optional<Format> format_of_suffix(const std::filesystem::path& path) {
    for (const Suffix& suffix : kSuffixes) {
        if (path.extension() == suffix.text) return suffix.format;
    }
    return std::nullopt;
}

Encoding resolve(Encoding encoding, const std::filesystem::path& path) {
    if (!encoding.format) encoding.format = format_of_suffix(path).value_or(Format::line);
    return encoding;
}

}  // namespace detail
}  // namespace sudokugen
