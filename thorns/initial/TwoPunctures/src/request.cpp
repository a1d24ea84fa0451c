#include "request.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <optional>

#include "core/base/errors.hpp"

namespace nopal::two_punctures {
namespace {

using Pair = std::array<double, 2>;

Pair masses_of(const Binary& binary) { return {binary.plus.bare_mass, binary.minus.bare_mass}; }

/// A first guess for the bare mass, from a rough fit for a single black hole at rest. The bare mass falls to
/// zero as the spin approaches the limit of Bowen-York data.
double rough_bare_mass(const Hole& target) {
  if (target.bare_mass == 0) return 0;
  const double spin = length(target.spin) / (target.bare_mass * target.bare_mass);
  constexpr double max_spin_squared = 0.87, min_mass_ratio_squared = 0.02;
  return target.bare_mass * std::sqrt(std::max(min_mass_ratio_squared, 1 - spin * spin / max_spin_squared));
}

[[noreturn]] void refuse_target(const Request& request, const Solution& solution, int hole) {
  throw InputError(fmt::format(
      "TwoPunctures: the target mass {:g} of black hole {} is unreachable: as its bare mass goes to zero, "
      "its mass stays near {:.4g}; lower its spin or momentum, or raise the target",
      masses_of(request.binary)[hole], hole == 0 ? "plus" : "minus", solution.puncture_mass(hole)));
}

/// Finds the bare masses m that give the target puncture masses, by Broyden's method. The unknowns are ln m,
/// which keeps the masses positive, and the residuals are F = ln(puncture mass / target). After a step s, the
/// estimate J of the Jacobian becomes J + (ΔF - J s) sᵀ / (s · s).
Solution reach_targets(const Request& request, const SolverOptions& options, const Solution* guess) {
  constexpr int max_steps = 60;
  // A target is unreachable if it is still exceeded with a bare mass below this fraction of it.
  constexpr double min_bare_fraction = 0.005;
  const Pair target = masses_of(request.binary);
  Pair bare = guess != nullptr
                  ? masses_of(guess->binary())
                  : Pair{rough_bare_mass(request.binary.plus), rough_bare_mass(request.binary.minus)};
  std::array<Pair, 2> jacobian{{{1, 0}, {0, 1}}};
  Pair step{}, last_residual{};
  std::optional<Solution> solution;
  for (int n = 0; n < max_steps; ++n) {
    Binary binary = request.binary;
    binary.plus.bare_mass = bare[0];
    binary.minus.bare_mass = bare[1];
    solution = solve(binary, options, solution ? &*solution : guess);

    Pair residual{};
    bool reached = true;
    for (int hole = 0; hole < 2; ++hole) {
      if (target[hole] == 0) continue;
      residual[hole] = std::log(solution->puncture_mass(hole) / target[hole]);
      reached = reached && std::abs(solution->puncture_mass(hole) - target[hole]) <= request.mass_tolerance;
      if (residual[hole] > 0 && bare[hole] < min_bare_fraction * target[hole])
        refuse_target(request, *solution, hole);
    }
    if (reached) return *solution;

    const double squared = step[0] * step[0] + step[1] * step[1];
    for (int i = 0; i < 2 && squared > 0; ++i) {
      const double mismatch =
          residual[i] - last_residual[i] - jacobian[i][0] * step[0] - jacobian[i][1] * step[1];
      for (int j = 0; j < 2; ++j) jacobian[i][j] += mismatch * step[j] / squared;
    }
    const double det = jacobian[0][0] * jacobian[1][1] - jacobian[0][1] * jacobian[1][0];
    for (int i = 0; i < 2; ++i) {
      // A puncture mass rises with its own bare mass. If the estimated Jacobian says otherwise, the bare mass
      // is simply scaled by target / puncture mass.
      const double newton =
          (jacobian[i][1 - i] * residual[1 - i] - jacobian[1 - i][1 - i] * residual[i]) / det;
      step[i] = std::clamp(det > 0 && jacobian[i][i] > 0 ? newton : -residual[i], -1.0, 1.0);
      bare[i] *= std::exp(step[i]);
    }
    last_residual = residual;
  }
  throw RunError(fmt::format(
      "TwoPunctures did not converge: after {} steps the puncture masses are {:.10g} and {:.10g}, not within "
      "adm_tol = {:g} of "
      "their targets; use more points, or raise adm_tol",
      max_steps, solution->puncture_mass(0), solution->puncture_mass(1), request.mass_tolerance));
}

}  // namespace

Solution solve_request(const Request& request, const Solution* guess) {
  SolverOptions options = request.options;
  // The masses can be no more precise than the solution, so Newton's tolerance must be below theirs.
  if (request.masses_are_targets)
    options.newton_tolerance =
        std::min(options.newton_tolerance, std::max(request.mass_tolerance / 10, 1e-12));
  // Only the final solution must be resolved, and it is checked below.
  options.error_tolerance = std::numeric_limits<double>::infinity();
  std::optional<Solution> solution;
  // Until the error goal is met, each pass adds a third to the points in A and B and two points in phi, and
  // starts from the last solution.
  for (;;) {
    const Solution* start = solution ? &*solution : guess;
    solution = request.masses_are_targets ? reach_targets(request, options, start)
                                          : solve(request.binary, options, start);
    if (request.error_goal == 0 || solution->error_estimate() <= request.error_goal) break;
    if (std::min(options.points_a, options.points_b) == max_points)
      throw RunError(
          fmt::format("TwoPunctures did not converge: the greatest number of points leaves an error of "
                      "{:.2g}; raise error_goal",
                      solution->error_estimate()));
    for (int* points : {&options.points_a, &options.points_b})
      *points = std::min(max_points, *points + *points / 3);
    options.points_phi = std::min(max_points, options.points_phi + 2);
  }
  check_resolution(*solution, request.options.error_tolerance);
  return *solution;
}

}  // namespace nopal::two_punctures
