// Two-puncture initial data: the regular part u of psi = 1 + m1 / (2 r1) + m2 / (2 r2) + u.
#pragma once

#include <span>

#include "binary.hpp"
#include "coefficients.hpp"
#include "evaluator.hpp"

namespace nopal::two_punctures {

/// The fewest points in any direction; the most is `max_points`.
inline constexpr int min_points = 4;

struct SolverOptions {
  int points_a = 30, points_b = 30, points_phi = 16;
  /// The largest acceptable Solution::residual().
  double newton_tolerance = 1e-10;
  int newton_iterations = 50;
  /// The largest acceptable Solution::error_estimate(). Newton's method converges on too few points too.
  double error_tolerance = 1e-2;
};

class Solution {
 public:
  Solution(const Binary& binary, Coefficients coefficients, double residual);

  [[nodiscard]] const Binary& binary() const { return binary_; }
  [[nodiscard]] const Coefficients& coefficients() const { return coefficients_; }

  [[nodiscard]] double adm_mass() const;
  /// The ADM mass of the asymptotic end inside a puncture: 0 is `plus` and 1 is `minus`.
  [[nodiscard]] double puncture_mass(int hole) const;

  /// How well the collocation equations hold: the largest entry of their preconditioned residual, which
  /// is about the change to u that one more Newton step would make.
  [[nodiscard]] double residual() const { return residual_; }
  /// How well the points resolve the data: the largest error in u, judged from the series' last terms.
  [[nodiscard]] double error_estimate() const { return truncation_error(coefficients_); }

  /// Sets u at the points (x, y, z), which may lie anywhere. It is thread-safe and allocates nothing,
  /// and a point's result does not depend on the other points of the call.
  void evaluate(std::span<const double> x, std::span<const double> y, std::span<const double> z,
                std::span<double> u) const {
    evaluator_.evaluate(x, y, z, u);
  }

 private:
  Binary binary_;
  Coefficients coefficients_;
  double residual_;
  Evaluator evaluator_;
};

/// Throws a RunError if the error estimate exceeds the tolerance.
void check_resolution(const Solution& solution, double tolerance);

/// Solves the Hamiltonian constraint, serially and deterministically. The `guess` may be of another binary
/// or resolution. Throws an InputError for meaningless arguments, and a RunError if either tolerance
/// is missed.
Solution solve(const Binary& binary, const SolverOptions& options, const Solution* guess = nullptr);

}  // namespace nopal::two_punctures
