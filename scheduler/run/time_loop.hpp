// The time loop. The program and the unit tests both run it.
#pragma once

#include "scheduler/run/simulation.hpp"

namespace nopal {

/// What the caller of evolve() is told along the way. Every rank is told the same, and either may be left
/// empty.
struct TimeLoopListener {
  /// After each step of the finest level, or every few steps on several ranks, with the wall time since the
  /// loop began, and whether it now ends.
  std::function<void(double seconds, bool last)> stepped;
  /// After a checkpoint has been written.
  std::function<void()> saved;
};

/// Evolves a simulation that has analysed its initial data or has resumed. After each step of the finest
/// level it runs bin analysis, after each step of level 0 bin checkpoint, and at the end of the run bin
/// finish. Returns why the job stopped before that end, such as "signal" or "walltime"; or "" if the run is
/// complete.
std::string evolve(Simulation& sim, const TimeLoopListener& listener = {});

}  // namespace nopal
