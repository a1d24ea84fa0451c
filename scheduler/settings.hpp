// What the routines of bin configure decide for the whole run.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/mesh/mesh_config.hpp"

namespace nopal {

class Tagger;
struct BoundaryCells;
struct Component;
struct View;

struct Settings {
  MeshConfig mesh;
  std::string symmetry_parameter;  ///< The one to blame if the initial data lack the symmetry.
  double resolution = 1;  ///< The run's place in a convergence series; the spacing is already divided by it.
  double cfl = 0.25;
  int shared_step_levels = 1;  ///< So many of the coarsest levels take the time step of the finest of them.
  double dissipation = 0;      ///< Kreiss-Oliger strength.
  int dissipation_order = 6;   ///< Of the difference.
  int dissipation_scale = -1;  ///< The stored component, if any, whose square root multiplies the strength.
  double fastest_speed = 1;    ///< Of any mode far from the sources; for the check of stability.
  /// Replaces the right-hand sides of the cells whose stencils would reach beyond an outer face.
  std::function<void(const BoundaryCells&)> outer_condition;
  /// If set, may overwrite those cells of a patch after each stage, in the components that evolve.
  std::function<void(const MeshConfig&, int level, const View&, const std::vector<Component>&)> outer_values;
  /// Applies the criteria that the user chose to one level; empty if there are none.
  std::function<void(Tagger&)> tagging;
  /// The Kreiss-Oliger strengths of levels 0, 1 and so on. Levels beyond the list take `dissipation`.
  std::vector<double> level_dissipation;

  [[nodiscard]] double dissipation_of(int level) const {
    return level < std::ssize(level_dissipation) ? level_dissipation[level] : dissipation;
  }

  /// A number of cells or steps that spans as much at the run's resolution. Only 0 gives 0.
  [[nodiscard]] Index scaled(Index count) const {
    return count == 0 ? 0 : std::max<Index>(1, std::llround(resolution * static_cast<double>(count)));
  }
};

}  // namespace nopal
