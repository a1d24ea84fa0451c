#include "core/math/surface.hpp"

#include <numeric>

namespace nopal {

void Surface::add(const Quadrature& u, const Quadrature& v,
                  const std::function<Element(double, double)>& shape) {
  for (const Node& a : u) {
    for (const Node& b : v) {
      const auto [x, area] = shape(a.x, b.x);
      const double size = length(area);
      if (size == 0) continue;
      points.push_back(x);
      normals.push_back(1 / size * area);
      areas.push_back(a.weight * b.weight * size);
    }
  }
}

double Surface::integral(std::span<const double> values) const {
  return std::inner_product(areas.begin(), areas.end(), values.begin(), 0.0);
}

Surface sphere(const Point& centre, double radius, const SurfaceRules& rules) {
  Surface surface;
  surface.add(polar_quadrature(rules.along, rules.steps), azimuthal_quadrature(rules.around, 2 * rules.steps),
              [&](double theta, double phi) {
                const Point n = unit_vector(theta, phi);
                return Surface::Element{centre + radius * n, radius * radius * n};
              });
  return surface;
}

Surface cylinder(const Point& centre, double radius, double height, bool caps, const SurfaceRules& rules) {
  const Quadrature around = azimuthal_quadrature(rules.around, 2 * rules.steps);
  const auto at = [&](double rho, double phi, double z) {
    return centre + Point{rho * std::cos(phi), rho * std::sin(phi), z};
  };
  Surface surface;
  surface.add(quadrature(rules.along, rules.steps, -height / 2, height / 2), around,
              [&](double z, double phi) {
                return Surface::Element{at(radius, phi, z), at(radius, phi, 0) - centre};
              });
  if (!caps) return surface;
  for (const double side : {-1, 1})
    surface.add(quadrature(rules.along, rules.steps, 0, radius), around, [&](double rho, double phi) {
      return Surface::Element{at(rho, phi, side * height / 2), {0, 0, side * rho}};
    });
  return surface;
}

}  // namespace nopal
