// The remedy for a damping term that the coarsest time step cannot follow.
#pragma once

#include <fmt/format.h>

#include <cmath>

#include "scheduler/api/thorn.hpp"

namespace nopal::spacetime {

/// Says how to make the time step of every level at most `stable_step`.
inline std::string shorter_step_advice(const Context& sim, double stable_step) {
  // With n shared levels, the coarsest step is 2^(levels - n) times the finest.
  const int levels = sim.config().levels;
  const double shared = levels - std::floor(std::log2(stable_step / sim.time_step(levels - 1)));
  return shared <= levels ? fmt::format("raise Grid::shared_step_levels to {}", shared)
                          : "lower Evolution::cfl";
}

}  // namespace nopal::spacetime
