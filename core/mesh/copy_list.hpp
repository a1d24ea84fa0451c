// Lists of the cells that a rank's boxes need from other boxes. Making one takes no communication.
#pragma once

#include "core/mesh/layout.hpp"
#include "core/mesh/mesh_config.hpp"

namespace nopal {

/// For each target region, the overlaps with source boxes that fill it.
using CopyList = std::vector<std::vector<Overlap>>;

/// Part of this rank's patch number `patch`.
struct PatchRegion {
  std::size_t patch = 0;
  Box box;
};

/// For each local box, those of its ghost cells that lie in a box of the same level, or in an image of one.
CopyList ghosts_from(const Layout& layout, const MeshConfig& config, int level, const Boxes& local_boxes);
/// The same for a rank's pieces, without the ghost cells beyond cuts.
CopyList ghost_copies(const Layout& layout, const MeshConfig& config, int level, int rank);
/// For each local box of the coarser level, the parts that the boxes of `fine` cover.
CopyList covered_by(const Layout& fine, const Boxes& local_boxes);
/// The parts of each local box, grown by `margin`, that no box of `layout` covers.
std::vector<PatchRegion> missing_from(const Layout& layout, const Domain& domain, int level,
                                      const Boxes& local_boxes, Index margin);
/// Cuts each region down to limits[region.patch], and drops those of which nothing is left.
std::vector<PatchRegion> clipped(std::vector<PatchRegion> regions, const Boxes& limits);

}  // namespace nopal
