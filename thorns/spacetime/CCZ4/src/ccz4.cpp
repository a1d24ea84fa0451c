// The equations of Alic et al. (2012) in the form of Radia et al. (2022). The scheduler adds the advection.
#include "CCZ4/interface.hpp"
#include "Spacetime/evolution_terms.hpp"

namespace nopal::ccz4 {

using namespace spacetime;

void evolve(const Evolve& cell) {
  const Parameters& p = cell.param;
  const auto& d = cell.d;
  const auto& rhs = cell.rhs;
  const Real &chi = cell.chi, &alp = cell.alp, &K = cell.trK, &Theta = cell.Theta;

  const Connection c(cell);
  const Sym<Real> chi_R = chi_ricci_z4(cell, c, cell.Gamma, d.Gamma);
  const Sym<Real> chi_DDalp = chi_lapse_hessian(cell, c);
  const Raised A(cell.At, c.gu);
  const Real R = contract(c.gu, chi_R);

  const Vec<Real> z = 0.5 * (cell.Gamma - c.contracted);  // Θ^i / χ
  Real damping = p.covariant_damping ? Real(p.kappa1) : p.kappa1 * alp;
  if (p.kappa1_radius > 0) damping = damping / (1 + dot(cell.x, cell.x) / square(p.kappa1_radius));

  rhs.chi += 2.0 / 3 * chi * (alp * K - trace(d.beta));

  rhs.gt += lie_terms(cell.gt, d.beta, -2.0 / 3) - 2 * alp * cell.At;

  rhs.trK += alp * (R + K * (K - 2 * Theta) - 3 * cell.Lambda) - 3 * (1 + p.kappa2) * damping * Theta -
             contract(c.gu, chi_DDalp);

  rhs.At += lie_terms(cell.At, d.beta, -2.0 / 3) + trace_free(alp * chi_R - chi_DDalp, cell.gt, c.gu) +
            alp * (K - 2 * Theta) * cell.At - 2 * alp * A.squared;

  rhs.Theta +=
      0.5 * alp * (R - contract(c.gu, A.squared) + 2.0 / 3 * K * K - 2 * Theta * K - 2 * cell.Lambda) -
      (2 + p.kappa2) * damping * Theta - chi * dot(z, d.alp);

  rhs.Gamma += connection_rate(cell, c, A, c.contracted + 2 * p.kappa3 * z) -
               (4.0 / 3 * alp * K + 2 * damping) * z + dot(c.gu, 2 * alp * d.Theta - 2 * Theta * d.alp);

  if (cell.rho != nullptr) {
    rhs.trK -= 12 * pi * alp * *cell.rho;
    rhs.Theta -= 8 * pi * alp * *cell.rho;
  }
  add_flux_and_stress(cell, c);
}

}  // namespace nopal::ccz4
