// Shares the boxes of one level among the MPI ranks.
#pragma once

#include "core/mesh/mesh_config.hpp"

namespace nopal {

/// The work of one step on a box, in cell-steps. Filling a ghost cell, of those in `with_ghosts`, counts as a
/// fraction of one.
double work_on(const Box& box, const Box& with_ghosts);

/// Where a box may be cut, so that several ranks share it. Cuts are planes of constant z. A tile of the
/// equations is one plane thick, so such a cut changes neither the tiles nor their rounding.
struct CutRule {
  Index ghosts = 0;  ///< The layers of ghost cells. No piece is thinner than that.
  /// A cut lies at an index lowest <= k <= highest. By default there is none.
  Index lowest = 1;
  Index highest = 0;

  static CutRule of(const MeshConfig& config, int level);
};

struct Partition {
  Boxes pieces;             ///< The boxes in their order, with the pieces of a cut one from the lowest up.
  std::vector<int> box_of;  ///< For each piece, the number of the box that it is a part of.
  std::vector<int> first;   ///< The first piece of each rank, followed by the number of pieces.
};

/// Gives each rank a consecutive stretch of the boxes, so that the busiest rank has as little work as
/// possible. Boxes are cut only if that gains a few per cent. If some ranks get nothing, the others are
/// spread evenly among them, so that every node bears its share of the memory and the messages.
Partition partition(const Boxes& boxes, int ranks, const CutRule& rule);

}  // namespace nopal
