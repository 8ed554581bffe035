#include "formats/format.hpp"

#include <array>
#include <cctype>

#include "support/names.hpp"

namespace sudokugen {
namespace {

// Both in the order of the enum.
constexpr std::array<std::string_view, 9> kNames = {"line", "grid", "pretty", "csv",   "jsonl",
                                                    "raw",  "npy",  "rank",   "packed"};
constexpr std::array<std::string_view, 9> kSuffixes = {".txt", ".sdk", ".txt",  ".csv", ".jsonl",
                                                       ".raw", ".npy", ".rank", ".sdg"};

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

std::string lower_suffix(const std::filesystem::path& path) {
    std::string suffix = path.extension();
    for (char& c : suffix) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
    return suffix;
}

std::optional<Format> format_of_suffix(const std::filesystem::path& path) {
    const std::string suffix = lower_suffix(lower_suffix(path) == ".zst" ? path.stem() : path);
    const auto* const found =
        std::find(kSuffixes.begin(), kSuffixes.end(), suffix == ".sdm" ? ".txt" : suffix);
    if (found == kSuffixes.end()) return std::nullopt;
    return static_cast<Format>(found - kSuffixes.begin());
}

std::string suffix_of(const Encoding& encoding) {
    return std::string(kSuffixes.at(static_cast<std::size_t>(encoding.format.value_or(Format::line)))) +
           (encoding.compress ? ".zst" : "");
}

Encoding resolve(Encoding encoding, const std::filesystem::path& path) {
    if (!encoding.format) encoding.format = format_of_suffix(path).value_or(Format::line);
    encoding.compress = encoding.compress || lower_suffix(path) == ".zst";
    return encoding;
}

}  // namespace detail
}  // namespace sudokugen
