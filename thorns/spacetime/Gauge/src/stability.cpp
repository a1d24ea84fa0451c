// The limits that the gauge puts on the time step.
#include <fmt/format.h>

#include "Spacetime/step_advice.hpp"
#include "shift_damping.hpp"

namespace nopal::gauge {
namespace {

void check_lapse_damping(const CheckDamping& in) {
  const double rate = in.param.lapse_damping_rate + 1 / in.param.lapse_damping_time, dt = in.sim.time_step(0);
  if (in.param.damp_lapse_waves && rate * dt > max_eta_dt)
    in.sim.reject(
        "Gauge::lapse_damping_rate",
        fmt::format("unstable with the time step of level 0, {:g}; keep lapse_damping_rate + 1 / "
                    "lapse_damping_time under {:g}, or {}",
                    dt, max_eta_dt / dt, spacetime::shorter_step_advice(in.sim, max_eta_dt / rate)));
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
  int coarsest_unstable = mesh.levels;
  double worst_excess = 1, greatest_rate = 0;
  for (int level = 0; level < mesh.levels; ++level) {
    // With the finest level at the origin, the cells that no finer level covers are at least this far out.
    const double radius =
        std::max(0.0, static_cast<double>(mesh.buffer_cells) *
                          (mesh.domain.spacing(level) - mesh.domain.spacing(mesh.levels - 2)));
    const double rate = eta_at(in.param, square(radius)),
                 excess = rate * in.sim.time_step(level) / max_eta_dt;
    if (excess <= 1) continue;
    coarsest_unstable = std::min(coarsest_unstable, level);
    worst_excess = std::max(worst_excess, excess);
    greatest_rate = std::max(greatest_rate, rate);
  }
  if (coarsest_unstable == mesh.levels) return;
  in.sim.reject(
      "Gauge::eta",
      fmt::format("unstable with the time step of level {}, {:g}; keep it under {:g}, {}, or let it fall "
                  "off with a small Gauge::eta_radius",
                  coarsest_unstable, in.sim.time_step(coarsest_unstable), in.param.eta / worst_excess,
                  spacetime::shorter_step_advice(in.sim, max_eta_dt / greatest_rate)));
}

}  // namespace nopal::gauge
