// Chooses the equations to solve, and sets what follows from their solution.
#include <fmt/format.h>

#include "solve.hpp"
#include "solver_grid.hpp"

namespace nopal::constraint_solver {
namespace {

/// Densities below this fraction of the largest energy density count as rounding errors.
constexpr double negligible_density = 1e-9;

double largest_size(const Reduction& values) { return std::max(values.maximum, -values.minimum); }

/// The density far from the sources, taken as the one of smallest magnitude at the domain's corners.
double far_density(const SolveConstraint& in) {
  const Box whole = in.sim.domain().box_with_images(0);
  std::vector<Point> corners;
  for_each_cell({{}, {2, 2, 2}}, [&](const Cell& side) {
    corners.push_back(
        in.sim.domain().centre(0, vec([&](int d) { return side[d] == 0 ? whole.lo[d] : whole.hi[d] - 1; })));
  });
  return std::ranges::min(sample(in.sim, components_of({&in.rho}), corners), {},
                          [](double rho) { return std::abs(rho); });
}

/// The default boundary condition and the default floor of χ suit isolated sources, but not an expanding
/// universe.
void warn_of_expansion(const SolveConstraint& in, double K) {
  // This is the growth of -ln χ over the whole run, if K keeps its initial value. Matter lowers |K|.
  const double growth = -2 * K * in.sim.clock().time(in.sim.last_tick()) / 3;
  constexpr double noticeable_growth = 1e-3;
  if (std::abs(growth) > noticeable_growth && in.sim.domain().is_outer(0, 1) &&
      !in.sim.settings().outer_values)
    in.sim.warn(
        "the whole domain expands or contracts, and its faces do not follow; make Grid::boundary periodic or "
        "extrapolating");
  if (growth > -std::log(in.min_chi))
    in.sim.warn(fmt::format(
        "chi may reach its floor: at the initial rate of expansion it would fall to about 1e{:.0f}, though "
        "matter usually slows the expansion; lower Spacetime::min_chi to that, or watch the minimum of chi",
        std::floor(-growth / std::log(10.0))));
}

}  // namespace

void no_solution(const std::string& why) {
  throw InputError("ConstraintSolver: the constraints have no solution that can be found for these data: " +
                   why);
}

double first_background_density(const SolveConstraint& in) {
  return in.sim.domain().is_outer(0, 1) ? far_density(in)
                                        : reduce(in.sim, components_of({&in.rho}))[0].average;
}

bool goes_on(const SolveConstraint& in, int cycles, double change) {
  if (!std::isfinite(change))
    no_solution("the conformal factor grows without bound; lower the amplitude, or the size of the domain");
  if (change <= in.param.tolerance) return false;
  if (cycles == in.param.max_cycles)
    no_solution(fmt::format("after max_cycles = {} the solution still changes by {:.1e}", cycles, change));
  return true;
}

void check_domain(const CheckDomain& in) {
  const Domain& domain = in.sim.domain();
  const auto periodic =
      std::ranges::count_if(domain.faces, [](const auto& sides) { return sides[0] == Face::periodic; });
  if (periodic != 0 && periodic != 3)
    in.sim.reject("Grid::boundary", "ConstraintSolver needs all directions periodic, or none");
  if (periodic == 0 && domain.distance_to_boundary({}) <= 2 * domain.dx)
    in.sim.reject(
        "Grid::xyz_min",
        "the conformal factor is taken to fall off from the origin, so that must be well inside the domain");
  constexpr Index max_fast_coarsest_cells = 32;
  const bool extends =
      (in.param.punctures || in.param.constraints == "both") && SolverGrid::can_extend(in.sim.config());
  if (!extends &&
      std::ranges::max(domain.cells) >> SolverGrid::depth_below(in.sim.config()) > max_fast_coarsest_cells)
    in.sim.warn(
        "level 0 cannot be halved often, so ConstraintSolver will be slow; give it a power of two times a "
        "few cells");
}

void solve_constraint(const SolveConstraint& in) {
  DriverContext& sim = in.sim;
  const auto matter = reduce(sim, components_of({&in.rho, &in.S}));
  const double negligible = negligible_density * largest_size(matter[0]);
  const bool has_momentum = std::any_of(matter.begin() + 1, matter.end(),
                                        [&](const Reduction& S) { return largest_size(S) > negligible; });
  const bool both = has_momentum || in.param.punctures || in.param.constraints == "both";
  const Solution solution = both ? solve_both(in) : solve_hamiltonian(in);

  const double K_squared = 24 * pi * solution.rho_background + 3 * in.Lambda;
  if (K_squared < -negligible)
    no_solution("the mean energy density with Lambda is negative, so trK would be imaginary");
  const double K = (in.param.expanding ? -1 : 1) * std::sqrt(std::max(0.0, K_squared));
  const bool precollapsed = in.param.initial_lapse == "precollapsed",
             unit_lapse = in.param.initial_lapse == "one";
  for (int level = 0; level < sim.mesh().size(); ++level) {
    const Views& patches = sim.mesh()[level].patches;
    for_each_owned(patches, [&](std::size_t p, const Cell& cell) {
      const auto field = [&](const Variable& variable) { return patches[p].at(cell, variable.first); };
      *field(in.trK) = K;
      if (precollapsed) *field(in.alp) = std::max(std::sqrt(*field(in.chi)), in.min_lapse);
      if (unit_lapse) *field(in.alp) = 1;
    });
  }
  sim.accept_changes();
  warn_of_expansion(in, K);
  // Adding zero drops the sign of -0.
  in.work.summary =
      fmt::format("The {} solved in {} cycle{}, with trK = {:.8f}",
                  both ? "Hamiltonian and momentum constraints were" : "Hamiltonian constraint was",
                  solution.cycles, solution.cycles == 1 ? "" : "s", K + 0.0);
  if (solution.net_momentum > 0)
    in.work.summary +=
        fmt::format("; a net momentum of {:.1e} of all the momentum was left out", solution.net_momentum);
}

void summarise(const Summarise& in) {
  if (!in.work.summary.empty()) in.sim.report(in.work.summary);
}

}  // namespace nopal::constraint_solver
