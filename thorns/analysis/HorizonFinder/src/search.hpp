// From a guess to a stable marginally trapped surface.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "expansion.hpp"
#include "shape.hpp"

namespace nopal::horizon_finder {

/// All that the solver knows of the mesh.
struct Probe {
  /// `field_count` jets for each point; nothing if some point cannot be had.
  std::function<std::optional<std::vector<Jet>>(const std::vector<Point>&)> fields;
  /// Of the finest level at a point.
  std::function<double(const Point&)> spacing;
};

/// A shape with the fields on it.
struct SampledShape {
  /// Nothing if the probe gives nothing. The grid has the shape's harmonics.
  static std::optional<SampledShape> take(const Probe& probe, const SphereGrid& grid, const Shape& shape);

  [[nodiscard]] Fields fields(std::size_t point) const {
    return Fields(&jets[point * field_count], field_count);
  }

  std::vector<SphereJet> log_radius;
  std::vector<Point> points;
  std::vector<Jet> jets;
};

struct SolverOptions {
  int l_max = 24;
  double tolerance = 1e-6;
  std::vector<Point> inside;   ///< The search gives up once the surface no longer holds these,
  std::vector<Point> outside;  ///< or holds one of these.
};

struct Search {
  Shape shape;
  int iterations = 0;
  std::string failure;  ///< Empty if `shape` is a horizon.
};

Search solve(const Probe& probe, Shape guess, const SolverOptions& options);

/// The sphere about a point that is the best guess at a horizon; nothing if none is nearly trapped.
std::optional<Shape> scan_spheres(const Probe& probe, const Point& centre);

}  // namespace nopal::horizon_finder
