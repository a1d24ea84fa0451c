// The solution of the momentum constraint by Bowen and York (1980). T is double or a vector of doubles.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>

#include "binary.hpp"

namespace nopal::two_punctures {

/// The conformal curvature psi^2 K_ij of one hole at the offset (x, y, z) from it, in the order
/// xx, xy, xz, yy, yz, zz. It is singular at the hole itself.
template <class T>
std::array<T, 6> bowen_york(const Hole& hole, const T& x, const T& y, const T& z) {
  using std::sqrt;
  const auto& P = hole.momentum;
  const auto& S = hole.spin;
  const T over_r = 1.0 / sqrt(x * x + y * y + z * z);
  const std::array<T, 3> n{x * over_r, y * over_r, z * over_r};
  const T Pn = P[0] * n[0] + P[1] * n[1] + P[2] * n[2];

  // Momentum and spin enter alike, through v = P + 2 (S x n) / r.
  const std::array<T, 3> v{P[0] + 2.0 * over_r * (S[1] * n[2] - S[2] * n[1]),
                           P[1] + 2.0 * over_r * (S[2] * n[0] - S[0] * n[2]),
                           P[2] + 2.0 * over_r * (S[0] * n[1] - S[1] * n[0])};
  const auto A = [&](std::size_t i, std::size_t j) -> T {
    return 1.5 * over_r * over_r * (v[i] * n[j] + v[j] * n[i] + (n[i] * n[j] - (i == j ? 1.0 : 0.0)) * Pn);
  };
  return {A(0, 0), A(0, 1), A(0, 2), A(1, 1), A(1, 2), A(2, 2)};
}

/// The sum over both holes at the point (x, y, z).
template <class T>
std::array<T, 6> bowen_york(const Binary& binary, const T& x, const T& y, const T& z) {
  auto sum = bowen_york<T>(binary.plus, x - binary.b, y, z);
  const auto other = bowen_york<T>(binary.minus, x + binary.b, y, z);
  for (std::size_t c = 0; c < sum.size(); ++c) sum[c] += other[c];
  return sum;
}

/// A_ij A^ij in the flat metric.
template <class T>
T flat_square(const std::array<T, 6>& A) {
  return A[0] * A[0] + A[3] * A[3] + A[5] * A[5] + 2.0 * (A[1] * A[1] + A[2] * A[2] + A[4] * A[4]);
}

}  // namespace nopal::two_punctures
