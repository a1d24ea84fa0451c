// The time and the memory that `nopal check` expects a run to take.
#pragma once

#include "scheduler/run/simulation.hpp"

namespace nopal {

/// A stretch of a run in which the levels are taken to keep their size.
struct Phase {
  std::vector<Layout> levels;
  double coarse_steps = 0;
};

/// The rest of the run from the tick `start`. A binary has a second phase after its expected merger, when its
/// boxes surround one black hole, and the finest levels may have been dropped. Collective.
std::vector<Phase> expected_phases(Simulation& sim, const std::vector<Layout>& initial_levels, Tick start);

/// Times the equations on this machine, and describes the cost on one rank and on several.
std::string format_estimate(const Simulation& sim, const std::vector<Phase>& phases);

/// A warning, with a remedy, if the ranks of a job would mostly wait for each other; and otherwise "".
std::string idle_nodes_warning(const Simulation& sim, const std::vector<Phase>& phases, int nodes,
                               int ranks_per_node, int threads_per_rank);

}  // namespace nopal
