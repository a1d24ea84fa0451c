#include "core/math/multipoles.hpp"

#include <gtest/gtest.h>

#include <numbers>

namespace nopal {
namespace {

TEST(Harmonics, MatchTheirClosedForms) {
  using std::numbers::pi;
  const double theta = 0.7, phi = 1.9, c = std::cos(theta), s = std::sin(theta);
  const auto expect = [&](int spin, int l, int m, double size) {
    EXPECT_LT(std::abs(spin_weighted_harmonic(spin, l, m, theta, phi) - size * std::polar(1.0, m * phi)),
              1e-14)
        << l << " " << m;
  };
  expect(-2, 2, 2, std::sqrt(5 / (64 * pi)) * (1 + c) * (1 + c));
  expect(-2, 2, 1, std::sqrt(5 / (16 * pi)) * s * (1 + c));
  expect(-2, 2, 0, std::sqrt(15 / (32 * pi)) * s * s);
  expect(-2, 2, -1, std::sqrt(5 / (16 * pi)) * s * (1 - c));
  expect(-2, 3, 3, -std::sqrt(21 / (128 * pi)) * s * (1 + c) * (1 + c));
  expect(0, 1, 1, -std::sqrt(3 / (8 * pi)) * s);
  EXPECT_NEAR(spin_weighted_harmonic(-2, 2, 2, 0, 0).real(), std::sqrt(5 / (4 * pi)), 1e-14);
}

TEST(Harmonics, ProjectToTheIdentity) {
  const Multipoles multipoles(-2, 8, 9);
  for (int l = 2; l <= 8; ++l) {
    for (int m = -l; m <= l; ++m) {
      std::vector<std::complex<double>> values;
      for (const Point& n : multipoles.directions())
        values.push_back(spin_weighted_harmonic(-2, l, m, std::acos(n[2]), std::atan2(n[1], n[0])));
      for (const auto& mode : multipoles.project(values))
        ASSERT_LT(std::abs(mode.value - (mode.l == l && mode.m == m ? 1.0 : 0.0)), 1e-12) << l << " " << m;
    }
  }
}

}  // namespace
}  // namespace nopal
