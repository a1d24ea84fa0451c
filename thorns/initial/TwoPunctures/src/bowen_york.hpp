// The conformal curvature of the binary. T is double or a vector of doubles.
#pragma once

#include "Spacetime/punctures.hpp"
#include "binary.hpp"

namespace nopal::two_punctures {

/// psi^2 K_ij at x, which is measured from the midpoint of the holes.
template <class T>
Sym<T> bowen_york(const Binary& binary, const Vec<T>& x) {
  const auto of_hole = [&](const Hole& hole, double at) {
    return spacetime::bowen_york_curvature(spacetime::Ray<T>(x - Point{at, 0, 0}), hole.momentum, hole.spin);
  };
  return of_hole(binary.plus, binary.b) + of_hole(binary.minus, -binary.b);
}

/// Its square in the flat metric.
inline double curvature_squared(const Binary& binary, const Point& x) {
  const Sym<double> curvature = bowen_york(binary, x);
  return contract(curvature, curvature);
}

}  // namespace nopal::two_punctures
