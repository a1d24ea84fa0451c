// Lagrange weights on a uniform grid: the source of every stencil, transfer operator and interpolant.
#pragma once

#include <array>

namespace nopal {

constexpr int max_stencil_points = 12;
using Weights = std::array<double, max_stencil_points>;

/// Weights of the values at 0, 1, ..., points - 1 that give their interpolant (element 0), and its
/// first and second derivatives (elements 1 and 2), at x.
constexpr std::array<Weights, 3> lagrange_weights(int points, double x) {
  std::array<Weights, 3> weights{};
  for (int i = 0; i < points; ++i) {
    // The first three Taylor coefficients about x of the basis polynomial's numerator.
    double c0 = 1, c1 = 0, c2 = 0, denominator = 1;
    for (int j = 0; j < points; ++j) {
      if (j == i) continue;
      c2 = c2 * (x - j) + c1;
      c1 = c1 * (x - j) + c0;
      c0 *= x - j;
      denominator *= i - j;
    }
    weights[0][i] = c0 / denominator;
    weights[1][i] = c1 / denominator;
    weights[2][i] = 2 * c2 / denominator;
  }
  return weights;
}

}  // namespace nopal
