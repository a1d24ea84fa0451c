#include "Constraints/interface.hpp"
#include "Spacetime/geometry.hpp"
#include "scheduler/reductions.hpp"
#include "scheduler/regrid.hpp"
#include "scheduler/series.hpp"

namespace nopal::constraints {

using namespace spacetime;

void hamiltonian_constraint(const HamiltonianConstraint& cell) {
  const Connection c(cell);
  const std::array<Real, 5> terms{contract(c.gu, chi_ricci(cell, c)), 2.0 / 3 * square(cell.trK),
                                  -contract(c.gu, Raised(cell.At, c.gu).squared), -2 * cell.Lambda,
                                  cell.rho != nullptr ? -16 * pi * *cell.rho : 0};
  for (const Real& term : terms) {
    cell.hamiltonian += term;
    cell.hamiltonian_abs += abs(term);
  }
}

void momentum_constraint(const MomentumConstraint& cell) {
  const auto& d = cell.d;
  const Connection c(cell);
  const Raised A(cell.At, c.gu);
  const Vec<Real> drift = c.contracted + 1.5 / cell.chi * dot(c.gu, d.chi);
  cell.momentum =
      vec([&](int i) {
        return sum([&](int k) { return dot(vec([&](int l) { return c.gu(k, l); }), d.At(k, i)); }) -
               0.5 * contract_with(A.upper, [&](int k, int l) { return d.gt(k, l)[i]; }) - 2.0 / 3 * d.trK[i];
      }) -
      dot(cell.At, drift);
  if (cell.S != nullptr) cell.momentum += -8 * pi * *cell.S;
}

void tag_hamiltonian(const TagHamiltonian& in) {
  in.tags.add_where_above("dx * sqrt(" + in.hamiltonian_abs.full_name() + ")",
                          in.tags.limit(1, in.param.tag_threshold));
}

void write_norms(const WriteNorms& in) {
  const auto norms = reduce(in.sim, components_of({&in.hamiltonian, &in.momentum}));
  append_reduction(in.sim, "hamiltonian", "norm2", norms[0].norm2);
  append_reduction(in.sim, "momentum", "norm2", length(vec([&](int i) { return norms[1 + i].norm2; })));
}

}  // namespace nopal::constraints
