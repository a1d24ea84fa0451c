#include "tools/waveform/initial_orbit.hpp"

#include <algorithm>
#include <numbers>

#include "tools/waveform/settings.hpp"

namespace nopal::waveform {
namespace {

/// How far, relatively, the frequency of initial data may lie from that of a circular orbit.
constexpr double nearly_circular = 0.1;

/// Treats the relative orbit as that of a test mass in isotropic Schwarzschild coordinates.
std::optional<double> from_initial_data(const RunFolder& run) {
  const Settings settings(run, "twopunctures.bbh");
  const auto first = settings["initial-bh-puncture-adm-mass1"],
             second = settings["initial-bh-puncture-adm-mass2"];
  if (!(first > 0 && second > 0)) return std::nullopt;
  const auto vector = [&](const std::string& name) {
    return vec([&](int d) { return settings["initial-bh-" + name + "xyz"[d]].value_or(0); });
  };
  const Point separation = vector("position1") - vector("position2");
  const Point velocity = (1 / *first) * vector("momentum1") - (1 / *second) * vector("momentum2");
  const double mass = *first + *second, distance = length(separation), psi = 1 + mass / (2 * distance);
  const double frequency = length(cross(separation, velocity)) / (distance * distance * std::pow(psi, 6));
  const double circular = std::sqrt(mass / std::pow(distance * psi * psi, 3));
  return std::abs(frequency / circular - 1) < nearly_circular ? std::optional(frequency) : std::nullopt;
}

/// The mean over the slowest quarter of an orbit, which for an eccentric binary need not be the first.
/// The first eighth is skipped, since the punctures start at rest while the shift grows.
std::optional<double> from_tracks(const Rows& first, const Rows& second) {
  if (first.empty() || second.empty()) return std::nullopt;
  const Reals second_times = column(second, 0);
  const std::array second_place{column(second, 1), column(second, 2), column(second, 3)};
  Reals times, angles;
  Point last{};
  for (const Reals& row : first) {
    const Point separation =
        vec([&](int d) { return row[d + 1] - interpolate_linearly(second_times, second_place[d], row[0]); });
    angles.push_back(angles.empty() ? 0
                                    : angles.back() +
                                          std::atan2(length(cross(last, separation)), dot(last, separation)));
    times.push_back(row[0]);
    last = separation;
    // Merged punctures circle each other at random.
    const Point start = vec([&](int d) { return first[0][d + 1] - second_place[d][0]; });
    if (length(separation) < length(start) / 10) break;
  }
  constexpr double quarter = std::numbers::pi / 2;
  if (angles.back() < 4 * quarter) return std::nullopt;
  double longest = 0;
  for (int n = 0; (n + 1.5) * quarter < angles.back(); ++n)
    longest = std::max(longest, interpolate_linearly(angles, times, (n + 1.5) * quarter) -
                                    interpolate_linearly(angles, times, (n + 0.5) * quarter));
  return quarter / longest;
}

}  // namespace

std::optional<InitialOrbit> find_initial_orbit(const RunFolder& run, const std::vector<Rows>& tracks) {
  if (const auto frequency = from_initial_data(run)) return InitialOrbit{*frequency, "TwoPunctures.bbh"};
  if (tracks.size() != 2) return std::nullopt;
  if (const auto frequency = from_tracks(tracks[0], tracks[1])) return InitialOrbit{*frequency, "tracks"};
  return std::nullopt;
}

}  // namespace nopal::waveform
