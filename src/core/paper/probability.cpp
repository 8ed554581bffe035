#include "core/paper/probability.hpp"

#include <fmt/format.h>

#include <cmath>
#include <cstdlib>

namespace sudokugen::detail {
namespace {

double log10_factorial(unsigned n) {
    int sign = 0;
    return lgamma_r(n + 1.0, &sign) / std::log(10.0);
}

}  // namespace

double log10_p_permutation(unsigned n) {
    return log10_factorial(n) - n * std::log10(n);
}

double log10_p_pi(unsigned n) {
    return 2.0 * n * log10_p_permutation(n);
}

double log10_p_sigma(unsigned n) {
    return 2.0 * n * log10_factorial(n) - std::pow(n, 4) * std::log10(2.0);
}

double log10_p_sudoku(unsigned n, double log10_grids) {
    return log10_grids - std::pow(n, 4) * std::log10(n * n);
}

std::string describe_log10(double log10_value) {
    if (std::abs(log10_value) < 4) return fmt::format("{:.4g}", std::pow(10.0, log10_value));
    // The nudge keeps a mantissa that rounds up from printing as 10.00.
    const double exponent = std::floor(log10_value + 0.0002);
    return fmt::format("{:.2f}e{:.0f}", std::pow(10.0, log10_value - exponent), exponent);
}

}  // namespace sudokugen::detail
