#include "suggestions.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <string_view>
#include <utility>
#include <vector>

namespace sudokugen::cli {
namespace {

std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j < row.size(); ++j) {
            const std::size_t changed = diagonal + (letter == b[j - 1] ? 0 : 1);
            diagonal = std::exchange(row[j], std::min({changed, row[j] + 1, row[j - 1] + 1}));
        }
    }
    return row.back();
}

/// What other programs call our commands and options.
std::string our_word_for(const std::string& word) {
    static const std::map<std::string, std::string> ours = {
        {"make", "generate"},         {"create", "generate"},
        {"check", "verify"},          {"validate", "verify"},
        {"draw", "render"},           {"--grade", "--difficulty"},
        {"--level", "--difficulty"},  {"--givens", "--clues"},
        {"--size", "--side"},         {"--dim", "--side"},
        {"--width", "--side"},        {"--num", "--count"},
        {"--number", "--count"},      {"--jobs", "--threads"},
        {"--workers", "--threads"},   {"--out", "--output"},
        {"--file", "--output"},       {"--overwrite", "--force"},
        {"--to", "--format"},         {"rate", "solve"},
        {"grade", "solve"},           {"--easy", "--difficulty"},
        {"--medium", "--difficulty"}, {"--hard", "--difficulty"},
        {"--expert", "--difficulty"}, {"--extreme", "--difficulty"},
        {"--timeout", "--time-limit"}};
    return ours.contains(word) ? ours.at(word) : word;
}

/// The nearest of `names`, if it is near enough to be a slip or an abbreviation.
std::string nearest(const std::vector<std::string>& names, const std::string& typed) {
    const std::string word = our_word_for(typed);
    std::string best;
    std::size_t least = word.size() < 6 ? 2 : 3;
    for (const std::string& name : names) {
        const bool is_start = word.size() > 2 && name.starts_with(word) && name != word;
        const std::size_t distance = is_start ? 1 : edit_distance(name, word);
        if (distance < least && name.size() > 2) {
            least = distance;
            best = name;
        }
    }
    return best;
}

std::string did_you_mean(const std::string& meant) {
    return meant.empty() ? "" : "; did you mean " + meant + '?';
}

}  // namespace

std::string suggest_command(std::span<const Command> commands, const std::string& typed) {
    std::vector<std::string> names = {"--help", "--version"};
    for (const Command& command : commands) names.push_back(command.name);
    return did_you_mean(nearest(names, typed));
}

std::string suggest_option(const Command& command, std::span<const Command> all, const std::string& typed) {
    std::vector<std::string> names = {"--help"};
    for (const Parameter& parameter : command.parameters) {
        if (!parameter.is_option()) continue;
        for (const std::string& name : parameter.spellings()) names.push_back(name);
    }
    std::vector<std::string> owners;
    for (const Command& other : all) {
        if (other.has_option(typed)) owners.push_back(other.name);
    }
    // To name those that have a common option would be no help.
    constexpr std::size_t kMostOwners = 3;
    const bool names_owners = !owners.empty() && owners.size() <= kMostOwners;
    return (names_owners ? fmt::format("; it belongs to sudokugen {}", fmt::join(owners, " and ")) : "") +
           did_you_mean(nearest(names, typed));
}

}  // namespace sudokugen::cli
