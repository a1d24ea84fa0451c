// What is fixed about the mesh for a whole run.
#pragma once

#include "core/mesh/domain.hpp"

namespace nopal {

struct MeshConfig {
  Domain domain;
  int levels = 1;                    ///< The greatest number of levels that may exist.
  int order = 4;                     ///< The order of the stencils, and of prolongation and restriction.
  Index block_factor = 8;            ///< The corners of every refined box are multiples of this many cells.
  Index max_box_size = 64;           ///< The greatest width of a box, in cells.
  Index buffer_cells = 8;            ///< The cells that a level should have around the next finer one.
  bool poison = false;               ///< Fill memory with NaN whenever its contents are out of date.
  std::vector<Directions> parities;  ///< The directions in which each stored component is odd.
  /// Whether the right-hand sides and the ghost cells are computed in single precision. Each level then keeps
  /// a copy of its fields in floats, as their deviations from `background`.
  bool mixed_precision = false;
  std::vector<double> background;  ///< The value at infinity of each stored component.
  bool cut_boxes = false;          ///< Whether several ranks may share a box (partition.hpp).

  /// The layers of ghost cells. Upwind stencils reach one cell further than centred ones.
  [[nodiscard]] Index ghosts() const { return order / 2 + 1; }
  /// The least buffer for proper nesting: the coarse cells from which ghost cells are prolonged.
  [[nodiscard]] Index nesting_cells() const { return ceil_div(ghosts(), 2) + order / 2; }
  /// The number of stored components.
  [[nodiscard]] Index components() const { return std::ssize(parities); }
};

}  // namespace nopal
