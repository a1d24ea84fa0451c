#include <fmt/core.h>

#include "Gauge/interface.hpp"
#include "scheduler/simulation.hpp"

namespace nopal::gauge {
namespace {

Real power(const Real& x, double exponent) {
  if (exponent == 1) return x;
  if (exponent == 2) return x * x;
  return each_lane([=](double base) { return std::pow(base, exponent); }, x);
}

}  // namespace

void declare_speed(const DeclareSpeed& in) {
  const double squared = std::max(in.param.lapse_coefficient, 4.0 / 3 * in.param.shift_coefficient);
  in.settings.fastest_speed = std::max(in.settings.fastest_speed, std::sqrt(squared));
}

void check_damping(const CheckDamping& in) {
  const double dt = in.sim.clock().time_step(0);
  if (in.param.eta * dt > 2)
    in.sim.reject("Gauge::eta", fmt::format("unstable with the coarsest time step, {:g}; keep it under {:g}, "
                                            "or raise Grid::shared_step_levels",
                                            dt, 2 / dt));
}

void evolve(const Evolve& cell) {
  const Parameters& p = cell.param;
  const auto& rhs = cell.rhs;
  rhs.alp -= p.lapse_coefficient * power(cell.alp, p.lapse_power) * (cell.trK - 2 * cell.Theta);
  rhs.beta += p.shift_coefficient * cell.B;
  // rhs.Gamma holds neither advection nor dissipation here.
  rhs.B += rhs.Gamma + (1 - p.shift_advection) * cell.advection.Gamma - p.eta * cell.B;
}

}  // namespace nopal::gauge
