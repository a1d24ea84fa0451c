// The limit that the time step puts on the constraint damping.
#include <fmt/format.h>

#include "CCZ4/interface.hpp"
#include "Spacetime/step_advice.hpp"

namespace nopal::ccz4 {

void check_damping(const CheckDamping& in) {
  // Θ decays at the rate (2 + κ₂) κ₁. RK4 is stable while a decay rate times the step is under 2.785.
  constexpr double rk4_limit = 2.7;
  const double greatest_kappa1 = rk4_limit / ((2 + in.param.kappa2) * in.sim.time_step(0));
  if (in.param.kappa1 <= greatest_kappa1) return;
  const double stable_step = rk4_limit / ((2 + in.param.kappa2) * in.param.kappa1);
  in.sim.reject("CCZ4::kappa1",
                fmt::format("unstable with the coarsest time step; keep it under {:.3g}, or {}",
                            greatest_kappa1, spacetime::shorter_step_advice(in.sim, stable_step)));
}

}  // namespace nopal::ccz4
