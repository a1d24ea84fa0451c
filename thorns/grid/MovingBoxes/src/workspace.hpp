#pragma once

#include "core/math/formula.hpp"

namespace nopal::moving_boxes {

struct Workspace {
  std::vector<Formula> paths;
};

}  // namespace nopal::moving_boxes
