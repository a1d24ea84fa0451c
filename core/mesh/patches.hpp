// How a rank's boxes of one level lie in memory.
#pragma once

#include "core/mesh/mesh_config.hpp"
#include "core/mesh/view.hpp"

namespace nopal {

/// The doubles that a box takes with its ghosts.
Index patch_size(const MeshConfig& config, const Box& box);
Index patches_size(const MeshConfig& config, const Boxes& boxes);

/// Lays the boxes end to end as [z][y][component][x]. The owned cells of every row start on a cache line.
Views lay_out_patches(const MeshConfig& config, const Boxes& boxes, double* memory);

/// Fills the ghosts beyond outer faces by extrapolation of the mesh's order, which makes centred
/// stencils act as one-sided ones there. The other ghosts must be filled.
void extrapolate_outer_ghosts(const MeshConfig& config, int level, const Views& patches);

}  // namespace nopal
