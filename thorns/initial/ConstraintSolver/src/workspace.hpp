#pragma once

#include <string>

namespace nopal::constraint_solver {

struct Workspace {
  std::string summary;  ///< Of the last solve; empty in a job that has resumed.
};

}  // namespace nopal::constraint_solver
