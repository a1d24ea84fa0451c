#pragma once

#include <vector>

#include "core/math/tensor.hpp"

namespace nopal::scalar_data {

struct Shell {
  double amplitude = 0;
  double width = 0;
  double radius = 0;
  Point centre{};
  Point velocity{};
  int radial_power = 0;
};

struct Wave {
  double amplitude = 0;
  double phase = 0;
  Point k{};
};

struct Workspace {
  std::vector<Shell> shells;  ///< The lumps and shells, with their nearest periodic images.
  std::vector<Wave> waves;
};

}  // namespace nopal::scalar_data
