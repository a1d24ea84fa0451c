// Spin-weighted spherical harmonics, and projection onto them.
#pragma once

#include <complex>
#include <span>
#include <vector>

#include "core/math/quadrature.hpp"
#include "core/math/tensor.hpp"

namespace nopal {

/// In the convention of Ajith et al. (arXiv:0709.0093), which the Einstein Toolkit shares.
std::complex<double> spin_weighted_harmonic(int spin, int l, int m, double theta, double phi);

/// A rule in θ, and twice as many even steps in φ. With Gauss-Legendre points it is exact for products of
/// harmonics with l < points_theta. No point is on the z axis.
class Multipoles {
 public:
  struct Mode {
    int l;
    int m;
    std::complex<double> value;
  };

  Multipoles() = default;
  Multipoles(int spin, int l_max, int points_theta, Rule rule = Rule::gauss_legendre);

  /// Unit vectors, φ fastest.
  [[nodiscard]] const std::vector<Point>& directions() const { return directions_; }
  /// The integrals of a function at these directions against each conjugate harmonic, by l and then m.
  [[nodiscard]] std::vector<Mode> project(std::span<const std::complex<double>> values) const;

 private:
  int l_min_ = 0;
  int l_max_ = -1;
  std::vector<double> phi_;
  std::vector<Point> directions_;
  std::vector<std::vector<double>> weighted_;  ///< By ring and mode: the weight times the harmonic at φ = 0.
};

}  // namespace nopal
