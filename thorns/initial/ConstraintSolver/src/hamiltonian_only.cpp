// With γ_ij = ψ⁴ δ_ij, no trace-free curvature and a uniform K, the Hamiltonian constraint is
//
//   Δψ = -2π ψ⁵ (ρ - ρ₀),   where   ρ₀ = K² / 24π - Λ / 8π
//
// is the background density, which the expansion balances. The unknown is u = ψ - 1. The density ρ depends on
// ψ, so the matter thorns recompute it for each multigrid cycle.
#include "multigrid.hpp"
#include "solve.hpp"

namespace nopal::constraint_solver {
namespace {

/// Copies the solution u to the mesh's patches of a level, which may be on other ranks than the solver's.
Views solution_on_mesh(DriverContext& sim, const Multigrid& multigrid, int level) {
  Views u = sim.scratch(level, 0);
  plan_copy(multigrid.layout(level), sim.mesh()[level].layout, {}, 1).execute(multigrid.solution(level), u);
  return u;
}

/// Sets the source of Poisson's equation to -2π ψ⁵ (ρ - ρ₀), for the present ψ.
void set_source(const SolveConstraint& in, const Multigrid& multigrid, double rho_background) {
  const TileProgram program(in.sim.schedule(), in.sim.settings(), {}, {&in.rho});
  for (int level = 0; level < in.sim.mesh().size(); ++level) {
    const Views& patches = in.sim.with_ghosts(level);
    const Views u = solution_on_mesh(in.sim, multigrid, level), f = in.sim.scratch(level, 1);
    const Sweep sweep{patches, level, 0, cut_into_tiles(whole_patches(patches))};
    for_each_tile(program, sweep, [&](std::size_t number, const Tile& tile) {
      const PatchRegion& region = sweep.tiles[number];
      for_each_value(tile, region.box, program.slot_of(in.rho), [&](const Cell& cell, double rho) {
        const double psi = 1 + *u[region.patch].at(cell);
        *f[region.patch].at(cell) = -2 * pi * psi * square(square(psi)) * (rho - rho_background);
      });
    });
    plan_copy(in.sim.mesh()[level].layout, multigrid.layout(level), {}, 1)
        .execute(f, multigrid.source(level));
  }
}

/// Sets χ from the multigrid's solution, and returns the largest relative change of ψ. The result is infinite
/// if ψ is not positive or has diverged.
double set_conformal_factor(const SolveConstraint& in, const Multigrid& multigrid) {
  double largest = 0;
  for (int level = 0; level < in.sim.mesh().size(); ++level) {
    const Views& patches = in.sim.mesh()[level].patches;
    const Views u = solution_on_mesh(in.sim, multigrid, level);
    for (std::size_t p = 0; p < patches.size(); ++p) {
      for_each_cell(patches[p].box, [&](const Cell& cell) {
        const double psi = 1 + *u[p].at(cell), chi = 1 / square(square(psi));
        const double before = std::exchange(*patches[p].at(cell, in.chi.first), chi);
        largest = psi > 0 && psi < diverged_psi ? std::max(largest, std::abs(chi / before - 1) / 4)
                                                : std::numeric_limits<double>::infinity();
      });
    }
  }
  return comm::max(largest);
}

}  // namespace

Solution solve_hamiltonian(const SolveConstraint& in) {
  DriverContext& sim = in.sim;
  Multigrid multigrid(SolverGrid::on_domain(sim.mesh()), Operator::laplacian);
  set_conformal_factor(in, multigrid);
  sim.accept_changes();

  Solution solution{first_background_density(in)};
  for (double change = 1; goes_on(in, solution.cycles, change); ++solution.cycles) {
    set_source(in, multigrid, solution.rho_background);
    const double excess = multigrid.cycle()[0];
    change = set_conformal_factor(in, multigrid);
    sim.accept_changes();
    solution.rho_background -= excess / (2 * pi);
  }
  return solution;
}

}  // namespace nopal::constraint_solver
