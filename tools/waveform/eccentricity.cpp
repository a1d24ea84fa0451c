#include "tools/waveform/eccentricity.hpp"

#include <fmt/format.h>

#include <numbers>

#include "core/math/tensor.hpp"
#include "tools/waveform/fitting.hpp"
#include "tools/waveform/time_series.hpp"

namespace nopal::waveform {

std::optional<Eccentricity> fit_eccentricity(const Rows& first, const Rows& second, Notes& notes) {
  // The two tracks may come from separate files, with different times.
  Rows apart;
  for (const Reals& a : first)
    if (const auto b = row_at(second, a[0]))
      apart.push_back({a[0], a[1] - (*b)[1], a[2] - (*b)[2], a[3] - (*b)[3]});
  const auto separation = [&](std::size_t i) { return vec([&](int d) { return apart[i][d + 1]; }); };
  constexpr double turn = 2 * std::numbers::pi;

  // The gauge settles in the first half orbit, and the plunge follows no slow trend.
  Reals times, distances;
  double angle = 0, orbits = 0;
  bool approached = false;
  std::string until = "the plunge";
  for (std::size_t i = 1; i < apart.size() && orbits < 4; ++i) {
    // The turns within a long gap cannot be counted.
    constexpr double longest_gap_in_orbits = 0.2;
    if (follows_gap(apart, i) &&
        angle * (apart[i][0] - apart[i - 1][0]) >= longest_gap_in_orbits * (apart[i - 1][0] - apart[0][0])) {
      until = "the first gap";
      break;
    }
    const Point now = separation(i), before = separation(i - 1);
    const double step = std::atan2(length(cross(before, now)), dot(before, now)) / turn;
    approached = length(now) < length(separation(0));
    if (length(now) < 0.55 * length(separation(0))) break;
    angle += step;
    if (angle < 0.5) continue;
    orbits += times.empty() ? 0 : step;
    times.push_back(apart[i][0]);
    distances.push_back(length(now));
  }
  // Black holes that fall straight together have no orbit, so no eccentricity is missed.
  constexpr double no_turn = 1e-6;
  if (approached && angle < no_turn) return std::nullopt;
  if (orbits < 1.5 || times.size() < 16) {
    notes.push_back(
        fmt::format("No eccentricity was fitted: the fit needs 1.5 orbits between the first half orbit and "
                    "{}, and the tracks have {:.1f}.",
                    until, orbits));
    return std::nullopt;
  }

  // Radiation makes the fourth power of the separation fall linearly (Peters 1964), so that is the trend.
  const double span = times.back() - times[0], orbital = turn * orbits / span;
  Rows powers(3);
  Reals fourth;
  for (std::size_t i = 0; i < times.size(); ++i) {
    for (int n = 0; n < 3; ++n) powers[n].push_back(std::pow((times[i] - times[0]) / span - 0.5, n));
    fourth.push_back(std::pow(distances[i], 4));
  }
  const auto fit = [&](double frequency) {
    Rows basis = powers;
    basis.resize(5);
    for (const double t : times) {
      basis[3].push_back(std::cos(frequency * t));
      basis[4].push_back(std::sin(frequency * t));
    }
    return fit_linear(basis, fourth);
  };
  const double radial =
      minimise([&](double w) { return fit(w).squared_residual; }, 0.55 * orbital, 1.15 * orbital, 40);
  const Reals c = fit(radial).coefficients;
  return Eccentricity{std::hypot(c[3], c[4]) / (4 * c[0]), radial, times[0], times.back(), orbits};
}

}  // namespace nopal::waveform
