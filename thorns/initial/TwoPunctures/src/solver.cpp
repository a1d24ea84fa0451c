#include "solver.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "constraint.hpp"
#include "core/base/errors.hpp"
#include "core/math/gmres.hpp"

namespace nopal::two_punctures {
namespace {

/// GMRES reduces each linear residual by this factor only. A Newton step is cheap to set up, so many rough
/// steps cost less than a few exact ones.
constexpr double linear_reduction = 1e-3;
constexpr std::size_t linear_iterations = 60;

void check_input(const Binary& binary, const SolverOptions& options) {
  Problems problems;
  const auto require = [&](bool holds, const std::string& message) {
    if (!holds) problems.add("TwoPunctures", message);
  };
  const auto finite = [](double value) { return std::isfinite(value); };

  require(finite(binary.b) && binary.b > 0,
          fmt::format("b is {}, but must be positive and finite", binary.b));
  for (const auto& [name, hole] : {std::pair{"plus", binary.plus}, {"minus", binary.minus}}) {
    require(finite(hole.bare_mass) && hole.bare_mass >= 0,
            fmt::format("the bare mass of black hole {} is {}, but must be finite and not negative", name,
                        hole.bare_mass));
    require(std::ranges::all_of(hole.momentum, finite) && std::ranges::all_of(hole.spin, finite),
            fmt::format("the momentum and spin of black hole {} must be finite", name));
    // Without the pole in psi to damp it, the source is singular and u is not regular.
    constexpr std::array<double, 3> zero{};
    require(hole.bare_mass != 0 || (hole.momentum == zero && hole.spin == zero),
            fmt::format("black hole {} has no bare mass, so it can have neither momentum nor spin", name));
  }
  for (const auto& [name, points] : {std::pair{"points_a", options.points_a},
                                     {"points_b", options.points_b},
                                     {"points_phi", options.points_phi}}) {
    require(points >= min_points && points <= max_points,
            fmt::format("{} is {}, but must be from {} to {}", name, points, min_points, max_points));
  }
  require(finite(options.newton_tolerance) && options.newton_tolerance > 0,
          fmt::format("newton_tolerance is {}, but must be positive and finite", options.newton_tolerance));
  require(options.newton_iterations >= 0,
          fmt::format("newton_iterations is {}, but must not be negative", options.newton_iterations));
  require(options.error_tolerance > 0,
          fmt::format("error_tolerance is {}, but must be positive", options.error_tolerance));
  problems.throw_if_any();
}

/// The largest absolute value, or NaN if any value is NaN.
double largest_magnitude(std::span<const double> values) {
  double largest = 0;
  for (const double value : values) {
    if (std::isnan(value)) return value;
    largest = std::max(largest, std::abs(value));
  }
  return largest;
}

}  // namespace

void check_resolution(const Solution& solution, double tolerance) {
  if (solution.error_estimate() <= tolerance) return;
  const Shape& shape = solution.coefficients().shape;
  throw RunError(fmt::format(
      "TwoPunctures did not converge: {} x {} x {} points leave an error of about {:.2g} in the conformal "
      "factor, above the limit of {:.2g}; use more points (npoints_A, npoints_B, npoints_phi), or set "
      "error_goal",
      shape.a, shape.b, shape.phi, solution.error_estimate(), tolerance));
}

Solution::Solution(const Binary& binary, Coefficients coefficients, double residual)
    : binary_(binary),
      coefficients_(std::move(coefficients)),
      residual_(residual),
      evaluator_(coefficients_, binary.b) {}

// At infinity psi tends to 1 + M / 2r and 1 - A to b / r, so M = m₊ + m₋ + 2 b U(A = 1). U is evaluated in
// the plane B = 0, where its truncation error is far smaller than on the axis.
double Solution::adm_mass() const {
  return binary_.plus.bare_mass + binary_.minus.bare_mass +
         2 * binary_.b * mean_over_phi(coefficients_, /*A=*/1, /*B=*/0);
}

// M₊ = m₊ (1 + u₊ + m₋ / 4b), where u₊ is u at that puncture (Brandt and Brügmann, arXiv:gr-qc/9703066).
double Solution::puncture_mass(int hole) const {
  if (hole != 0 && hole != 1)
    throw std::out_of_range(fmt::format("TwoPunctures: there is no black hole {}", hole));
  const Hole& own = hole == 0 ? binary_.plus : binary_.minus;
  const Hole& other = hole == 0 ? binary_.minus : binary_.plus;
  const double u = mean_over_phi(coefficients_, /*A=*/0, /*B=*/hole == 0 ? 1 : -1);
  return own.bare_mass * (1 + u + other.bare_mass / (4 * binary_.b));
}

// The source is convex and falling in u. By the maximum principle, Newton's method then rises to the
// solution from any start with u >= 0, and needs no line search.
Solution solve(const Binary& binary, const SolverOptions& options, const Solution* guess) {
  check_input(binary, options);
  const Shape shape{.a = static_cast<std::size_t>(options.points_a),
                    .b = static_cast<std::size_t>(options.points_b),
                    .phi = static_cast<std::size_t>(options.points_phi)};
  Constraint constraint(binary, shape);
  const auto jacobian = [&](std::span<const double> dU) {
    return constraint.precondition(constraint.jacobian(dU));
  };

  auto U = guess != nullptr ? to_nodes(guess->coefficients(), shape) : std::vector<double>(shape.size());
  for (int step = 0;; ++step) {
    // The residual is measured after preconditioning. Otherwise rounding errors near the axis, where the
    // operator is huge, would dominate it.
    const auto defect = constraint.precondition(constraint.linearise(U));
    const double residual = largest_magnitude(defect);
    if (residual <= options.newton_tolerance) {
      Solution solution(binary, from_nodes(shape, U), residual);
      check_resolution(solution, options.error_tolerance);
      return solution;
    }
    if (!std::isfinite(residual)) {
      throw RunError(
          "TwoPunctures did not converge: the equation overflows for these masses, momenta and spins");
    }
    if (step == options.newton_iterations) {
      throw RunError(
          fmt::format("TwoPunctures did not converge: after Newton_maxit = {} the residual is {:.2g}, above "
                      "Newton_tol = {:.2g}{}",
                      step, residual, options.newton_tolerance,
                      residual < 1e-12 ? "; rounding allows no tolerance this small" : ""));
    }
    add_multiple(U, -1, gmres(jacobian, defect, linear_reduction, linear_iterations));
  }
}

}  // namespace nopal::two_punctures
