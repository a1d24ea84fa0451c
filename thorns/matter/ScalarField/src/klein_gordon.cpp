// T_ab = ∂_a φ ∂_b φ - g_ab ((∂φ)² / 2 + V), with G = 1. The scheduler adds the advection.
#include "ScalarField/interface.hpp"
#include "Spacetime/geometry.hpp"

namespace nopal::scalar_field {

using namespace spacetime;

void evolve(const Evolve& cell) {
  const auto& d = cell.d;
  const Connection c(cell);
  const Vec<Real> pull = cell.chi * d.alp - 0.5 * cell.alp * d.chi;
  cell.rhs.phi += cell.alp * cell.Pi;
  cell.rhs.Pi += cell.alp * (cell.chi * (contract(c.gu, cell.dd.phi) - dot(c.contracted, d.phi)) +
                             cell.trK * cell.Pi - cell.dV) +
                 dot(dot(c.gu, pull), d.phi);
}

void stress_energy(const StressEnergy& cell) {
  const Vec<Real>& d_phi = cell.d.phi;
  const Real kinetic = 0.5 * square(cell.Pi),
             gradient = 0.5 * cell.chi * dot(dot(inverse(cell.gt), d_phi), d_phi);
  cell.rho += kinetic + gradient + cell.V;
  cell.S += -cell.Pi * d_phi;
  cell.stress += sym([&](int i, int j) { return d_phi[i] * d_phi[j]; }) +
                 (kinetic - gradient - cell.V) / cell.chi * cell.gt;
}

// The current -√-g T^a_t (Clough 2021), which is conserved where the spacetime is stationary.
void mass_current(const MassCurrent& cell) {
  const Vec<Real> gradient = cell.chi * dot(inverse(cell.gt), cell.d.phi);
  const Real volume = sqrt(determinant(cell.gt) / (cell.chi * square(cell.chi)));
  const Real carried = dot(cell.beta, cell.d.phi);
  cell.scalar_rho = 0.5 * (square(cell.Pi) + dot(gradient, cell.d.phi)) + cell.V;
  cell.mass_density = volume * (cell.alp * cell.scalar_rho + cell.Pi * carried);
  cell.mass_flux = -volume * (cell.alp * cell.Pi + carried) * (cell.alp * gradient + cell.Pi * cell.beta);
}

}  // namespace nopal::scalar_field
