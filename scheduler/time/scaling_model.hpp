// A model of the time that a step takes on many MPI ranks, from the layouts and the message lists that a run
// would have. The levels step one after another, and each takes as long as its slowest rank:
//
//     time = Σ_levels steps × max_ranks (work × seconds per cell-step + messages × latency + bytes /
//     bandwidth)
//
// It credits no overlap of messages with work. It leaves out analysis, output, regridding, and contention for
// memory or the network.
#pragma once

#include "core/mesh/layout.hpp"
#include "scheduler/schedule/settings.hpp"

namespace nopal {

/// The defaults are round figures for a core and a network of today.
struct MachineModel {
  double seconds_per_cell_step = 1e-6;  ///< On all threads of one rank, without ghost cells.
  double latency = 2e-6;                ///< The seconds for one message.
  double bandwidth = 3e9;  ///< The bytes in a second that one rank sends or receives, with their packing.
};

/// What the busiest rank has to bear.
struct RankCost {
  double computing = 0;  ///< In seconds. It is what the time would be if messages were free.
  double messages = 0;   ///< The seconds that messages and global reductions add.
  double memory = 0;     ///< In bytes.

  [[nodiscard]] double seconds() const { return computing + messages; }
};

/// The cost of one step of level 0, if the boxes of `levels` are shared among so many ranks.
RankCost model_coarse_step(const Settings& settings, std::vector<Layout> levels, int ranks,
                           const MachineModel& machine);

}  // namespace nopal
