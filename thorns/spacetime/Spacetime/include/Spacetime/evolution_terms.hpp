// The terms that the right-hand sides of the conformal formulations share.
#pragma once

#include "Spacetime/geometry.hpp"

namespace nopal::spacetime {

/// The rate of Γ^i in vacuum, with the momentum constraint added and without Z4 terms or advection. The
/// shift drags the vector `dragged`.
template <class Cell>
Vec<Real> connection_rate(const Cell& cell, const Connection& c, const Raised& A, const Vec<Real>& dragged) {
  const auto& d = cell.d;
  const auto& dd = cell.dd;
  const Real& alp = cell.alp;
  const Vec<Real> d_div_beta = vec([&](int k) { return sum([&](int l) { return dd.beta[l](l, k); }); });
  return 2.0 / 3 * trace(d.beta) * dragged + dot(c.gu, 1.0 / 3 * d_div_beta - 4.0 / 3 * alp * d.trK) -
         dot(A.upper, 2 * d.alp + 3 * alp / cell.chi * d.chi) + vec([&](int i) {
           return 2 * alp * contract(c.upper[i], A.upper) - dot(dragged, d.beta[i]) +
                  contract(c.gu, dd.beta[i]);
         });
}

/// Adds the momentum density and the stress, if there is matter. The energy density's terms differ.
template <class Cell>
void add_flux_and_stress(const Cell& cell, const Connection& c) {
  if (cell.S != nullptr) cell.rhs.Gamma += -16 * pi * cell.alp * dot(c.gu, *cell.S);
  if (cell.stress == nullptr) return;
  cell.rhs.trK += 4 * pi * cell.alp * cell.chi * contract(c.gu, *cell.stress);
  cell.rhs.At += -8 * pi * cell.alp * cell.chi * trace_free(*cell.stress, cell.gt, c.gu);
}

}  // namespace nopal::spacetime
