#include "solver.hpp"

#include <gtest/gtest.h>

#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numbers>
#include <string>
#include <vector>

#include "bowen_york.hpp"
#include "core/base/errors.hpp"

namespace nopal::two_punctures {
namespace {

using Point = std::array<double, 3>;

/// No symmetry and a net momentum, so that every Fourier mode takes part.
constexpr Binary generic{
    .b = 1.5,
    .plus = {.bare_mass = 0.55, .momentum = {0.05, 0.2, -0.08}, .spin = {0.06, -0.04, 0.1}},
    .minus = {.bare_mass = 0.4, .momentum = {-0.1, -0.15, 0.03}, .spin = {-0.03, 0.05, 0.02}}};
constexpr std::array<Point, 6> probes{{{0.1, 0.4, -0.3},
                                       {1.3, 0.21, 0.17},
                                       {-1.9, -0.2, 0.3},
                                       {2.5, -1.1, -0.7},
                                       {-0.6, 0.02, 0.01},
                                       {-3, 2, 4}}};

const Solution& generic_solution() {
  static const Solution solution = solve(generic, {.points_a = 44, .points_b = 44, .points_phi = 20});
  return solution;
}

double u_at(const Solution& solution, const Point& p) {
  double u = 0;
  solution.evaluate({&p[0], 1}, {&p[1], 1}, {&p[2], 1}, {&u, 1});
  return u;
}

Binary orbiting(double b, double plus_mass, double minus_mass, double P, double inward = 0) {
  return {.b = b,
          .plus = {.bare_mass = plus_mass, .momentum = {-inward, P, 0}, .spin = {}},
          .minus = {.bare_mass = minus_mass, .momentum = {inward, -P, 0}, .spin = {}}};
}

Binary high_spin() {
  Binary binary = orbiting(5.50884, 0.177, 0.177, 0.075);
  const double angle = std::numbers::pi / 6;
  binary.plus.spin = {0.225 * std::cos(angle), 0.225 * std::sin(angle), 0};
  binary.minus.spin = {-binary.plus.spin[0], -binary.plus.spin[1], 0};
  return binary;
}

template <class Error>
void expect_failure(const Binary& binary, const SolverOptions& options, const std::string& cause) {
  try {
    solve(binary, options);
    ADD_FAILURE() << "no error about " << cause;
  } catch (const Error& error) {
    EXPECT_PRED_FORMAT2(testing::IsSubstring, cause, error.what());
  }
}

// The reference masses come from Ansorg's TwoPunctures code at 30 x 30 x 16 points, where its total mass
// is good to about 1e-7 and its puncture masses to about 3e-6.
void expect_masses(const Binary& binary, double adm, double plus, double minus) {
  const Solution solution = solve(binary, {});
  EXPECT_NEAR(solution.adm_mass(), adm, 1e-6);
  EXPECT_NEAR(solution.puncture_mass(0), plus, 1e-5);
  EXPECT_NEAR(solution.puncture_mass(1), minus, 1e-5);
  EXPECT_LE(solution.residual(), SolverOptions{}.newton_tolerance);
}

TEST(TwoPunctures, ReferenceQC0) {
  expect_masses(orbiting(1.168642873, 0.453, 0.453, 0.3331917498), 1.0078764, 0.516817, 0.516817);
}

TEST(TwoPunctures, ReferenceR1) {
  expect_masses(orbiting(3.257, 0.483, 0.483, 0.133), 0.9957033, 0.505085, 0.505085);
}

TEST(TwoPunctures, ReferenceQ1D12) {
  const double mass = 0.48847892320123;
  expect_masses(orbiting(6.10679, mass, mass, 0.0841746, 5.10846e-4), 0.9912847, 0.500002, 0.500002);
}

TEST(TwoPunctures, ReferenceQ2D10) {
  expect_masses(orbiting(5, 0.654572, 0.320397, 0.08566), 0.990914, 2.0 / 3, 1.0 / 3);
}

TEST(TwoPunctures, ReferenceHighSpin) {
  // The reference's puncture mass, at 40 x 40 x 16 points, has four digits.
  const Solution solution = solve(high_spin(), {.points_a = 40, .points_b = 40});
  EXPECT_NEAR(solution.adm_mass(), 0.986372, 1e-6);
  EXPECT_NEAR(solution.puncture_mass(0), 0.4996, 1e-4);
}

TEST(TwoPunctures, BrillLindquistNeedsNoCorrection) {
  const Solution solution = solve(orbiting(2, 0.7, 0.3, 0), {});
  for (const Point& p : probes) EXPECT_EQ(u_at(solution, p), 0);
  EXPECT_DOUBLE_EQ(solution.adm_mass(), 1);
  EXPECT_DOUBLE_EQ(solution.puncture_mass(1), 0.3 * (1 + 0.7 / 8));
}

TEST(TwoPunctures, SatisfiesTheHamiltonianConstraintBetweenTheNodes) {
  const Solution& solution = generic_solution();
  constexpr double h = 0.02;
  constexpr std::array<double, 4> sixth_order{-49.0 / 18, 3.0 / 2, -3.0 / 20, 1.0 / 90};
  for (const Point& p : probes) {
    double laplacian = 0;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      for (int n = -3; n <= 3; ++n) {
        Point neighbour = p;
        neighbour[axis] += n * h;
        laplacian += sixth_order[std::abs(n)] * u_at(solution, neighbour) / (h * h);
      }
    }
    const auto [x, y, z] = p;
    const double psi = 1 + generic.plus.bare_mass / (2 * std::hypot(x - generic.b, y, z)) +
                       generic.minus.bare_mass / (2 * std::hypot(x + generic.b, y, z)) + u_at(solution, p);
    const double source = curvature_squared(generic, p) / (8 * std::pow(psi, 7));
    EXPECT_NEAR(-laplacian / source, 1, 1e-4) << "at x = " << x;
  }
}

// The masses are even in the momentum and spin, so this test is the one that fixes their signs.
TEST(TwoPunctures, CurvatureCarriesTheMomentumAndSpin) {
  const Hole& hole = generic.plus;
  constexpr std::array<std::array<std::size_t, 3>, 3> component{{{0, 1, 2}, {1, 3, 4}, {2, 4, 5}}};
  // The integrands are quadratic in the normal, so the six poles of a sphere give their exact means.
  constexpr double r = 1.7;
  Point momentum{};
  Point spin{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (const double side : {-1.0, 1.0}) {
      Point p{};
      p[axis] = side * r;
      const auto A = spacetime::bowen_york_curvature(spacetime::Ray(p), hole.momentum, hole.spin).components;
      const auto flux = [&](std::size_t i) { return side * A[component[i % 3][axis]] * r * r / 12; };
      for (std::size_t i = 0; i < 3; ++i) {
        momentum[i] += flux(i);
        spin[i] += p[(i + 1) % 3] * flux(i + 2) - p[(i + 2) % 3] * flux(i + 1);
      }
    }
  }
  for (std::size_t i = 0; i < 3; ++i) {
    EXPECT_NEAR(momentum[i], hole.momentum[i], 1e-14);
    EXPECT_NEAR(spin[i], hole.spin[i], 1e-14);
  }
}

// To second order, the masses are integrals of the source with u = 0, which have closed forms.
TEST(TwoPunctures, SmallMomentumAddsThePerturbativeMass) {
  constexpr double m = 0.8;
  constexpr double P = 0.003;
  const Solution solution = solve(
      {.b = 1, .plus = {.bare_mass = m, .momentum = {P / 3, 2 * P / 3, -2 * P / 3}, .spin = {}}, .minus = {}},
      {});
  EXPECT_NEAR((solution.adm_mass() - m) / (P * P / m), 5.0 / 8, 1e-4);
  EXPECT_NEAR((solution.puncture_mass(0) - m) / (P * P / m), 1.0 / 8, 1e-4);
}

TEST(TwoPunctures, SmallSpinAddsThePerturbativeMass) {
  constexpr double m = 0.8;
  constexpr double S = 0.003;
  const Solution solution = solve(
      {.b = 1, .plus = {}, .minus = {.bare_mass = m, .momentum = {}, .spin = {2 * S / 3, S / 3, 2 * S / 3}}},
      {});
  EXPECT_NEAR((solution.adm_mass() - m) / (S * S / (m * m * m)), 2.0 / 5, 1e-4);
  EXPECT_NEAR((solution.puncture_mass(1) - m) / (S * S / (m * m * m)), 2.0 / 5, 1e-4);
}

TEST(TwoPunctures, ExchangingTheHolesMirrorsTheData) {
  const auto mirror = [](const Hole& hole) {
    const auto& [mass, P, S] = hole;
    return Hole{.bare_mass = mass, .momentum = {-P[0], P[1], P[2]}, .spin = {S[0], -S[1], -S[2]}};
  };
  const SolverOptions odd{.points_a = 21, .points_b = 19, .points_phi = 9};
  const Solution first = solve(generic, odd);
  const Solution second =
      solve({.b = generic.b, .plus = mirror(generic.minus), .minus = mirror(generic.plus)}, odd);
  EXPECT_NEAR(first.adm_mass(), second.adm_mass(), 1e-10);
  EXPECT_NEAR(first.puncture_mass(0), second.puncture_mass(1), 1e-10);
  for (const auto& [x, y, z] : probes) EXPECT_NEAR(u_at(first, {x, y, z}), u_at(second, {-x, y, z}), 1e-10);
}

TEST(TwoPunctures, ErrorEstimateFollowsTheError) {
  for (const int n : {16, 24, 32}) {
    const Solution coarse = solve(generic, {.points_a = n, .points_b = n});
    double error = std::abs(u_at(coarse, {-generic.b, 0, 0}) - u_at(generic_solution(), {-generic.b, 0, 0}));
    for (const Point& p : probes)
      error = std::fmax(error, std::abs(u_at(coarse, p) - u_at(generic_solution(), p)));
    EXPECT_LT(error, coarse.error_estimate()) << n;
    EXPECT_GT(error, coarse.error_estimate() / 100) << n;
  }
}

TEST(TwoPunctures, GuessSavesStepsAndLeavesTheAnswer) {
  const Solution fresh = solve(generic, {});
  EXPECT_NEAR(solve(generic, {.newton_iterations = 2}, &generic_solution()).adm_mass(), fresh.adm_mass(),
              1e-9);
  const Solution unrelated =
      solve(orbiting(1, 0.3, 0.3, 0.8), {.points_a = 20, .points_b = 16, .points_phi = 12});
  EXPECT_NEAR(solve(generic, {}, &unrelated).adm_mass(), fresh.adm_mass(), 1e-9);
}

TEST(TwoPunctures, IsContinuousOnTheAxisAndFallsOffFarAway) {
  const Solution& solution = generic_solution();
  for (const double x : {-4.0, -generic.b, 0.0, 0.7, generic.b, 2.0}) {
    EXPECT_NEAR(u_at(solution, {x, 0, 0}), u_at(solution, {x, 1e-9, -1e-9}), 1e-8) << x;
  }
  const double excess = solution.adm_mass() - generic.plus.bare_mass - generic.minus.bare_mass;
  EXPECT_NEAR(2 * 3e20 * u_at(solution, {1e20, -2e20, 2e20}), excess, 1e-7);
  EXPECT_NEAR(u_at(solution, {-1e300, 1e300, 0}), 0, 1e-40);
}

TEST(TwoPunctures, PointsOfOneCallAreIndependent) {
  std::vector<double> x;
  std::vector<double> y;
  std::vector<double> z;
  for (int n = -9; n < 10; ++n) {
    x.push_back(0.5 * n);
    y.push_back(0.1 * (n % 3));
    z.push_back(0.3 * (n % 2));
  }
  std::vector<double> u(x.size());
  generic_solution().evaluate(x, y, z, u);
  for (std::size_t n = 0; n < u.size(); ++n) EXPECT_EQ(u[n], u_at(generic_solution(), {x[n], y[n], z[n]}));
}

TEST(TwoPunctures, NonConvergenceNamesItsCause) {
  expect_failure<RunError>(generic, {.newton_iterations = 1}, "Newton_maxit = 1");
  expect_failure<RunError>(generic, {.points_a = 8, .points_b = 8, .newton_tolerance = 1e-30}, "rounding");
  expect_failure<RunError>(high_spin(), {.points_a = 12, .points_b = 12}, "use more points");
  expect_failure<RunError>(orbiting(1, 0.5, 0.5, 1e200), {}, "overflows");
}

TEST(TwoPunctures, RejectsMeaninglessInput) {
  expect_failure<InputError>(orbiting(0, 0.5, 0.5, 0.1), {}, "b is 0");
  expect_failure<InputError>(orbiting(1, 0.5, -0.5, 0.1), {}, "bare mass of black hole minus");
  expect_failure<InputError>(orbiting(1, 0, 0.5, 0.1), {}, "hole plus has no bare mass");
  expect_failure<InputError>(orbiting(1, 0.5, 0.5, std::numeric_limits<double>::quiet_NaN()), {}, "finite");
  expect_failure<InputError>(generic, {.points_phi = min_points - 1}, "points_phi");
  expect_failure<InputError>(generic, {.points_a = max_points + 1}, "points_a");
}

}  // namespace
}  // namespace nopal::two_punctures
