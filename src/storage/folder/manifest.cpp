#include "storage/folder/manifest.hpp"

#include <fmt/ranges.h>
#include <simdjson.h>

#include <algorithm>
#include <exception>
#include <iterator>
#include <optional>
#include <utility>
#include <vector>

#include "base/support/buffer.hpp"
#include "base/support/characters.hpp"
#include "base/support/fail.hpp"
#include "base/support/integers.hpp"
#include "core/model/houses.hpp"
#include "core/model/recipe_settings.hpp"
#include "core/puzzles/request.hpp"
#include "storage/formats/format_table.hpp"
#include "storage/formats/record_span.hpp"
#include "storage/io/checksum.hpp"
#include "sudokugen/version.hpp"

namespace sudokugen::detail {
namespace {

constexpr std::uint64_t kMostParts = 10'000'000;

struct ManifestEntry {
    std::string_view key;
    /// As JSON, with no spaces between its parts.
    std::string value;
    /// The C++ name of its setting.
    std::string_view setting = {};
};

std::string json_string(std::string_view text) {
    std::string json = "\"";
    for (const char symbol : text) {
        if (symbol == '"' || symbol == '\\') json += '\\';
        json += symbol;
    }
    return json + '"';
}

unsigned newest_manifest_version() {
    return recipe_settings().back().since;
}

Settings settings_of(const Job& job) {
    return {job.recipe, job.digging.value_or(Digging{})};
}

/// The oldest that can say what the job is.
unsigned version_for(const Job& job) {
    unsigned version = job.digging ? kPuzzlesManifest : kGridsManifest;
    for (const RecipeSetting& setting : recipe_settings()) {
        if (!setting.has_default_in(settings_of(job))) version = std::max(version, setting.since);
    }
    return version;
}

std::string as_json(SettingValue::Kind kind, const std::optional<SettingValue>& value) {
    using enum SettingValue::Kind;
    if (!value) return "null";
    if (kind == flag) return value->number != 0 ? "true" : "false";
    if (kind == span) return fmt::format("[{},{}]", value->number, value->last);
    return kind == name ? json_string(value->name) : std::to_string(value->number);
}

/// What a version of the manifest has added beside the settings of a recipe.
std::vector<ManifestEntry> own_entries_of(const Job& job, unsigned version) {
    if (version == kPuzzlesManifest && job.digging)
        return {{"blank", json_string(job.encoding.blank), "Encoding::blank"}};
    if (version != kGridsManifest) return {};
    return {
        {"start", std::to_string(job.range.first), "Range::first"},
        {"count", std::to_string(job.range.count), "Range::count"},
        {"grids_per_file", std::to_string(job.grids_per_file), "Job::grids_per_file"},
        {"format", json_string(to_string(job.encoding.format.value_or(Format::line))), "Encoding::format"},
        {"alphabet", json_string(job.encoding.alphabet), "Encoding::alphabet"},
        {"compress", job.encoding.compress ? "true" : "false", "Encoding::compress"}};
}

/// Each version's keys follow those of the one before.
std::vector<ManifestEntry> parameters_of(const Job& job, unsigned last_version) {
    std::vector<ManifestEntry> entries;
    for (unsigned version = kGridsManifest; version <= last_version; ++version) {
        for (const auto& [key, names, since, member] : recipe_settings()) {
            if (since == version && (job.digging || !member.is_of_puzzles))
                entries.push_back({key, as_json(member.kind, member.get(settings_of(job))), names.name});
        }
        std::ranges::move(own_entries_of(job, version), std::back_inserter(entries));
    }
    return entries;
}

/// A flipped digit in the seed would otherwise resume as another job. What is hashed is part of the stored
/// format: the parameters as one JSON object, in their order and with no spaces.
std::string checksum_of(const Job& job) {
    std::vector<std::string> members;
    for (const ManifestEntry& entry : parameters_of(job, version_for(job)))
        members.push_back(fmt::format("\"{}\":{}", entry.key, entry.value));
    Checksum checksum;
    checksum.add(as_bytes(fmt::format("{{{}}}", fmt::join(members, ","))));
    return checksum.hex();
}

/// The value of a key that the manifest must have.
template <class Value>
Value required(simdjson::dom::object manifest, std::string_view key) {
    Value value{};
    if (manifest[key].get(value) != simdjson::SUCCESS)
        fail_data("its \"{}\" is missing or of the wrong type", key);
    return value;
}

std::string required_text(simdjson::dom::object manifest, std::string_view key) {
    return std::string(required<std::string_view>(manifest, key));
}

/// Nothing for an optional setting that is null.
std::optional<SettingValue> required_value(simdjson::dom::object manifest, const RecipeSetting& setting) {
    using enum SettingValue::Kind;
    const std::string_view key = setting.key;
    if (setting.is_optional() && required<simdjson::dom::element>(manifest, key).is_null())
        return std::nullopt;
    switch (setting.member.kind) {
        case flag: return SettingValue{.number = required<bool>(manifest, key) ? 1U : 0U};
        case number: return SettingValue{.number = required<std::uint64_t>(manifest, key)};
        case name: return SettingValue{.name = required_text(manifest, key)};
        case span: break;
    }
    const auto ends = required<simdjson::dom::array>(manifest, key);
    return SettingValue{.number = ends.at(0).get_uint64().value(), .last = ends.at(1).get_uint64().value()};
}

Job job_of(simdjson::dom::object manifest) {
    const auto number = [&](std::string_view key) { return required<std::uint64_t>(manifest, key); };
    const auto text = [&](std::string_view key) { return required_text(manifest, key); };
    const std::uint64_t version = number("manifest_version");
    const auto shows_puzzles = [&](const RecipeSetting& setting) {
        return setting.member.is_of_puzzles && setting.since <= version &&
               manifest[setting.key].error() == simdjson::SUCCESS;
    };
    const bool has_puzzles = std::ranges::any_of(recipe_settings(), shows_puzzles);
    Settings settings;
    for (const RecipeSetting& setting : recipe_settings()) {
        if (setting.since > version || (setting.member.is_of_puzzles && !has_puzzles)) continue;
        if (const auto value = required_value(manifest, setting)) setting.member.set(settings, *value);
    }
    return {.recipe = settings.recipe,
            .range = {number("start"), number("count")},
            .encoding = {parse_format(text("format")), text("alphabet"), required<bool>(manifest, "compress"),
                         has_puzzles ? text("blank") : ""},
            .grids_per_file = number("grids_per_file"),
            .digging = has_puzzles ? std::optional(settings.digging) : std::nullopt};
}

/// Roughly. A part should not take long to make again, and digging is slow.
std::uint64_t cells_in_part(const Job& job) {
    if (!job.digging || job.digging->any_solutions) return 10'000'000;
    if (grade_asked_for(*job.digging, job.recipe.shape) == Grade::extreme) return 5'000;
    return job.recipe.shape.side() <= 9 ? 1'000'000 : 100'000;
}

}  // namespace

std::uint64_t part_count(const Job& job) {
    return divide_up(job.range.count, job.grids_per_file);
}

Job with_defaults(Job job, Method method) {
    job.recipe.method = method;
    job.encoding.format = job.encoding.format.value_or(usual_format(job.recipe, job.digging));
    // A range of ratings implies the column, so both ways of asking are one job.
    if (job.digging) job.digging->rate = asks_for_ratings(job.digging);
    if (traits_of(*job.encoding.format).holds_one_puzzle) {
        if (job.grids_per_file > 1)
            fail_usage("the {} format holds one puzzle a file, so `Job::grids_per_file` must be 1",
                       to_string(*job.encoding.format));
        job.grids_per_file = 1;
    } else if (job.grids_per_file == 0) {
        for (job.grids_per_file = 1; job.grids_per_file * job.recipe.shape.cells() <= cells_in_part(job);)
            job.grids_per_file *= 10;
    }
    if (part_count(job) > kMostParts) {
        fail_usage("a job has at most {} parts, so `Job::grids_per_file` must be at least {}", kMostParts,
                   divide_up(job.range.count, kMostParts));
    }
    return job;
}

std::string write_manifest(const Job& job) {
    std::vector<ManifestEntry> entries = parameters_of(job, version_for(job));
    entries.insert(entries.begin(), {{"program", json_string("sudokugen")},
                                     {"manifest_version", std::to_string(version_for(job))},
                                     {"stream_version", std::to_string(stream_version)},
                                     {"release", json_string(version())}});
    entries.push_back({"parts", std::to_string(part_count(job))});
    entries.push_back({"checksum", json_string(checksum_of(job))});
    std::vector<std::string> lines;
    lines.reserve(entries.size());
    for (const ManifestEntry& entry : entries)
        lines.push_back(fmt::format("  \"{}\": {}", entry.key, entry.value));
    return fmt::format("{{\n{}\n}}\n", fmt::join(lines, ",\n"));
}

Job read_manifest(std::string_view text, const std::string& name) {
    simdjson::dom::parser parser;
    simdjson::dom::object manifest;
    const simdjson::padded_string padded(without_byte_order_mark(text));
    if (parser.parse(padded).get(manifest) != simdjson::SUCCESS)
        fail_data("{} is damaged: it is not a JSON object", name);
    if (std::string_view program;
        manifest["program"].get(program) != simdjson::SUCCESS || program != "sudokugen")
        fail_usage("{} is not the manifest of a sudokugen job", name);
    const auto require_known = [&](std::string_view key, unsigned newest, bool (*is_known)(std::uint64_t)) {
        auto value = manifest[key];
        if (std::uint64_t theirs = 0; value.get(theirs) == simdjson::SUCCESS && is_known(theirs)) return;
        fail_usage("{} has {} {}, and this release knows up to {}", name, key,
                   value.error() == simdjson::SUCCESS ? simdjson::minify(value.value()) : "null", newest);
    };
    require_known("manifest_version", newest_manifest_version(),
                  [](std::uint64_t version) { return version >= 1 && version <= newest_manifest_version(); });
    require_known("stream_version", stream_version, makes_stream);
    try {
        const Job job = job_of(manifest);
        if (required_text(manifest, "checksum") != checksum_of(job)) fail_data("its checksum does not match");
        if (!job.digging && required<std::uint64_t>(manifest, "manifest_version") != version_for(job))
            fail_data("it lacks the keys of its version");
        return with_defaults(job, job.recipe.method);
    } catch (const std::exception& error) {
        fail_data("{} is damaged: {}", name, error.what());
    }
}

Message describe_difference(const Job& there, const Job& here) {
    if (there.digging.has_value() != here.digging.has_value())
        return there.digging ? "one of puzzles, not of grids" : "one of grids, not of puzzles";
    const std::vector<ManifestEntry> theirs = parameters_of(there, newest_manifest_version());
    const std::vector<ManifestEntry> ours = parameters_of(here, newest_manifest_version());
    const Shape its = there.recipe.shape;
    const Shape own = here.recipe.shape;
    const auto in_words = [](const std::string& value) { return value == "null" ? "not given" : value; };
    Message all;
    for (std::size_t i = 0; i < theirs.size(); ++i) {
        if (theirs[i].value == ours[i].value) continue;
        // Rows stand in for boxes where there are none, and no option gives such a box.
        if (theirs[i].key == kBoxSetting && !(Houses(its).has_boxes() && Houses(own).has_boxes())) {
            if (its.side() != own.side())
                all = message("the side is {} there and {} here", its.side(), own.side());
            continue;
        }
        all = message("{}{}{} is {} there and {} here", all, all.text.empty() ? "" : "; ",
                      mention(theirs[i].setting), in_words(theirs[i].value), in_words(ours[i].value));
    }
    return all;
}

}  // namespace sudokugen::detail
