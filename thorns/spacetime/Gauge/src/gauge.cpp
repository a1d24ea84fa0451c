// The moving-puncture gauge. Equation numbers are those of arXiv:2112.10567, unless another paper is named.
// The scheduler adds each variable's own advection, times a₁ or b₁.
#include "Gauge/interface.hpp"
#include "Spacetime/rate_near_holes.hpp"
#include "shift_damping.hpp"

namespace nopal::gauge {
namespace {

Real power(const Real& x, double exponent) {
  if (exponent == 1) return x;
  if (exponent == 2) return x * x;
  return each_lane([=](double base) { return std::pow(base, exponent); }, x);
}

/// η at a cell, capped at what the level's time step can follow. With the finest level at the origin or on
/// the black holes, the cap acts only on cells that a finer level covers and overwrites.
template <class Cell>
Real damping(const Cell& cell) {
  const Parameters& p = cell.param;
  if (p.eta_radius == 0 && p.eta_at_holes == 0) return p.eta;
  Real eta = eta_at(p, dot(cell.x, cell.x));
  if (p.eta_at_holes > 0)
    eta = spacetime::rate_near_holes(eta, cell.x, cell.puncture_position, cell.puncture_mass,
                                     [&](double mass) { return p.eta_at_holes / mass; });
  const double dt = std::min(cell.work.courant_factor * cell.dx, cell.work.longest_step);
  return min(eta, Real(max_eta_dt / dt));
}

}  // namespace

// Bona-Massó slicing (eq. 28), which is 1+log slicing with the default parameters.
void evolve_lapse(const EvolveLapse& cell) {
  const Parameters& p = cell.param;
  cell.rhs.alp -= p.lapse_coefficient * power(cell.alp, p.lapse_power) * (cell.trK - 2 * cell.Theta);
}

// The slow-start lapse of Etienne, arXiv:2404.01137.
void slow_the_start(const SlowTheStart& cell) {
  const Parameters& p = cell.param;
  const Real W = sqrt(cell.chi);
  cell.rhs.alp -=
      p.slow_start_rate * std::exp(-0.5 * square(cell.time / p.slow_start_time)) * W * (cell.alp - W);
}

// With ᾱ the lapse's running mean, ∂_t ᾱ = (α - ᾱ) / τ, the lapse gains the term -h α (α - ᾱ). The term
// vanishes on a stationary slice, and the factor α keeps the lapse positive.
void damp_the_lapse(const DampTheLapse& cell) {
  const Parameters& p = cell.param;
  const auto& rhs = cell.rhs;
  rhs.alp -= p.lapse_damping_rate * cell.alp * cell.alp_excess;
  rhs.alp_excess += rhs.alp + p.lapse_advection * cell.advection.alp - cell.alp_excess / p.lapse_damping_time;
}

// The Gamma-driver (eqs. 30 and 31).
void evolve_shift(const EvolveShift& cell) {
  const Parameters& p = cell.param;
  const auto& rhs = cell.rhs;
  rhs.beta += p.shift_coefficient * cell.B;
  // Eq. 31 has ∂_t Γ̂^i - b₁ β^k ∂_k Γ̂^i, and rhs.Gamma holds neither advection nor dissipation here.
  rhs.B += rhs.Gamma + (1 - p.shift_advection) * cell.advection.Gamma - damping(cell) * cell.B;
}

// The Gamma-driver integrated once in time: eq. 26 of van Meter et al., arXiv:gr-qc/0605030.
void evolve_integrated_shift(const EvolveIntegratedShift& cell) {
  cell.rhs.beta += cell.param.shift_coefficient * cell.Gamma - damping(cell) * cell.beta;
}

}  // namespace nopal::gauge
