// What is reported of a horizon.
#pragma once

#include <limits>

#include "search.hpp"

namespace nopal::horizon_finder {

/// Of a function on the surface.
struct Spread {
  void include(double value) {
    least = std::min(least, value);
    greatest = std::max(greatest, value);
  }

  double mean = 0;
  double least = std::numeric_limits<double>::infinity();
  double greatest = -std::numeric_limits<double>::infinity();
};

/// Means of fields are weighted by proper area, and those of coordinates by coordinate area.
struct Measurements {
  [[nodiscard]] double irreducible_mass() const { return std::sqrt(area / (16 * std::numbers::pi)); }
  /// Christodoulou's.
  [[nodiscard]] double mass() const {
    return std::hypot(irreducible_mass(), length(spin) / (2 * irreducible_mass()));
  }

  double area = 0;
  Point spin{};  ///< The angular momentum about the centroid.
  Point centroid{};
  Sym<double> quadrupole{};  ///< About the centroid.
  Vec<Spread> extent;
  Spread radius;          ///< From the centroid.
  Point circumference{};  ///< In the planes xy, xz and yz.
  Spread chi;
  Spread mean_curvature;
  double lapse = 0;
  double expansion = 0;
  double inner_expansion = 0;
  double expansions_product = 0;
  std::vector<Point> points;
};

/// Nothing if the probe gives nothing.
std::optional<Measurements> measure(const Probe& probe, const Shape& shape);

}  // namespace nopal::horizon_finder
