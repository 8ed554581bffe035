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

constexpr unsigned kManifestVersion = 1;
constexpr std::uint64_t kMostParts = 10'000'000;

Json parameters_of(const Job& job) {
    return {{"box", job.recipe.shape.name()},
            {"method", to_string(job.recipe.method)},
            {"seed", job.recipe.seed},
            {"unique", job.recipe.unique},
            {"start", job.range.first},
            {"count", job.range.count},
            {"grids_per_file", job.grids_per_file},
            {"format", to_string(job.encoding.format.value_or(Format::line))},
            {"alphabet", job.encoding.alphabet},
            {"compress", job.encoding.compress}};
}

/// A flipped digit in the seed would otherwise resume as another job.
std::string checksum_of(const Job& job) {
    Checksum checksum;
    checksum.add(as_bytes(parameters_of(job).dump()));
    return checksum.hex();
}

Job job_of(const Json& json) {
    const auto box = json.at("box").get<std::string>();
    const Shape shape(static_cast<unsigned>(std::stoul(box)),
                      static_cast<unsigned>(std::stoul(box.substr(box.find('x') + 1))));
    return {{shape, json.at("seed").get<std::uint64_t>(), parse_method(json.at("method").get<std::string>()),
             json.at("unique").get<bool>()},
            {json.at("start").get<std::uint64_t>(), json.at("count").get<std::uint64_t>()},
            {parse_format(json.at("format").get<std::string>()), json.at("alphabet").get<std::string>(),
             json.at("compress").get<bool>()},
            json.at("grids_per_file").get<std::uint64_t>()};
}

}  // namespace

std::uint64_t part_count(const Job& job) {
    return divide_up(job.range.count, job.grids_per_file);
}

Job with_defaults(Job job, Method method) {
    job.recipe.method = method;
    job.encoding.format = job.encoding.format.value_or(Format::line);
    if (job.grids_per_file == 0) {
        for (job.grids_per_file = 1; job.grids_per_file * job.recipe.shape.cells() <= 10'000'000;)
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
                 {"manifest_version", kManifestVersion},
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
         {std::pair("manifest_version", kManifestVersion), std::pair("stream_version", stream_version)}) {
        const Json theirs = json.value(key, Json());
        if (theirs != ours)
            fail_usage("{} has {} {}, and this release knows {}", name, key, theirs.dump(), ours);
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
                                                              {"compress", "`Encoding::compress`"}};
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
