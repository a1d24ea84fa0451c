#pragma once

#include <vector>

namespace nopal::adm_quantities {

struct Workspace {
  std::vector<double> radii;
};

}  // namespace nopal::adm_quantities
