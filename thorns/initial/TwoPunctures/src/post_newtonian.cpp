// The tangential momentum is that of Healy et al. (2017) and Ramos-Buades et al. (2019), through third order
// without spins, 2.5 for spin-orbit and second for spin-spin terms. The frequency and the flux are from
// Blanchet's review (2014).
#include "post_newtonian.hpp"

#include <numbers>

namespace nopal::two_punctures {
namespace {

using std::numbers::pi;

/// Element k multiplies the power k / 2.
using Series = std::array<double, 8>;

double evaluate(const Series& series, double x) {
  double total = 0;
  for (std::size_t k = series.size(); k-- > 0;) total = total * std::sqrt(x) + series[k];
  return total;
}

/// The sum over the holes of f(own mass, the other's) times the spin along z.
template <class F>
double aligned(const Orbit& orbit, F f) {
  return f(orbit.mass[0], orbit.mass[1]) * orbit.spin[0][2] +
         f(orbit.mass[1], orbit.mass[0]) * orbit.spin[1][2];
}

double spin_orbit(const Orbit& orbit) {
  return aligned(orbit, [](double m, double n) { return m * (m + 0.75 * n); });
}

/// The tangential momentum over ν / √r, in 1 / r.
Series momentum_series(const Orbit& orbit, double nu) {
  const Point s = orbit.mass[0] * orbit.spin[0] + orbit.mass[1] * orbit.spin[1];
  return {
      1,
      0,
      2,
      -3 * spin_orbit(orbit),
      (42 - 43 * nu) / 16 + 0.75 * (dot(s, s) - 3 * s[0] * s[0]),
      -aligned(orbit, [](double m,
                         double n) { return m * (m * m * (72 * m + 116 * n) + n * n * (60 * m + 13 * n)); }) /
          16,
      (480 + (163 * pi * pi - 4556) * nu + 104 * nu * nu) / 128};
}

double frequency(const Orbit& orbit, double nu) {
  const Series squared{1,
                       0,
                       nu - 3,
                       -2 * spin_orbit(orbit),
                       21.0 / 4 - 5 * nu / 8 + nu * nu,
                       0,
                       -7 + nu * (167 * pi * pi / 64 - 54 + nu * (nu - 31.0 / 8))};
  return std::sqrt(evaluate(squared, 1 / orbit.separation) / std::pow(orbit.separation, 3));
}

double luminosity(const Orbit& orbit, double nu, double omega) {
  const double x = std::cbrt(omega * omega);
  const Series series{1,
                      0,
                      -1247.0 / 336 - 35 * nu / 12,
                      4 * pi - aligned(orbit, [](double m, double n) { return m * (11 * m + 5 * n) / 4; }),
                      -44711.0 / 9072 + nu * (9271.0 / 504 + 65 * nu / 18),
                      -pi * (8191.0 / 672 + 583 * nu / 24),
                      6643739519.0 / 69854400 + 16 * pi * pi / 3 -
                          1712.0 / 105 * (std::numbers::egamma + std::log(16 * x) / 2) +
                          nu * (41 * pi * pi / 48 - 134543.0 / 7776 - nu * (94403.0 / 3024 + 775 * nu / 324)),
                      pi * (-16285.0 / 504 + nu * (214745.0 / 1728 + 193385 * nu / 3024))};
  return 32.0 / 5 * nu * nu * std::pow(x, 5) * evaluate(series, x);
}

}  // namespace

// The orbit shrinks as the waves carry off angular momentum, at the luminosity over the frequency.
std::optional<Momenta> quasi_circular_momenta(const Orbit& orbit) {
  const double nu = orbit.mass[0] * orbit.mass[1], r = orbit.separation;
  const Series momentum = momentum_series(orbit, nu);
  Series slope = momentum;  // of the angular momentum in r, over its Newtonian value
  for (std::size_t k = 0; k < slope.size(); ++k) slope[k] *= 1 - static_cast<double>(k);
  const double stiffness = evaluate(slope, 1 / r), omega = frequency(orbit, nu);
  // The series turn round far inside the last stable orbit, where they mean nothing.
  if (r < 3 || !(stiffness > 0.05) || !(omega > 0)) return std::nullopt;

  const double infall = luminosity(orbit, nu, omega) / omega / (stiffness * nu / (2 * std::sqrt(r)));
  const Series speed_per_momentum{1, 0, -(7 + nu) / 2, 0, (47 + nu * (41 - nu)) / 8};
  return Momenta{nu / std::sqrt(r) * evaluate(momentum, 1 / r),
                 nu * infall / evaluate(speed_per_momentum, 1 / r)};
}

}  // namespace nopal::two_punctures
