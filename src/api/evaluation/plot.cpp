#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "api/evaluation/trials.hpp"
#include "base/support/fail.hpp"
#include "run/pipeline/run.hpp"
#include "storage/io/output_file.hpp"

namespace sudokugen {
namespace {

using namespace detail;

/// Okabe and Ito's colours, which stay apart for colour-blind readers. One for each of kTrials.
constexpr std::array<std::string_view, 7> kColours = {"#E69F00", "#56B4E9", "#009E73", "#0072B2",
                                                      "#D55E00", "#CC79A7", "#000000"};

struct Point {
    unsigned n;
    double value;
};
using Points = std::vector<Point>;

/// A chart with n on a logarithmic x axis.
class Panel {
public:
    Panel(std::string& svg, double left, std::string_view title, unsigned first, unsigned last, double low,
          double high)
        : svg_(svg), left_(left), first_(first), last_(last), low_(low), high_(high) {
        text(left_ + kWidth / 2, kTop - 16, "middle", title);
        text(left_ + kWidth / 2, kTop + kHeight + 36, "middle", "n");
        double labelled = -100;
        for (unsigned n = first; n <= last; ++n) {
            if (x(n) - labelled < 24) continue;
            labelled = x(n);
            svg_ += fmt::format(R"(<path d="M{:.1f} {}v{}" stroke="#e4e4e4"/>)"
                                "\n",
                                x(n), kTop, kHeight);
            text(x(n), kTop + kHeight + 18, "middle", std::to_string(n));
        }
        svg_ += fmt::format(R"(<rect x="{}" y="{}" width="{}" height="{}" fill="none" stroke="#888"/>)"
                            "\n",
                            left_, kTop, kWidth, kHeight);
    }

    void tick(double value, std::string_view label) {
        if (value < low_ || value > high_) return;
        svg_ += fmt::format(R"(<path d="M{} {:.1f}h{}" stroke="#e4e4e4"/>)"
                            "\n",
                            left_ + 1, y(value), kWidth - 2);
        text(left_ - 6, y(value) + 4, "end", label);
    }

    void series(const Points& line, const Points& dots, std::string_view colour, bool dashed) {
        std::string path;
        for (const Point& point : line) path += fmt::format("{:.1f},{:.1f} ", x(point.n), y(point.value));
        svg_ += fmt::format(R"(<polyline points="{}" fill="none" stroke="{}" stroke-width="1.6"{}/>)"
                            "\n",
                            path, colour, dashed ? R"( stroke-dasharray="5 4")" : "");
        for (const Point& point : dots)
            svg_ += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="3.5" fill="{}"/>)"
                                "\n",
                                x(point.n), y(point.value), colour);
    }

private:
    static constexpr double kTop = 40;
    static constexpr double kWidth = 380;
    static constexpr double kHeight = 340;
    static constexpr double kInset = 14;

    double x(unsigned n) const {
        const double share =
            first_ == last_ ? 0.5 : std::log(1.0 * n / first_) / std::log(1.0 * last_ / first_);
        return left_ + kInset + share * (kWidth - 2 * kInset);
    }
    double y(double value) const {
        return kTop + kInset + (high_ - value) / (high_ - low_) * (kHeight - 2 * kInset);
    }

    void text(double at_x, double at_y, std::string_view anchor, std::string_view words) {
        svg_ += fmt::format(R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}">{}</text>)"
                            "\n",
                            at_x, at_y, anchor, words);
    }

    std::string& svg_;
    double left_;
    unsigned first_;
    unsigned last_;
    double low_;
    double high_;
};

/// Probabilities span thousands of orders of magnitude, so even their logarithm needs a logarithmic axis.
double height_of(double log10_probability) {
    return -std::log10(1 - log10_probability);
}

struct Series {
    Points formula;
    Points measured;
    Points times;
    Points growth;
};

Series series_of(const Trial& trial, std::span<const Experiment> experiments) {
    Series series;
    for (const Experiment& e : experiments) {
        if (e.name != trial.name) continue;
        if (e.log10_exact) series.formula.push_back({e.order, height_of(*e.log10_exact)});
        if (e.successes > 0)
            series.measured.push_back({e.order, height_of(std::log10(static_cast<double>(e.successes) /
                                                                     static_cast<double>(e.trials)))});
        if (e.trials > 0) series.times.push_back({e.order, std::log10(e.ns_per_trial)});
    }
    // An order of growth has no constant, so its line goes through the last measurement.
    for (const Point& point : trial.growth == 0 ? Points() : series.times) {
        series.growth.push_back(
            {point.n,
             series.times.back().value + trial.growth * std::log10(1.0 * point.n / series.times.back().n)});
    }
    return series;
}

std::string legend() {
    std::string svg;
    for (std::size_t i = 0; i < kTrials.size(); ++i) {
        constexpr std::array<std::string_view, 5> kGrowths = {"", ", O(n)", ", O(n²)", ", O(n³)", ", O(n⁴)"};
        svg += fmt::format(R"(<circle cx="{}" cy="{}" r="5" fill="{}"/><text x="{}" y="{}">{}{}</text>)"
                           "\n",
                           86 + i % 4 * 220, 442 + i / 4 * 22, kColours[i], 97 + i % 4 * 220,
                           446 + i / 4 * 22, kTrials[i].name, kGrowths[kTrials[i].growth]);
    }
    return svg;
}

}  // namespace

void plot(std::span<const Experiment> experiments, const Picture& picture) {
    if (experiments.empty()) fail_usage("there are no experiments to plot");
    const auto [first, last] =
        std::minmax_element(experiments.begin(), experiments.end(),
                            [](const auto& a, const auto& b) { return a.order < b.order; });
    std::vector<Series> all;
    double least_likely = height_of(-1);
    double fastest = 1;
    double slowest = 2;
    for (const Trial& trial : kTrials) {
        const Series& series = all.emplace_back(series_of(trial, experiments));
        for (const Point& point : series.formula) least_likely = std::min(least_likely, point.value);
        for (const Point& point : series.growth) fastest = std::min(fastest, point.value);
        for (const Point& point : series.times) {
            fastest = std::min(fastest, point.value);
            slowest = std::max(slowest, point.value);
        }
    }

    std::string svg =
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="960" height="484" font-family="sans-serif" font-size="13">)"
        "\n"
        R"(<rect width="960" height="484" fill="white"/>)"
        "\n";
    Panel chances(svg, 80, "Probability p: formula (lines), measured (dots)", first->order, last->order,
                  least_likely, 0);
    chances.tick(0, "1");
    for (long exponent = 1; height_of(static_cast<double>(-exponent)) >= least_likely; exponent *= 10) {
        chances.tick(height_of(static_cast<double>(-exponent)), fmt::format("1e-{}", exponent));
        if (least_likely > -5)
            chances.tick(height_of(static_cast<double>(-3 * exponent)), fmt::format("1e-{}", 3 * exponent));
    }
    Panel times(svg, 550, "Time τ: measured (dots), the paper's growth (dashes)", first->order, last->order,
                fastest, slowest);
    constexpr std::array<std::string_view, 4> kUnits = {"ns", "µs", "ms", "s"};
    for (std::size_t power = 0; power < 3 * kUnits.size(); ++power) {
        times.tick(static_cast<double>(power),
                   fmt::format("1{} {}", std::string(power % 3, '0'), kUnits[power / 3]));
    }
    for (std::size_t i = 0; i < all.size(); ++i) {
        chances.series(all[i].formula, all[i].measured, kColours[i], false);
        times.series(all[i].growth, all[i].times, kColours[i], true);
    }
    const RunOptions options{.threads = 1};
    write_whole_file(picture.path, svg + legend() + "</svg>\n", picture.force, Run(options));
}

}  // namespace sudokugen
