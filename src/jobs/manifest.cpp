#include "jobs/manifest.hpp"

#include <map>
#include <nlohmann/json.hpp>

#include "io/checksum.hpp"
#include "sudokugen/version.hpp"
#include "support/buffer.hpp"
#include "support/fail.hpp"
#include "support/integers.hpp"

namespace sudokugen::detail {
namespace {

using Json = nlohmann::ordered_json;

/// Version 2 adds the keys of puzzles. A job of grids stays at 1, so that every release can take part in it.
constexpr unsigned kGridsManifest = 1;
constexpr unsigned kPuzzlesManifest = 2;
constexpr std::uint64_t kMostParts = 10'000'000;

Json parameters_of(const Job& job) {
    Json json = {{"box", job.recipe.shape.name()},
                 {"method", to_string(job.recipe.method)},
                 {"seed", job.recipe.seed},
                 {"unique", job.recipe.unique},
                 {"start", job.range.first},
                 {"count", job.range.count},
                 {"grids_per_file", job.grids_per_file},
                 {"format", to_string(job.encoding.format.value_or(Format::line))},
                 {"alphabet", job.encoding.alphabet},
                 {"compress", job.encoding.compress}};
    if (const std::optional<Digging>& digging = job.digging) {
        json["difficulty"] = digging->difficulty ? Json(to_string(*digging->difficulty)) : Json();
        json["clues"] = digging->clues ? Json::array({digging->clues->least, digging->clues->most}) : Json();
        json["symmetry"] = to_string(digging->symmetry);
        json["any_solutions"] = digging->any_solutions;
        json["blank"] = job.encoding.blank;
    }
    return json;
}

/// A flipped digit in the seed would otherwise resume as another job.
std::string checksum_of(const Job& job) {
    Checksum checksum;
    checksum.add(as_bytes(parameters_of(job).dump()));
    return checksum.hex();
}

Digging digging_of(const Json& json) {
    Digging digging{.symmetry = parse_symmetry(json.at("symmetry").get<std::string>()),
                    .any_solutions = json.at("any_solutions").get<bool>()};
    if (const Json& grade = json.at("difficulty"); !grade.is_null())
        digging.difficulty = parse_grade(grade.get<std::string>());
    if (const Json& clues = json.at("clues"); !clues.is_null())
        digging.clues = {clues.at(0).get<std::uint64_t>(), clues.at(1).get<std::uint64_t>()};
    return digging;
}

Job job_of(const Json& json) {
    const bool has_puzzles = json.at("manifest_version") == kPuzzlesManifest;
    const auto box = json.at("box").get<std::string>();
    const Shape shape(static_cast<unsigned>(std::stoul(box)),
                      static_cast<unsigned>(std::stoul(box.substr(box.find('x') + 1))));
    return {{shape, json.at("seed").get<std::uint64_t>(), parse_method(json.at("method").get<std::string>()),
             json.at("unique").get<bool>()},
            {json.at("start").get<std::uint64_t>(), json.at("count").get<std::uint64_t>()},
            {parse_format(json.at("format").get<std::string>()), json.at("alphabet").get<std::string>(),
             json.at("compress").get<bool>(), has_puzzles ? json.at("blank").get<std::string>() : ""},
            json.at("grids_per_file").get<std::uint64_t>(),
            has_puzzles ? std::optional(digging_of(json)) : std::nullopt};
}

}  // namespace

std::uint64_t part_count(const Job& job) {
    return divide_up(job.range.count, job.grids_per_file);
}

Job with_defaults(Job job, Method method) {
    job.recipe.method = method;
    job.encoding.format = job.encoding.format.value_or(Format::line);
    if (job.grids_per_file == 0) {
        // A part should not take long to make again, and digging is slow.
        const std::uint64_t cells = !job.digging || job.digging->any_solutions ? 10'000'000
                                    : job.recipe.shape.side() <= 9             ? 1'000'000
                                                                               : 100'000;
        for (job.grids_per_file = 1; job.grids_per_file * job.recipe.shape.cells() <= cells;)
            job.grids_per_file *= 10;
    }
    if (part_count(job) > kMostParts) {
        fail_usage("a job has at most {} parts, so `Job::grids_per_file` must be at least {}", kMostParts,
                   divide_up(job.range.count, kMostParts));
    }
    return job;
}

std::string write_manifest(const Job& job) {
    Json json = {{"program", "sudokugen"},
                 {"manifest_version", job.digging ? kPuzzlesManifest : kGridsManifest},
                 {"stream_version", stream_version},
                 {"release", version()}};
    json.update(parameters_of(job));
    json["parts"] = part_count(job);
    json["checksum"] = checksum_of(job);
    return json.dump(2) + '\n';
}

Job read_manifest(std::string_view text, const std::string& name) {
    const auto is_shallow = [](int depth, Json::parse_event_t /*event*/, Json& /*value*/) {
        return depth < 8;
    };
    const Json json = Json::parse(text, is_shallow, false);
    if (!json.is_object()) fail_data("{} is damaged: it is not a JSON object", name);
    if (json.value("program", Json()) != "sudokugen")
        fail_usage("{} is not the manifest of a sudokugen job", name);
    for (const auto& [key, ours] :
         {std::pair("manifest_version", kPuzzlesManifest), std::pair("stream_version", stream_version)}) {
        const Json theirs = json.value(key, Json());
        if (!theirs.is_number_unsigned() || theirs < 1 || theirs > ours)
            fail_usage("{} has {} {}, and this release knows up to {}", name, key, theirs.dump(), ours);
    }
    try {
        const Job job = job_of(json);
        if (json.at("checksum") != checksum_of(job)) fail_data("its checksum does not match");
        return with_defaults(job, job.recipe.method);
    } catch (const std::exception& error) {
        fail_data("{} is damaged: {}", name, error.what());
    }
}

std::string describe_difference(const Job& there, const Job& here) {
    const std::map<std::string, std::string_view> settings = {{"box", "`Recipe::shape`"},
                                                              {"method", "`Recipe::method`"},
                                                              {"seed", "`Recipe::seed`"},
                                                              {"unique", "`Recipe::unique`"},
                                                              {"start", "`Range::first`"},
                                                              {"count", "`Range::count`"},
                                                              {"grids_per_file", "`Job::grids_per_file`"},
                                                              {"format", "`Encoding::format`"},
                                                              {"alphabet", "`Encoding::alphabet`"},
                                                              {"compress", "`Encoding::compress`"},
                                                              {"difficulty", "`Digging::difficulty`"},
                                                              {"clues", "`Digging::clues`"},
                                                              {"symmetry", "`Digging::symmetry`"},
                                                              {"any_solutions", "`Digging::any_solutions`"},
                                                              {"blank", "`Encoding::blank`"}};
    if (there.digging.has_value() != here.digging.has_value())
        return there.digging ? "one of puzzles, not of grids" : "one of grids, not of puzzles";
    const Json old_values = parameters_of(there);
    const Json new_values = parameters_of(here);
    std::string text;
    for (const auto& item : old_values.items()) {
        const Json& ours = new_values.at(item.key());
        if (item.value() == ours) continue;
        text += fmt::format("{}{} is {} there and {} here", text.empty() ? "" : "; ", settings.at(item.key()),
                            item.value().dump(), ours.dump());
    }
    return text;
}

}  // namespace sudokugen::detail
