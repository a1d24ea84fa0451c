// The limits that the gauge puts on the time step.
#include <fmt/format.h>

#include "shift_damping.hpp"

namespace nopal::gauge {
namespace {

void check_lapse_damping(const CheckDamping& in) {
  const double rate = in.param.lapse_damping_rate + 1 / in.param.lapse_damping_time, dt = in.sim.time_step(0);
  if (in.param.damp_lapse_waves && rate * dt > max_eta_dt)
    in.sim.reject("Gauge::lapse_damping_rate",
                  fmt::format("unstable with the time step of level 0, {:g}; keep lapse_damping_rate + 1 / "
                              "lapse_damping_time under {:g}, or raise Grid::shared_step_levels",
                              dt, max_eta_dt / dt));
}

}  // namespace

void declare_speed(const DeclareSpeed& in) {
  // On flat space, waves of the lapse travel at √a₂, and longitudinal waves of the shift at √(4 b₂ / 3).
  const double squared = std::max(in.param.lapse_coefficient, 4.0 / 3 * in.param.shift_coefficient);
  in.sim.declare_speed(std::sqrt(squared));
}

void check_damping(const CheckDamping& in) {
  check_lapse_damping(in);
  const MeshConfig& mesh = in.sim.config();
  in.work = {in.sim.courant_factor(), in.sim.time_step(0)};
  for (int level = 0; level < mesh.levels; ++level) {
    // With the finest level at the origin, the cells that no finer level covers are at least this far out.
    const double radius =
        std::max(0.0, static_cast<double>(mesh.buffer_cells) *
                          (mesh.domain.spacing(level) - mesh.domain.spacing(mesh.levels - 2)));
    const double dt = in.sim.time_step(level), excess = eta_at(in.param, square(radius)) * dt / max_eta_dt;
    if (excess > 1)
      return in.sim.reject(
          "Gauge::eta",
          fmt::format("unstable with the time step of level {}, {:g}; keep it under {:g}, raise "
                      "Grid::shared_step_levels, or let it fall off with a small Gauge::eta_radius",
                      level, dt, in.param.eta / excess));
  }
}

}  // namespace nopal::gauge
