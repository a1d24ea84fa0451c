#include "Boundary/interface.hpp"
#include "scheduler/outer_boundary.hpp"
#include "scheduler/simulation.hpp"

namespace nopal::boundary {
namespace {

/// Each component is its value at infinity plus an outgoing wave u(r - vt) / r.
void sommerfeld(const BoundaryCells& cells, double speed) {
  const Real per_r = 1 / length(cells.x);
  for (const Component& c : cells.components)
    cells.set_rhs(c, -speed * per_r *
                         (dot(cells.x, cells.gradient(c)) + cells.value(c) - c.variable->far_value(c.index)));
}

}  // namespace

void choose_condition(const ChooseCondition& in) {
  in.settings.outer_condition = [speed = in.param.speed](const BoundaryCells& cells) {
    sommerfeld(cells, speed);
  };
}

void check_origin(const CheckOrigin& in) {
  const Domain& domain = in.sim.domain();
  for (int d = 0; d < 3; ++d) {
    const Index ghosts = in.sim.config().ghosts();
    if ((domain.is_outer(d, 0) && domain.centre(0, d, ghosts - 1) >= 0) ||
        (domain.is_outer(d, 1) && domain.centre(0, d, domain.cells[d] - ghosts) <= 0))
      return in.sim.reject(
          "Grid::xyz_min",
          "waves are taken to leave the origin, so it must be " + std::to_string(ghosts) +
              " cells inside every Sommerfeld face; give the whole domain, and any symmetry in Grid::mirror");
  }
}

}  // namespace nopal::boundary
