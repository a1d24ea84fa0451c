#pragma once

#include "core/math/multipoles.hpp"

namespace nopal::scalar_field {

enum class Potential { none, polynomial, axion };

struct Workspace {
  Potential potential = Potential::none;
  Multipoles multipoles;
  std::vector<Point> ball_points;
  std::vector<double> ball_volumes;
};

}  // namespace nopal::scalar_field
