// Surfaces in coordinate space, as the nodes of a rule for integrals over them.
#pragma once

#include <functional>
#include <span>

#include "core/math/quadrature.hpp"
#include "core/math/tensor.hpp"

namespace nopal {

/// Normals and areas are those of the flat metric. An integrand supplies any factor of the physical one.
struct Surface {
  /// A point, and the outward normal times the area per unit of the two parameters.
  struct Element {
    Point x;
    Point area;
  };

  /// Adds a piece with the parameters u and v.
  void add(const Quadrature& u, const Quadrature& v, const std::function<Element(double, double)>& shape);
  /// Of a function with one value for each point.
  [[nodiscard]] double integral(std::span<const double> values) const;

  std::vector<Point> points;
  std::vector<Point> normals;  ///< Of unit length.
  std::vector<double> areas;
};

inline Point unit_vector(double theta, double phi) {
  return {std::sin(theta) * std::cos(phi), std::sin(theta) * std::sin(phi), std::cos(theta)};
}

/// How a surface about the z axis is sampled: `steps` along the axis, and twice as many around it.
struct SurfaceRules {
  int steps = 24;
  Rule along = Rule::gauss_legendre;
  Rule around = Rule::midpoint;
};

Surface sphere(const Point& centre, double radius, const SurfaceRules& rules = {});
/// Along z, with or without the discs that close its ends.
Surface cylinder(const Point& centre, double radius, double height, bool caps,
                 const SurfaceRules& rules = {});

}  // namespace nopal
