#include "basis.hpp"

#include <cmath>
#include <numbers>

namespace nopal::two_punctures {
namespace {

/// Both bases are orthogonal on their nodes, so an inverse is a scaled transpose.
Matrix invert_orthogonal(const Matrix& synthesis) {
  const std::size_t n = synthesis.rows();
  Matrix inverse(n, n);
  for (std::size_t k = 0; k < n; ++k) {
    double square = 0;
    for (std::size_t i = 0; i < n; ++i) square += synthesis(i, k) * synthesis(i, k);
    for (std::size_t i = 0; i < n; ++i) inverse(k, i) = synthesis(i, k) / square;
  }
  return inverse;
}

}  // namespace

double chebyshev_angle(std::size_t i, std::size_t n) {
  return std::numbers::pi * (static_cast<double>(i) + 0.5) / static_cast<double>(n);
}

Matrix chebyshev_synthesis(std::size_t n) {
  Matrix result(n, n);
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t k = 0; k < n; ++k)
      result(i, k) = std::cos(static_cast<double>(k) * chebyshev_angle(i, n));
  }
  return result;
}

Matrix chebyshev_analysis(std::size_t n) { return invert_orthogonal(chebyshev_synthesis(n)); }

// The barycentric formula, with the weights (-1)^i sin(angle_i). Differences of nodes are written as
// products, and the diagonal as minus the rest of its row, to keep rounding small near the ends.
Matrix chebyshev_derivative(std::size_t n) {
  Matrix result(n, n);
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j < n; ++j) {
      if (i == j) continue;
      const double here = chebyshev_angle(i, n);
      const double there = chebyshev_angle(j, n);
      const double distance = 2 * std::sin((there + here) / 2) * std::sin((there - here) / 2);
      result(i, j) = ((i + j) % 2 == 0 ? 1 : -1) * std::sin(there) / (std::sin(here) * distance);
      result(i, i) -= result(i, j);
    }
  }
  return result;
}

double fourier_angle(std::size_t i, std::size_t n) {
  return 2 * std::numbers::pi * static_cast<double>(i) / static_cast<double>(n);
}

Matrix fourier_synthesis(std::size_t n) {
  Matrix result(n, n);
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t k = 0; k < n; ++k) {
      const double angle = fourier_angle(harmonic(k) * i % n, n);
      result(i, k) = k == 0 || k % 2 == 1 ? std::cos(angle) : std::sin(angle);
    }
  }
  return result;
}

Matrix fourier_analysis(std::size_t n) { return invert_orthogonal(fourier_synthesis(n)); }

}  // namespace nopal::two_punctures
