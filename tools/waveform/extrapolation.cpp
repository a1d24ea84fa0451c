#include "tools/waveform/extrapolation.hpp"

#include <algorithm>

#include "tools/waveform/fitting.hpp"

namespace nopal::waveform {
namespace {

/// The ratio of two radii from which their difference shows a trend in 1/r.
constexpr double well_apart = 1.4;

/// The least-squares polynomial in 1/r has, at infinity, the values at these radii times these weights.
Reals weights_for_infinity(const Reals& radii, int degree) {
  Rows basis(degree + 1);
  for (int n = 0; n <= degree; ++n)
    for (const double radius : radii) basis[n].push_back(std::pow(radii[0] / radius, n));
  Reals weights;
  for (std::size_t i = 0; i < radii.size(); ++i) {
    Reals unit(radii.size());
    unit[i] = 1;
    weights.push_back(fit_linear(basis, unit).coefficients[0]);
  }
  return weights;
}

/// The weighted sum of amplitudes and phases. Near a zero of the mode, and in noise, the spheres' values are
/// unlike and their phases mean nothing; there it passes over to the weighted sum of the values.
Complex sum_in_amplitude_and_phase(const std::vector<Complex>& values, const Reals& weights, bool rotates) {
  const Complex outer = values.back();
  Complex linear;
  double amplitude = 0, phase = 0, spread = 0;
  for (std::size_t n = 0; n < values.size(); ++n) {
    linear += weights[n] * values[n];
    amplitude += weights[n] * std::abs(values[n]);
    phase += weights[n] * std::arg(values[n] * std::conj(outer));
    spread = std::max(spread, std::abs(values[n] - outer));
  }
  if (!rotates || spread >= std::abs(outer)) return linear;
  const double share = std::min(1.0, 2 * (1 - spread / std::abs(outer)));
  return share * amplitude * std::polar(1.0, std::arg(outer) + phase) + (1 - share) * linear;
}

}  // namespace

Reals undamped_radii(const std::map<double, const Signal*>& mode_by_radius, double peak_time, double mass,
                     double tolerance) {
  // The merger has the shortest waves, so a coarse grid damps it first.
  constexpr double merger_half_width = 30;
  // What the perturbative formula leaves is a relative term c M/r, with c below the least slope in the runs
  // that were tried. If the two innermost spheres are well apart, they may show a larger c.
  constexpr double least_slope = 0.5, largest_slope = 5;

  Reals present, amplitudes;
  Times merger =
      Times::between(peak_time - merger_half_width * mass, peak_time + merger_half_width * mass, mass);
  for (const auto& [radius, signal] : mode_by_radius) {
    present.push_back(radius);
    merger = common(merger, signal->times);
  }
  if (present.size() < 2 || merger.size == 0) return present;
  for (const auto& [radius, signal] : mode_by_radius)
    amplitudes.push_back(std::sqrt(signal->at(merger).power()));
  if (amplitudes[0] == 0) return present;

  const auto loss = [&](std::size_t inner, std::size_t outer) {
    return 1 - amplitudes[outer] / amplitudes[inner];
  };
  const auto span = [&](std::size_t inner, std::size_t outer) {
    return mass / present[inner] - mass / present[outer];
  };
  const double slope = present[1] < well_apart * present[0]
                           ? least_slope
                           : std::clamp(loss(0, 1) / span(0, 1), least_slope, largest_slope);
  // A wave that was damped on its way stays so, and all spheres beyond the first damped one go with it.
  for (std::size_t outer = 1; outer < present.size(); ++outer)
    for (std::size_t inner = 0; inner < outer; ++inner)
      if (loss(inner, outer) > tolerance + slope * span(inner, outer)) {
        present.resize(outer);
        return present;
      }
  return present;
}

bool shows_near_zone(const BeforeAndAfter& inner, const BeforeAndAfter& outer) {
  const Times times = common(common(inner.extracted.times, inner.corrected.times),
                             common(outer.extracted.times, outer.corrected.times));
  double predicted_power = 0, observed_power = 0;
  for (std::size_t i = 0; i < times.size; ++i) {
    const Complex observed = inner.extracted(times[i]) - outer.extracted(times[i]);
    const Complex predicted = observed - (inner.corrected(times[i]) - outer.corrected(times[i]));
    predicted_power += std::norm(predicted);
    observed_power += std::norm(observed);
  }
  // Noise and damping add to the difference of two spheres, but cannot make them alike.
  constexpr double alike = 0.4;
  return observed_power >= alike * alike * predicted_power;
}

Modes polynomial_at_infinity(const ModesByRadius& modes, const Reals& radii, int degree) {
  const Reals weights = weights_for_infinity(radii, degree);
  Times times = modes.at(radii[0]).begin()->second.times;
  for (const double radius : radii) times = common(times, modes.at(radius).begin()->second.times);
  Modes limit;
  std::vector<Complex> values(radii.size());
  for (const auto& entry : modes.at(radii[0])) {
    const Mode mode = entry.first;
    if (!std::ranges::all_of(radii, [&](double radius) { return modes.at(radius).contains(mode); })) continue;
    Signal& signal = limit[mode] = {times, {}};
    for (std::size_t i = 0; i < times.size; ++i) {
      for (std::size_t n = 0; n < radii.size(); ++n) values[n] = modes.at(radii[n]).at(mode)(times[i]);
      signal.values.push_back(sum_in_amplitude_and_phase(values, weights, mode.m != 0));
    }
  }
  return limit;
}

}  // namespace nopal::waveform
