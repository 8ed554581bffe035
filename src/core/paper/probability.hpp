// The paper's probability evaluations, as base-10 logarithms: most are far too small for a double.
#pragma once

#include <string>

namespace sudokugen::detail {

/// p₁ = n! / nⁿ.
double log10_p_permutation(unsigned n);
/// p₃ = (n!)^(2n) / n^(2n²).
double log10_p_pi(unsigned n);
/// p₅ = (n!)^(2n) / 2^(n⁴).
double log10_p_sigma(unsigned n);
/// p₆ = σ_n / (n²)^(n⁴). The paper has n^(2n²) below the line, which counts too few matrices.
double log10_p_sudoku(unsigned n, double log10_grids);

/// Such as "0.2222" or "1.93e-20".
std::string describe_log10(double log10_value);

}  // namespace sudokugen::detail
