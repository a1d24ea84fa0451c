// Shibata and Nakamura (1995), Baumgarte and Shapiro (1999), with χ for the conformal factor (Campanelli et
// al. 2006). The scheduler adds the advection.
#include "BSSN/interface.hpp"
#include "Spacetime/evolution_terms.hpp"

namespace nopal::bssn {

using namespace spacetime;

void declare_formulation(const DeclareFormulation& in) { in.without_z4 = 1; }

void clear_theta(const ClearTheta& cell) { cell.Theta = 0; }

void evolve(const Evolve& cell) {
  const auto& d = cell.d;
  const auto& rhs = cell.rhs;
  const Real &chi = cell.chi, &alp = cell.alp, &K = cell.trK;

  const Connection c(cell);
  const Sym<Real> chi_R = chi_ricci_with(cell, c, cell.Gamma, d.Gamma);
  const Sym<Real> chi_DDalp = chi_lapse_hessian(cell, c);
  const Raised A(cell.At, c.gu);

  rhs.chi += 2.0 / 3 * chi * (alp * K - trace(d.beta));

  rhs.gt += lie_terms(cell.gt, d.beta, -2.0 / 3) - 2 * alp * cell.At;

  rhs.trK += alp * (contract(c.gu, A.squared) + K * K / 3 - cell.Lambda) - contract(c.gu, chi_DDalp);

  rhs.At += lie_terms(cell.At, d.beta, -2.0 / 3) + trace_free(alp * chi_R - chi_DDalp, cell.gt, c.gu) +
            alp * K * cell.At - 2 * alp * A.squared;

  rhs.Gamma += connection_rate(cell, c, A, c.contracted);

  if (cell.rho != nullptr) rhs.trK += 4 * pi * alp * *cell.rho;
  add_flux_and_stress(cell, c);
}

}  // namespace nopal::bssn
