// The line in which a thorn of initial data tells the user about a black hole.
#pragma once

#include <fmt/format.h>

#include "core/math/tensor.hpp"

namespace nopal::spacetime {

/// `spin` is the angular momentum over the square of the mass. `kind_of_mass` is such as "bare mass".
inline std::string describe_initial_hole(int number, const std::string& kind_of_mass, double mass,
                                         const Point& spin, const Point& position) {
  // Adding zero turns -0 into 0.
  const auto text = [](const Point& v) {
    return fmt::format("({:.6g}, {:.6g}, {:.6g})", v[0] + 0.0, v[1] + 0.0, v[2] + 0.0);
  };
  return fmt::format("Initial hole {} at {}: {} {:.6g}, dimensionless spin {} of magnitude {:.4g}", number,
                     text(position), kind_of_mass, mass, text(spin), length(spin));
}

}  // namespace nopal::spacetime
