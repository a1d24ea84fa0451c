// Interpolation from a fine level onto the coarse cells that it covers.
#pragma once

#include "core/mesh/copy_plan.hpp"
#include "core/mesh/mesh_config.hpp"

namespace nopal {

/// Tensor-product Lagrange interpolation through order + 2 fine cells. The mean of the eight children
/// would be only second-order accurate for point values.
class Restriction {
 public:
  Restriction() = default;
  /// Collective.
  Restriction(const MeshConfig& config, const Layout& coarse, const Layout& fine);

  /// The fine ghosts must be filled. Collective.
  void apply(const Views& fine, const Views& coarse, Buffer& scratch);

 private:
  void restrict_slab(const View& fine, const View& coarse, Buffer& scratch) const;

  int points_ = 0;
  Index components_ = 0;
  CopyPlan plan_;
};

}  // namespace nopal
