// What the routines of bin configure decide for the whole run.
#pragma once

#include <functional>
#include <string>

#include "core/mesh/mesh_config.hpp"

namespace nopal {

class Tagger;
struct BoundaryCells;

struct Settings {
  MeshConfig mesh;
  std::string symmetry_parameter;  ///< The one to blame if the initial data lack the symmetry.
  double cfl = 0.25;
  int shared_step_levels = 1;  ///< So many of the coarsest levels take the time step of the finest of them.
  double dissipation = 0;      ///< Kreiss-Oliger strength.
  int dissipation_order = 6;   ///< Of the difference.
  double fastest_speed = 1;    ///< Of any mode far from the sources; for the check of stability.
  /// Replaces the right-hand sides of the cells whose stencils would reach beyond an outer face.
  std::function<void(const BoundaryCells&)> outer_condition;
  /// Applies the criteria that the user chose to one level.
  std::function<void(Tagger&)> tagging;
};

}  // namespace nopal
