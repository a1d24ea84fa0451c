// The flat Laplacian in the coordinates of coordinates.hpp, acting on u = (1 - A) U.
//
// Multiplied by b^2 (sinh^2 X + sin^2 R) / (1 - A), it separates: on a Fourier mode of U it is the sum
// of an operator in A and one in B. They need no boundary conditions, because at each edge the unwanted
// solution is unbounded and so out of the polynomials' reach.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "basis.hpp"
#include "matrix.hpp"

namespace nopal::two_punctures {

/// Fields are Fourier modes of U at the Chebyshev nodes of 2A - 1 and B.
class Laplacian {
 public:
  explicit Laplacian(const Shape& shape);

  [[nodiscard]] double A(std::size_t i) const { return a_.nodes[i]; }
  [[nodiscard]] double B(std::size_t j) const { return b_.nodes[j]; }

  /// The spectral operator.
  [[nodiscard]] std::vector<double> apply(std::span<const double> U) const;

  /// Its five-point approximation on the same nodes, for one plane of harmonic m.
  [[nodiscard]] BandMatrix finite_differences(std::size_t m) const;

 private:
  /// second d^2/dt^2 + first d/dt + zeroth - m^2 azimuthal, at the Chebyshev variable t.
  struct Terms {
    double coordinate, second, first, zeroth, azimuthal;
  };
  struct Stencil {
    double previous, centre, next;
  };
  /// The operator in one direction. The m^2 term is in neither the matrix nor the stencils.
  struct Direction {
    Direction(std::size_t n, Terms (*terms_at)(double t));

    std::vector<double> nodes, azimuthal;
    Matrix spectral;
    std::vector<Stencil> stencils;
  };

  static Terms terms_in_a(double t);
  static Terms terms_in_b(double t);
  [[nodiscard]] double azimuthal(std::size_t i, std::size_t j, std::size_t m) const {
    return static_cast<double>(m * m) * (a_.azimuthal[i] + b_.azimuthal[j]);
  }

  Shape shape_;
  Direction a_, b_;
};

}  // namespace nopal::two_punctures
