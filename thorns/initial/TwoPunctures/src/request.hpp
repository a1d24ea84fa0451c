// The binary that the user asks for, and the search for bare masses and points that give it.
#pragma once

#include "core/math/tensor.hpp"
#include "solver.hpp"

namespace nopal::two_punctures {

struct Request {
  Binary binary{};
  bool masses_are_targets = false;  ///< If so, the binary's "bare" masses are the puncture masses to reach.
  double mass_tolerance = 1e-10;
  SolverOptions options;
  double error_goal = 0;  ///< Points are added until the error estimate is below this, unless it is 0.
};

/// Throws an InputError if no bare masses give the targets, and a RunError if the solver fails.
Solution fulfil(const Request& request, const Solution* guess = nullptr);

}  // namespace nopal::two_punctures
