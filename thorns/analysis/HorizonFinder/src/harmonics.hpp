// Real spherical harmonics, and the transforms between their coefficients and a grid of directions.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/math/quadrature.hpp"
#include "core/math/tensor.hpp"

namespace nopal::horizon_finder {

/// Of orthonormal harmonics, at l (l + 1) + m. Those with m < 0 go as sin |m|φ.
using Coefficients = std::vector<double>;

constexpr int coefficient_count(int l_max) { return (l_max + 1) * (l_max + 1); }
/// The l of a coefficient.
inline int degree(std::size_t index) { return static_cast<int>(std::sqrt(static_cast<double>(index))); }

/// The sum of the series in any direction.
double value_at(const Coefficients& coefficients, const Point& direction);

/// A function on the unit sphere with its covariant derivatives, along the unit vectors of θ and φ:
/// the value, then θ, φ, θθ, θφ, φφ.
using SphereJet = std::array<double, 6>;

/// Gauss-Legendre rings with even steps in φ, a few more than the harmonics need.
class SphereGrid {
 public:
  struct Direction {
    Point n, e_theta, e_phi;
    double weight;  ///< Solid angle.
  };

  explicit SphereGrid(int l_max);

  [[nodiscard]] int l_max() const { return l_max_; }
  [[nodiscard]] const std::vector<Direction>& directions() const { return directions_; }
  [[nodiscard]] std::vector<SphereJet> synthesise(std::span<const double> coefficients) const;
  [[nodiscard]] Coefficients analyse(std::span<const double> values) const;

 private:
  struct Ring {
    double sine, cosine;
    std::array<std::vector<double>, 3> legendre;  ///< With its first two derivatives in θ, by coefficient.
  };

  [[nodiscard]] double wave(std::size_t j, int m) const { return waves_[j * (2 * l_max_ + 1) + l_max_ + m]; }

  int l_max_;
  std::size_t around_;
  std::vector<Ring> rings_;
  std::vector<double> waves_;  ///< The factor in φ, by step and m.
  std::vector<Direction> directions_;
};

}  // namespace nopal::horizon_finder
