#include "storage/folder/manifest.hpp"

#include <fmt/ranges.h>
#include <simdjson.h>

#include <exception>
#include <optional>
#include <utility>
#include <vector>

#include "base/support/buffer.hpp"
#include "base/support/characters.hpp"
#include "base/support/fail.hpp"
#include "base/support/integers.hpp"
#include "storage/formats/format_table.hpp"
#include "storage/io/checksum.hpp"
#include "sudokugen/version.hpp"

namespace sudokugen::detail {
namespace {

/// Version 2 adds the keys of puzzles. A job of grids stays at 1, so that every release can take part in it.
constexpr unsigned kGridsManifest = 1;
constexpr unsigned kPuzzlesManifest = 2;
/// Adds `balanced`, and is written only where that is true.
constexpr unsigned kBalancedManifest = 3;
constexpr std::uint64_t kMostParts = 10'000'000;

struct ManifestEntry {
    std::string_view key;
    /// As JSON, with no spaces between its parts.
    std::string value;
    /// What a message calls it.
    Message setting = {};
};

std::string json_string(std::string_view text) {
    std::string json = "\"";
    for (const char symbol : text) {
        if (symbol == '"' || symbol == '\\') json += '\\';
        json += symbol;
    }
    return json + '"';
}

unsigned version_for(const Job& job) {
    if (!job.digging) return kGridsManifest;
    return job.digging->balanced ? kBalancedManifest : kPuzzlesManifest;
}

std::vector<ManifestEntry> parameters_of(const Job& job, unsigned version) {
    std::vector<ManifestEntry> entries = {
        {"box", json_string(job.recipe.shape.name()), message("`Recipe::shape`")},
        {"method", json_string(to_string(job.recipe.method)), message("`Recipe::method`")},
        {"seed", fmt::to_string(job.recipe.seed), message("`Recipe::seed`")},
        {"unique", job.recipe.unique ? "true" : "false", message("`Recipe::unique`")},
        {"start", fmt::to_string(job.range.first), message("`Range::first`")},
        {"count", fmt::to_string(job.range.count), message("`Range::count`")},
        {"grids_per_file", fmt::to_string(job.grids_per_file), message("`Job::grids_per_file`")},
        {"format", json_string(to_string(job.encoding.format.value_or(Format::line))),
         message("`Encoding::format`")},
        {"alphabet", json_string(job.encoding.alphabet), message("`Encoding::alphabet`")},
        {"compress", job.encoding.compress ? "true" : "false", message("`Encoding::compress`")}};
    if (!job.digging) return entries;
    const auto& difficulty = job.digging->difficulty;
    const auto& clues = job.digging->clues;
    entries.insert(
        entries.end(),
        {{"difficulty", difficulty ? json_string(to_string(*difficulty)) : "null",
          message("`Digging::difficulty`")},
         {"clues", clues ? fmt::format("[{},{}]", clues->least, clues->most) : "null",
          message("`Digging::clues`")},
         {"symmetry", json_string(to_string(job.digging->symmetry)), message("`Digging::symmetry`")},
         {"any_solutions", job.digging->any_solutions ? "true" : "false",
          message("`Digging::any_solutions`")},
         {"blank", json_string(job.encoding.blank), message("`Encoding::blank`")}});
    if (version >= kBalancedManifest)
        entries.push_back(
            {"balanced", job.digging->balanced ? "true" : "false", message("`Digging::balanced`")});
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

Digging digging_of(simdjson::dom::object manifest) {
    Digging digging{.symmetry = parse_symmetry(required_text(manifest, "symmetry")),
                    .any_solutions = required<bool>(manifest, "any_solutions")};
    if (required<std::uint64_t>(manifest, "manifest_version") >= kBalancedManifest)
        digging.balanced = required<bool>(manifest, "balanced");
    if (!required<simdjson::dom::element>(manifest, "difficulty").is_null())
        digging.difficulty = parse_grade(required_text(manifest, "difficulty"));
    if (const auto clues = required<simdjson::dom::element>(manifest, "clues"); !clues.is_null())
        digging.clues = {clues.at(0).get_uint64().value(), clues.at(1).get_uint64().value()};
    return digging;
}

Job job_of(simdjson::dom::object manifest) {
    const auto number = [&](std::string_view key) { return required<std::uint64_t>(manifest, key); };
    const auto text = [&](std::string_view key) { return required_text(manifest, key); };
    const bool has_puzzles = number("manifest_version") >= kPuzzlesManifest;
    const std::string box = text("box");
    const Shape shape(static_cast<unsigned>(std::stoul(box)),
                      static_cast<unsigned>(std::stoul(box.substr(box.find('x') + 1))));
    return {{shape, number("seed"), parse_method(text("method")), required<bool>(manifest, "unique")},
            {number("start"), number("count")},
            {parse_format(text("format")), text("alphabet"), required<bool>(manifest, "compress"),
             has_puzzles ? text("blank") : ""},
            number("grids_per_file"),
            has_puzzles ? std::optional(digging_of(manifest)) : std::nullopt};
}

/// Roughly. A part should not take long to make again, and digging is slow.
std::uint64_t cells_in_part(const Job& job) {
    if (!job.digging || job.digging->any_solutions) return 10'000'000;
    if (job.digging->difficulty == Grade::extreme) return 5'000;
    return job.recipe.shape.side() <= 9 ? 1'000'000 : 100'000;
}

}  // namespace

std::uint64_t part_count(const Job& job) {
    return divide_up(job.range.count, job.grids_per_file);
}

Job with_defaults(Job job, Method method) {
    job.recipe.method = method;
    job.encoding.format = job.encoding.format.value_or(Format::line);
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
                                     {"manifest_version", fmt::to_string(version_for(job))},
                                     {"stream_version", fmt::to_string(stream_version)},
                                     {"release", json_string(version())}});
    entries.push_back({"parts", fmt::to_string(part_count(job))});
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
    for (const auto& [key, ours] :
         {std::pair("manifest_version", kBalancedManifest), std::pair("stream_version", stream_version)}) {
        auto value = manifest[key];
        if (std::uint64_t theirs = 0; value.get(theirs) != simdjson::SUCCESS || theirs < 1 || theirs > ours) {
            fail_usage("{} has {} {}, and this release knows up to {}", name, key,
                       value.error() == simdjson::SUCCESS ? simdjson::minify(value.value()) : "null", ours);
        }
    }
    try {
        const Job job = job_of(manifest);
        if (required_text(manifest, "checksum") != checksum_of(job)) fail_data("its checksum does not match");
        return with_defaults(job, job.recipe.method);
    } catch (const std::exception& error) {
        fail_data("{} is damaged: {}", name, error.what());
    }
}

Message describe_difference(const Job& there, const Job& here) {
    if (there.digging.has_value() != here.digging.has_value())
        return there.digging ? "one of puzzles, not of grids" : "one of grids, not of puzzles";
    const std::vector<ManifestEntry> theirs = parameters_of(there, kBalancedManifest);
    const std::vector<ManifestEntry> ours = parameters_of(here, kBalancedManifest);
    Message all;
    for (std::size_t i = 0; i < theirs.size(); ++i) {
        if (theirs[i].value == ours[i].value) continue;
        all = message("{}{}{} is {} there and {} here", all, all.text.empty() ? "" : "; ", theirs[i].setting,
                      theirs[i].value, ours[i].value);
    }
    return all;
}

}  // namespace sudokugen::detail
