// The memory that a hierarchy takes, from its boxes alone.
#pragma once

#include "core/mesh/layout.hpp"
#include "core/mesh/mesh_config.hpp"

namespace nopal {

/// One rank's bytes at their peak: its patches, their snapshots of the coarser levels, the buffers of
/// messages, `stages` more arrays of the size of its largest level, and the copy of a level during a regrid.
double footprint(const MeshConfig& config, const std::vector<Layout>& levels, int rank, int stages);

}  // namespace nopal
