// The messages that a rank receives for one level, from the boxes alone.
#pragma once

#include <map>

#include "core/mesh/layout.hpp"

namespace nopal {

/// Each map gives the cells that come from each other rank, in one message.
struct Traffic {
  std::map<int, Index> ghosts;       ///< For one filling of the ghost cells, from neighbouring boxes.
  std::map<int, Index> seams;        ///< For the same, across cuts.
  std::map<int, Index> snapshot;     ///< For one snapshot of the coarser level.
  std::map<int, Index> restriction;  ///< For one restriction onto the coarser level.
};

Traffic traffic_to(int rank, const MeshConfig& config, const std::vector<Layout>& levels, int level);

}  // namespace nopal
