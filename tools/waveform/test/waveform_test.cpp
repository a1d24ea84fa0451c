#include <gmock/gmock.h>

#include <numbers>
#include <random>

#include "core/math/multipoles.hpp"
#include "tools/waveform/convergence.hpp"
#include "tools/waveform/near_zone.hpp"
#include "tools/waveform/radiation.hpp"

namespace nopal::waveform {
namespace {

constexpr double pi = std::numbers::pi;

Modes random_modes(std::mt19937& random) {
  std::normal_distribution<double> normal;
  Modes modes;
  for (int l = 2; l <= 4; ++l)
    for (int m = -l; m <= l; ++m) modes[{l, m}].values = {{normal(random), normal(random)}};
  return modes;
}

Complex field(const Modes& modes, double theta, double phi) {
  Complex total;
  for (const auto& [mode, signal] : modes)
    total += signal.values[0] * spin_weighted_harmonic(-2, mode.l, mode.m, theta, phi);
  return total;
}

TEST(Radiation, SumsOverModesEqualTheIntegralsOverTheSphere) {
  std::mt19937 random(1);
  const Modes news = random_modes(random), strain = random_modes(random);
  constexpr int rings = 100, sectors = 16;
  constexpr double h = 1e-5, area = 4 * pi / rings / sectors;
  Charges integral;
  for (int i = 0; i < rings; ++i)
    for (int j = 0; j < sectors; ++j) {
      const double theta = pi * (i + 0.5) / rings, phi = 2 * pi * j / sectors;
      const Point n{std::sin(theta) * std::cos(phi), std::sin(theta) * std::sin(phi), std::cos(theta)};
      const Complex rate = field(news, theta, phi);
      const Complex d_theta = (field(strain, theta + h, phi) - field(strain, theta - h, phi)) / (2 * h);
      const Complex d_phi = (field(strain, theta, phi + h) - field(strain, theta, phi - h)) / (2 * h);
      // The generators of rotations, acting on spin weight -2.
      const Complex twist =
          (std::cos(theta) * d_phi - Complex(0, 2) * field(strain, theta, phi)) / std::sin(theta);
      const Vec<Complex> turned{-std::sin(phi) * d_theta - std::cos(phi) * twist,
                                std::cos(phi) * d_theta - std::sin(phi) * twist, d_phi};
      integral.add(area * pi / 2 * std::sin(theta) / (16 * pi),
                   {std::norm(rate), vec([&](int d) { return -(std::conj(rate) * turned[d]).real(); }),
                    std::norm(rate) * n});
    }
  const Charges sums = flux(news, strain, 0);
  EXPECT_NEAR(sums.energy, integral.energy, 1e-3 * sums.energy);
  EXPECT_LT(length(sums.momentum - integral.momentum), 3e-3 * length(sums.momentum));
  EXPECT_LT(length(sums.angular_momentum - integral.angular_momentum), 3e-3 * length(sums.angular_momentum));
}

TEST(NearZone, TheOutgoingWaveSolvesTeukolskysEquation) {
  // With ψ = r³ F(r) exp(iω(r* - t)), the equation for spin weight -2 about a Schwarzschild hole is
  // Δ G'' + 2 (iωr² - r + M) G' = (6iωr + (l - 1)(l + 2)) G, where G = r³ F and Δ = r² - 2Mr.
  constexpr double mass = 1, r = 60, h = 0.05;
  for (int l = 2; l <= 6; ++l) {
    const Complex i_omega(0, 0.1 * l);
    const auto g = [&](double x) { return x * x * x * outgoing_wave(l, -1.0 / i_omega, x, mass); };
    const Complex first = (g(r + h) - g(r - h)) / (2 * h),
                  second = (g(r + h) - 2.0 * g(r) + g(r - h)) / (h * h);
    const Complex left = r * (r - 2 * mass) * second + 2.0 * (i_omega * r * r - r + mass) * first;
    const Complex right = (6.0 * i_omega * r + 1.0 * (l - 1) * (l + 2)) * g(r);
    // Without the terms in M the residual is over 4e-4.
    EXPECT_LT(std::abs(left / right - 1.0), 2e-6) << "l = " << l;
  }
}

TEST(MergeRestarts, EachTimeKeepsTheValueThatWasWrittenLast) {
  std::mt19937 random(2);
  for (int trial = 0; trial < 200; ++trial) {
    Rows rows;
    std::map<double, double> latest;
    for (int restart = 0; restart < 4; ++restart) {
      const auto first = random() % (latest.size() + 1), count = 3 + random() % 10;
      for (auto i = first; i < first + count; ++i) {
        rows.push_back({0.1 * static_cast<double>(i), static_cast<double>(restart)});
        latest[rows.back()[0]] = restart;
      }
      if (first + count < latest.size()) break;  // The next might continue it, and skip what lies between.
    }
    Rows expected;
    for (const auto& [time, value] : latest) expected.push_back({time, value});
    ASSERT_EQ(merge_restarts(rows), expected);
  }
}

TEST(Convergence, FindsTheOrderAndTheLimitInAnyRatio) {
  const Three<double> resolutions{80, 96, 128};
  for (const double order : {-1.0, 0.5, 2.0, 3.7, 8.0}) {
    Three<Reals> values;
    for (int i = 0; i < 3; ++i) values[i] = {1 + std::pow(resolutions[i] / 80, -order)};
    EXPECT_NEAR(convergence_order(resolutions, values).value(), order, 1e-5);
    EXPECT_NEAR(richardson(resolutions, values, order)[0], 1, 1e-12);
  }
  EXPECT_FALSE(convergence_order(resolutions, {Reals{1}, Reals{1}, Reals{1}}));
}

}  // namespace
}  // namespace nopal::waveform
