// The damping of the lapse's waves, against the dispersion relation of the linearised equations.
#include <complex>

#include "testsuites/support/test_run.hpp"

namespace nopal::test {
namespace {

const std::string periodic_line = R"(
ActiveThorns = "MovingBoxes CCZ4 Gauge"
Run::stop_time = 4
Grid::xyz_min = 0
Grid::xyz_max = [4, 1, 1]
Grid::dx = 0.125
Grid::boundary = periodic
Gauge::damp_lapse_waves = yes
Gauge::lapse_damping_rate = 1.2
Gauge::lapse_damping_time = 2
)";

// A mode exp(s t + i k x) of the lapse obeys s² (1 + h τ / (1 + s τ)) = -2 k².
TEST(Gauge, ALapseWaveDecaysAtTheRateOfItsDispersionRelation) {
  constexpr double k = pi / 2, h = 1.2, tau = 2, amplitude = 1e-6;
  std::complex<double> s(0, k);
  for (int n = 0; n < 100; ++n) s = std::complex(0.0, k) * std::sqrt(2.0 / (1.0 + h * tau / (1.0 + s * tau)));
  ASSERT_LT(s.real(), -0.3);
  const auto mode = [&](std::complex<double> factor) {
    return [=](const Point& x) { return amplitude * (factor * std::polar(1.0, k * x[0])).real(); };
  };
  // The mode is a change of the time coordinate by T = δα / s, so that K_xx = k² T.
  const std::complex<double> curvature = k * k / s;
  TestRun run(periodic_line);
  run.start_flat_with({{"alp", [&](const Point& x) { return 1 + mode(1.0)(x); }},
                       {"alp_excess", mode(s * tau / (1.0 + s * tau))},
                       {"trK", mode(curvature)},
                       {"Atxx", mode(curvature * 2.0 / 3.0)},
                       {"Atyy", mode(-curvature / 3.0)},
                       {"Atzz", mode(-curvature / 3.0)}})
      .evolve();
  for (const double x : {0.5625, 1.5625}) {
    const Point point{x, 0.5625, 0.5625};
    EXPECT_NEAR(run.value("alp", point) - 1, mode(std::exp(4.0 * s))(point), 1e-3 * amplitude);
  }
}

TEST(Gauge, AStationaryLapseIsNotDamped) {
  // The advection of the lapse balances its fall, as on a trumpet.
  constexpr double k = pi / 2, shift = 0.3;
  const auto lapse = [](const Point& x) { return std::exp(0.1 * std::sin(k * x[0])); };
  TestRun run(periodic_line);
  run.start_flat_with({{"alp", lapse},
                       {"betax", [](const Point&) { return shift; }},
                       {"trK", [](const Point& x) { return shift * 0.05 * k * std::cos(k * x[0]); }}});
  EXPECT_NEAR(run.rates({0.0625, 0.5625, 0.5625}).at("alp_excess"), 0, 1e-5);
}

TEST(Gauge, RefusesALapseDampingThatTheTimeStepCannotFollow) {
  EXPECT_THAT(refusal(periodic_line, {"Gauge::lapse_damping_rate=64"}), HasSubstr("under 64"));
  EXPECT_THAT(refusal(periodic_line, {"Gauge::lapse_damping_time=0.01"}), HasSubstr("unstable"));
}

}  // namespace
}  // namespace nopal::test
