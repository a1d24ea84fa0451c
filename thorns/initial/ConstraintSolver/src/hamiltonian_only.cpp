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

class HamiltonianIteration {
 public:
  explicit HamiltonianIteration(const SolveConstraint& in);
  Solution solve();

 private:
  /// The copies between one level of the mesh and the solver's, whose boxes may be on other ranks.
  struct Copies {
    CopyPlan solution, source;
  };

  Views solution_on_mesh(int level);
  void set_source(double rho_background);
  double set_conformal_factor();

  const SolveConstraint& in_;
  Multigrid u_;
  TileProgram matter_;
  std::vector<Copies> copies_;
};

HamiltonianIteration::HamiltonianIteration(const SolveConstraint& in)
    : in_(in),
      u_(SolverGrid::on_domain(in.sim.mesh()), Operator::laplacian),
      matter_(in.sim.schedule(), in.sim.settings(), {}, {&in.rho}) {
  for (int level = 0; level < in.sim.mesh().size(); ++level) {
    const Layout &own = u_.layout(level), &mesh = in.sim.mesh()[level].layout;
    copies_.push_back({plan_copy(own, mesh, {}, 1), plan_copy(mesh, own, {}, 1)});
  }
}

Views HamiltonianIteration::solution_on_mesh(int level) {
  Views u = in_.sim.scratch(level, 0);
  copies_[level].solution.execute(u_.solution(level), u);
  return u;
}

/// Sets the source of Poisson's equation to -2π ψ⁵ (ρ - ρ₀), for the present ψ.
void HamiltonianIteration::set_source(double rho_background) {
  for (int level = 0; level < in_.sim.mesh().size(); ++level) {
    const Views& patches = in_.sim.with_ghosts(level);
    const Views u = solution_on_mesh(level), f = in_.sim.scratch(level, 1);
    const Sweep sweep{patches, level, 0, cut_into_tiles(whole_patches(patches))};
    for_each_tile(matter_, sweep, [&](std::size_t number, const Tile& tile) {
      const PatchRegion& region = sweep.tiles[number];
      for_each_value(tile, region.box, matter_.slot_of(in_.rho), [&](const Cell& cell, double rho) {
        const double psi = 1 + *u[region.patch].at(cell);
        *f[region.patch].at(cell) = -2 * pi * psi * square(square(psi)) * (rho - rho_background);
      });
    });
    copies_[level].source.execute(f, u_.source(level));
  }
}

/// Sets χ from the multigrid's solution, and returns the largest relative change of ψ. The result is infinite
/// if ψ is not positive or has diverged.
double HamiltonianIteration::set_conformal_factor() {
  double largest = 0;
  for (int level = 0; level < in_.sim.mesh().size(); ++level) {
    const Views& patches = in_.sim.mesh()[level].patches;
    const Views u = solution_on_mesh(level);
    for (std::size_t p = 0; p < patches.size(); ++p) {
      for_each_cell(patches[p].box, [&](const Cell& cell) {
        const double psi = 1 + *u[p].at(cell), chi = 1 / square(square(psi));
        const double before = std::exchange(*patches[p].at(cell, in_.chi.first), chi);
        largest = psi > 0 && psi < diverged_psi ? std::max(largest, std::abs(chi / before - 1) / 4)
                                                : std::numeric_limits<double>::infinity();
      });
    }
  }
  return comm::max(largest);
}

Solution HamiltonianIteration::solve() {
  set_conformal_factor();
  in_.sim.accept_changes();

  Solution solution{first_background_density(in_)};
  for (double change = 1; goes_on(in_, solution.cycles, change); ++solution.cycles) {
    set_source(solution.rho_background);
    const double excess = u_.cycle()[0];
    change = set_conformal_factor();
    in_.sim.accept_changes();
    solution.rho_background -= excess / (2 * pi);
  }
  return solution;
}

}  // namespace

Solution solve_hamiltonian(const SolveConstraint& in) { return HamiltonianIteration(in).solve(); }

}  // namespace nopal::constraint_solver
