#include <fmt/ranges.h>

#include <array>
#include <cmath>
#include <cstdlib>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/paper/probability.hpp"
#include "sudokugen/evaluate.hpp"

namespace sudokugen {
namespace {

using detail::describe_log10;

double measured(const Experiment& experiment) {
    return static_cast<double>(experiment.successes) / static_cast<double>(experiment.trials);
}

/// τ / p, with the formula's p if there is one and else the measured one.
std::optional<double> log10_ns_per_object(const Experiment& experiment) {
    if (experiment.trials == 0 || (!experiment.log10_exact && experiment.successes == 0)) return std::nullopt;
    return std::log10(experiment.ns_per_trial) -
           (experiment.log10_exact ? *experiment.log10_exact : std::log10(measured(experiment)));
}

std::string describe_time(double log10_ns) {
    constexpr std::array<std::pair<std::string_view, double>, 7> kUnits = {{{"years", 31'557'600e9},
                                                                            {"days", 86'400e9},
                                                                            {"hours", 3'600e9},
                                                                            {"s", 1e9},
                                                                            {"ms", 1e6},
                                                                            {"us", 1e3},
                                                                            {"ns", 1}}};
    const auto* unit = kUnits.begin();
    while (unit + 1 != kUnits.end() && log10_ns < std::log10(unit->second)) ++unit;
    return fmt::format("{} {}", describe_log10(log10_ns - std::log10(unit->second)), unit->first);
}

std::string describe(double probability) {
    if (probability == 0) return "0";
    return probability > 0.999 ? fmt::format("{:.7g}", probability) : describe_log10(std::log10(probability));
}

double acceptance(const LayerReport& layer) {
    return layer.accepted == 0 ? 0 : static_cast<double>(layer.accepted) / layer.candidates;
}

constexpr std::string_view kRow = "{:<23}{:<16} {:<11}{:<24}{:>10}{:>11}  {}\n";

std::string table_row(const Experiment& e) {
    const std::string exact = e.log10_exact      ? describe_log10(*e.log10_exact)
                              : e.log10_estimate ? '~' + describe_log10(*e.log10_estimate)
                                                 : "unknown";
    if (e.trials == 0)
        return fmt::format("{:<23}{:<16} not one iteration fitted the time limit\n", e.name, exact);
    const std::optional<double> per_object = log10_ns_per_object(e);
    const std::string time = per_object ? describe_time(*per_object)
                             : e.log10_estimate
                                 ? '~' + describe_time(std::log10(e.ns_per_trial) - *e.log10_estimate)
                                 : "unknown";
    return fmt::format(kRow, e.name, exact, describe(measured(e)),
                       fmt::format("[{}, {}]", describe(e.low), describe(e.high)), e.trials,
                       describe_time(std::log10(e.ns_per_trial)), time);
}

std::string layer_table(const Experiment& e) {
    std::string text = fmt::format("\n  {:>5}{:>12}{:>12}{:>12}\n", "layer", "accepted", "acceptance",
                                   e.order <= 3 ? "dead ends" : "given up");
    for (std::size_t k = 0; k < e.layers.size(); ++k) {
        text += fmt::format("  {:>5}{:>12}{:>12}{:>12}\n", k + 1, e.layers[k].accepted,
                            describe(acceptance(e.layers[k])), e.layers[k].dead_ends + e.layers[k].given_up);
    }
    if (e.order > 3)
        text +=
            "  An attempt fails after 2^18 candidates for one layer, so this row measures that cap too.\n";
    return text;
}

std::string json_number(std::optional<double> value) {
    return value ? fmt::format("{}", *value) : "null";
}

/// JSON has no limit on exponents, though most readers round these to 0 or infinity.
std::string json_power(std::optional<double> log10_value) {
    if (!log10_value) return "null";
    return std::abs(*log10_value) < 300 ? fmt::format("{:.12g}", std::pow(10.0, *log10_value))
                                        : describe_log10(*log10_value);
}

std::string json_object(const Experiment& e) {
    const auto if_run = [&](double value) {
        return json_number(e.trials > 0 ? std::optional(value) : std::nullopt);
    };
    std::string text = fmt::format(
        R"({{"experiment":"{}","n":{},"exact":{},"log10_exact":{},"measured":{},"low":{},"high":{},"trials":{},"successes":{},)"
        R"("ns_per_trial":{},"log10_ns_per_object":{})",
        e.name, e.order, json_power(e.log10_exact), json_number(e.log10_exact),
        if_run(e.trials > 0 ? measured(e) : 0), e.low, e.high, e.trials, e.successes, if_run(e.ns_per_trial),
        json_number(log10_ns_per_object(e)));
    if (e.log10_estimate)
        text += fmt::format(R"(,"log10_estimate":{},"log10_estimate_error":{})", *e.log10_estimate,
                            e.log10_estimate_error);
    std::vector<std::string> layers;
    for (const LayerReport& layer : e.layers) {
        layers.push_back(fmt::format(
            R"({{"layer":{},"accepted":{},"acceptance":{:.10g},"dead_ends":{},"given_up":{}}})",
            layers.size() + 1, layer.accepted, acceptance(layer), layer.dead_ends, layer.given_up));
    }
    if (!layers.empty()) text += fmt::format(R"(,"layers":[{}])", fmt::join(layers, ","));
    return text + '}';
}

}  // namespace

std::string to_table(std::span<const Experiment> experiments) {
    std::string text;
    unsigned order = 0;
    for (const Experiment& experiment : experiments) {
        if (experiment.order != order) {
            order = experiment.order;
            text += fmt::format("{}n = {}\n", text.empty() ? "" : "\n", order);
            text += fmt::format(kRow, "experiment", "p by formula", "measured", "95% interval", "trials",
                                "tau", "time per object");
        }
        text += table_row(experiment);
        if (experiment.log10_estimate) {
            text += fmt::format(
                "  ~ marks an estimate, from counting grids: log10 p = {:.3f}, with a standard error of "
                "{:.3f}\n",
                *experiment.log10_estimate, experiment.log10_estimate_error);
        }
        if (!experiment.layers.empty()) text += layer_table(experiment);
    }
    return text;
}

std::string to_json(std::span<const Experiment> experiments) {
    std::vector<std::string> objects;
    for (const Experiment& experiment : experiments) objects.push_back(json_object(experiment));
    return fmt::format("[\n{}\n]\n", fmt::join(objects, ",\n"));
}

}  // namespace sudokugen
