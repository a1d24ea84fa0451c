#include <gtest/gtest.h>

#include <numbers>

#include "core/math/surface.hpp"

namespace nopal {
namespace {

using std::numbers::pi;

double integral_of(const Quadrature& nodes, const std::function<double(double)>& f) {
  double total = 0;
  for (const auto& [x, weight] : nodes) total += weight * f(x);
  return total;
}

TEST(Quadrature, EachRuleHasItsOrderOnALineAndOnASphere) {
  for (const auto& [name, order] :
       {std::pair{"midpoint", 2}, {"trapezium", 2}, {"simpson", 4}, {"boole", 6}}) {
    const Rule rule = rule_named(name);
    const auto on_line = [&](int steps) {
      return integral_of(quadrature(rule, steps, -1, 2), [](double x) { return std::exp(x); }) -
             (std::exp(2) - std::exp(-1));
    };
    const auto on_sphere = [&](int steps) {
      const Surface ball = sphere({}, 1, {steps, rule, rule});
      std::vector<double> values;
      values.reserve(ball.points.size());
      for (const Point& x : ball.points) values.push_back(std::exp(0.6 * x[0] + 0.8 * x[2]));
      return ball.integral(values) - 4 * pi * std::sinh(1);
    };
    EXPECT_NEAR(std::log2(on_line(16) / on_line(32)), order, 0.05) << name;
    EXPECT_NEAR(std::log2(on_sphere(32) / on_sphere(64)), order, 0.1) << name;
  }
}

TEST(Quadrature, GaussLegendreIsExactToTwiceItsNodesLessOne) {
  for (int nodes = 1; nodes <= 6; ++nodes) {
    const auto error = [&](int degree) {
      return std::abs(integral_of(quadrature(Rule::gauss_legendre, nodes, 0, 1),
                                  [&](double x) { return std::pow(x, degree); }) -
                      1.0 / (degree + 1));
    };
    EXPECT_LT(error(2 * nodes - 1), 1e-15);
    EXPECT_GT(error(2 * nodes), 1e-8);
  }
}

TEST(Quadrature, ClosedRulesRoundUpToWholePanels) {
  EXPECT_EQ(quadrature(Rule::simpson, 5, 0, 1).size(), 7);
  EXPECT_EQ(quadrature(Rule::boole, 5, 0, 1).size(), 9);
}

TEST(Surface, AShapeOfOnesOwnHasItsAreaAndVolume) {
  constexpr double major = 3;  // of a torus whose tube has radius 1
  Surface torus;
  const Quadrature circle = azimuthal_quadrature(Rule::trapezium, 8);
  torus.add(circle, circle, [&](double u, double v) {
    const Point n = unit_vector(u, v);
    return Surface::Element{major * unit_vector(pi / 2, v) + n, (major + std::sin(u)) * n};
  });
  std::vector<double> flux;
  flux.reserve(torus.points.size());
  for (std::size_t i = 0; i < torus.points.size(); ++i)
    flux.push_back(dot(torus.points[i], torus.normals[i]) / 3);
  EXPECT_NEAR(torus.integral(std::vector<double>(flux.size(), 1)), 4 * pi * pi * major, 1e-12);
  EXPECT_NEAR(torus.integral(flux), 2 * pi * pi * major, 1e-12);
}

}  // namespace
}  // namespace nopal
