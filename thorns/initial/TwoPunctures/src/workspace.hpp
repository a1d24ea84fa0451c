#pragma once

#include <optional>

#include "solver.hpp"

namespace nopal::two_punctures {

struct Workspace {
  std::optional<Solution> solution;
};

}  // namespace nopal::two_punctures
