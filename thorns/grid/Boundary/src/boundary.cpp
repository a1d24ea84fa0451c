#include "Boundary/interface.hpp"
#include "scheduler/outer_boundary.hpp"

namespace nopal::boundary {
namespace {

/// Each component is its value at infinity plus an outgoing wave u(r - vt) / r.
void sommerfeld(const BoundaryCells& cells, double speed) {
  const Real per_r = 1 / length(cells.x);
  for (const Component& c : cells.components)
    cells.rhs(c) =
        -speed * per_r * (dot(cells.x, cells.gradient(c)) + cells.value(c) - c.variable->far_value(c.index));
}

}  // namespace

void choose_condition(const ChooseCondition& in) {
  in.settings.outer_condition = [speed = in.param.speed](const BoundaryCells& cells) {
    sommerfeld(cells, speed);
  };
}

}  // namespace nopal::boundary
