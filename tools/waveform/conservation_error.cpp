// What a single run tells of its truncation error: the balances, and the drift of the horizons' masses.
#include <algorithm>

#include "core/base/text.hpp"
#include "tools/waveform/error_estimate.hpp"

namespace nopal::waveform {
namespace {

/// The strain of a binary whose inspiral takes longer by the share `delay`, and ends in the same merger.
Signal with_slower_inspiral(const ErrorGauge& gauge, double delay) {
  const Signal& strain = gauge.strain();
  const Reals times = column(strain.times), amplitude = strain.amplitude(), phase = strain.phase();
  const double peak_phase = interpolate_linearly(times, phase, gauge.peak());
  Signal slower = strain;
  for (std::size_t i = 0; i < times.size() && times[i] < gauge.peak(); ++i) {
    const double same_stage = gauge.peak() + (times[i] - gauge.peak()) / (1 + delay);
    const double angle =
        peak_phase + (1 + delay) * (interpolate_linearly(times, phase, same_stage) - peak_phase);
    slower.values[i] = std::polar(interpolate_linearly(times, amplitude, same_stage), angle);
  }
  return slower;
}

/// The largest relative change of a horizon's mass between two times, if a horizon was followed so long.
std::optional<double> mass_drift(const std::vector<Rows>& horizons, double from, double to) {
  std::optional<double> largest;
  const double stretch = (to - from) / 10;
  for (const Rows& rows : horizons) {
    const auto median_mass = [&](double start) -> std::optional<double> {
      Reals masses;
      for (const Reals& row : rows)
        if (row[0] >= start && row[0] <= start + stretch) masses.push_back(row[1]);
      std::ranges::sort(masses);
      return masses.empty() ? std::nullopt : std::optional(masses[masses.size() / 2]);
    };
    if (const auto first = median_mass(from), last = median_mass(to - stretch); first && last)
      largest = std::max(largest.value_or(0), std::abs(*last / *first - 1));
  }
  return largest;
}

}  // namespace

void ErrorEstimate::add_resolution() {
  // One run shows its truncation error only where it breaks a law of conservation.
  const Radiated& history = waves_.spheres.at(infinity).radiated;
  const Charges& radiated = gauge_.totals();
  const double from = gauge_.window().start, to = gauge_.inspiral_end();
  const double inspiral_loss = length(history(to).angular_momentum - history(from).angular_momentum);
  const bool orbits = gauge_.has_inspiral() && gauge_.mode().m != 0 && inspiral_loss > 0;
  const auto imbalance = run_.imbalance(radiated);
  const bool balanced = imbalance && gauge_.has_merged();
  const auto drift = orbits ? mass_drift(run_.horizons, from, to) : std::nullopt;
  if (!balanced && !drift) return;

  // An inspiral lasts until J/M² has fallen to its value at the plunge. So angular momentum that the grid
  // takes or adds, and mass that the holes gain or lose, change its length in proportion to what is radiated.
  double delay = 0;
  Error error;
  std::vector<std::string> evidence;
  if (balanced) {
    // Only what the errors of the waves' extraction do not explain tells of the evolution.
    const Error explained = total();
    const double found_spin = imbalance->angular_momentum.value_or(0);
    const auto excess = [](double found, double known) { return std::max(std::abs(found) - known, 0.0); };
    const double energy = excess(imbalance->energy, explained.energy);
    const double angular_momentum = excess(found_spin, explained.angular_momentum);
    if (orbits) delay = angular_momentum / length(radiated.angular_momentum);
    // The excess may also lie wholly in the amplitude of the waves.
    const double amplitude = std::max(energy / radiated.energy, delay) / 2;
    error = gauge_.with_totals(gauge_.of_size(amplitude, orbits ? 0 : amplitude));
    // With the other parts, the errors of the totals come to no less than the imbalances.
    const auto rest = [](double found, double known) {
      return std::sqrt(std::max(found * found - known * known, 0.0));
    };
    error.energy = rest(imbalance->energy, explained.energy);
    if (imbalance->angular_momentum) error.angular_momentum = rest(found_spin, explained.angular_momentum);
    evidence.emplace_back(imbalance->angular_momentum ? "the conservation of energy and angular momentum"
                                                      : "the conservation of energy");
  }
  if (drift) {
    // Binaries of comparable masses have J near M².
    const auto& initial = run_.initial.angular_momentum;
    delay += 2 * *drift * (initial ? length(*initial) : std::pow(run_.total_mass(), 2)) / inspiral_loss;
    evidence.emplace_back("the drift of the horizons' masses");
  }
  if (orbits) error = combined(error, gauge_.difference(with_slower_inspiral(gauge_, delay)));
  parts_.push_back({"resolution", "the resolution, roughly, from " + join(evidence, " and "), error});
}

}  // namespace nopal::waveform
