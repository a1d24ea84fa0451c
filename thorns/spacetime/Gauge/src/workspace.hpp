#pragma once

namespace nopal::gauge {

/// What a pointwise routine needs to know its time step.
struct Workspace {
  double cfl = 0;
  double longest_step = 0;
};

}  // namespace nopal::gauge
