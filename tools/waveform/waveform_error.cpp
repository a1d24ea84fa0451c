#include "tools/waveform/waveform_error.hpp"

#include <algorithm>
#include <numbers>

#include "tools/waveform/fitting.hpp"
#include "tools/waveform/summary.hpp"

namespace nopal::waveform {
namespace {

// Times, in units of the mass. The window starts when the junk radiation has passed: later in a long
// inspiral.
constexpr double long_inspiral = 600, start_if_long = 250, start_if_short = 150;
// From the peak: the ends of the inspiral, of the phase's window, and of the mismatch's.
constexpr double inspiral_before = 100, phase_after = 20, mismatch_after = 50;

/// Applies `join` to each measure of two errors; to the mismatch's root, which is a distance like the others.
template <class Join>
Error joined(const Error& a, const Error& b, Join join) {
  Error result;
  result.mismatch = std::pow(join(std::sqrt(a.mismatch), std::sqrt(b.mismatch)), 2);
  for (const auto measure : {&Error::phase, &Error::inspiral_amplitude, &Error::peak_amplitude,
                             &Error::energy, &Error::angular_momentum, &Error::momentum})
    result.*measure = join(a.*measure, b.*measure);
  for (const auto band : {&Error::amplitude_band, &Error::phase_band}) {
    const Reals &first = a.*band, &second = b.*band;
    for (std::size_t i = 0; i < std::max(first.size(), second.size()); ++i)
      (result.*band).push_back(join(first.empty() ? 0 : first[i], second.empty() ? 0 : second[i]));
  }
  return result;
}

/// The largest value within `reach` samples, so that a band does not close where a difference changes sign.
Reals envelope(const Reals& values, std::ptrdiff_t reach) {
  Reals result;
  for (std::ptrdiff_t i = 0; i < std::ssize(values); ++i)
    result.push_back(*std::max_element(values.begin() + std::max<std::ptrdiff_t>(i - reach, 0),
                                       values.begin() + std::min(i + reach + 1, std::ssize(values))));
  return result;
}

Complex inner_product(const Signal& a, const Signal& b) {
  Complex total;
  for (std::size_t i = 0; i < a.values.size(); ++i) total += std::conj(a.values[i]) * b.values[i];
  return total * a.times.step;
}

}  // namespace

Error Error::scaled(double factor) const {
  return joined(*this, {}, [factor](double value, double) { return factor * value; });
}

Error combined(const Error& a, const Error& b) {
  return joined(a, b, [](double x, double y) { return std::hypot(x, y); });
}

Error larger(const Error& a, const Error& b) {
  return joined(a, b, [](double x, double y) { return std::max(x, y); });
}

ErrorGauge::ErrorGauge(const Sphere& result, Mode mode, double mass)
    : result_(result), strain_(result.strain.at(mode)), mode_(mode), mass_(mass) {
  const Times& times = strain_.times;
  const Reals amplitude = strain_.amplitude();
  const double largest = std::ranges::max(amplitude);
  merged_ = amplitude.back() < largest / 2;
  // The last samples of a run that stops early rest on a guess of how the wave goes on.
  peak_ = merged_ ? strain_.peak_time() : times.end() - std::min(mismatch_after * mass, times.duration() / 4);
  inspiral_end_ = peak_ - inspiral_before * mass;

  double start =
      times[std::ranges::find_if(amplitude, [&](double a) { return a >= largest / 10; }) - amplitude.begin()];
  if (peak_ > long_inspiral * mass)
    start = std::max(start, start_if_long * mass);
  else if (peak_ > 10 * mass)
    start = std::max(start, std::min(start_if_short * mass, peak_ / 2));
  const double end = merged_ ? std::min(peak_ + mismatch_after * mass, times.end()) : peak_;
  window_ = Times::between(std::max(std::min(start, end - 2 * times.step), times.start), end, times.step);
}

Error ErrorGauge::difference(const Signal& other) const {
  const Signal own = strain_.at(window_);
  const auto mismatch = [&](double lag) {
    const Signal moved = other.padded(window_.shifted(lag));
    return moved.power() > 0
               ? 1 - std::abs(inner_product(own, moved)) / std::sqrt(own.power() * moved.power())
               : 1;
  };
  // A wave without a peak fits about as well at any lag, and is not shifted.
  const double guess = merged_ ? other.peak_time() - peak_ : 0, reach = 20 * mass_;
  const double lag = merged_ ? minimise(mismatch, guess - reach, guess + reach) : 0;

  Error error;
  error.mismatch = std::max(mismatch(lag), 0.0);
  const Signal moved = other.padded(strain_.times.shifted(lag));
  const Complex turn = std::polar(1.0, -std::arg(inner_product(own, other.padded(window_.shifted(lag)))));
  double ratios = 0, inspiral_samples = 0;
  for (std::size_t i = 0; i < strain_.times.size; ++i) {
    const double time = strain_.times[i];
    const Complex a = strain_.values[i], b = moved.values[i] * turn;
    const bool shared = b != 0.0 && a != 0.0;
    // A mode with m = 0 may be real, and then has neither a phase nor a smooth modulus.
    error.amplitude_band.push_back(!shared        ? 0
                                   : mode_.m == 0 ? std::abs(b - a)
                                                  : std::abs(std::abs(b) - std::abs(a)));
    error.phase_band.push_back(shared && mode_.m != 0 ? std::abs(std::arg(b / a)) : 0);
    if (!shared || time < window_.start || time > window_.end()) continue;
    if (time <= peak_ + phase_after * mass_) error.phase = std::max(error.phase, error.phase_band.back());
    if (time > inspiral_end_) continue;
    ratios += std::abs(b) / std::abs(a) - 1;
    ++inspiral_samples;
  }
  if (inspiral_samples > 0) error.inspiral_amplitude = std::abs(ratios) / inspiral_samples;
  error.peak_amplitude = std::abs(std::abs(other(peak_ + guess)) / std::abs(strain_(peak_)) - 1);
  const auto samples = static_cast<std::ptrdiff_t>(5 * mass_ / strain_.times.step);
  error.amplitude_band = envelope(error.amplitude_band, samples);
  error.phase_band = envelope(error.phase_band, samples);
  return error;
}

Error ErrorGauge::difference(const Radiated& other) const {
  // Before the merger the totals still grow, and are compared at one time.
  const double end = std::min(result_.radiated.times.end(), other.times.end());
  const Charges own = merged_ ? totals() : result_.radiated(end),
                theirs = merged_ ? other.totals.back() : other(end);
  Error error;
  error.energy = std::abs(own.energy - theirs.energy);
  error.angular_momentum = length(own.angular_momentum - theirs.angular_momentum);
  error.momentum = length(own.momentum - theirs.momentum);
  return error;
}

Error ErrorGauge::difference(const Sphere& other) const {
  return larger(difference(other.strain.at(mode_)), difference(other.radiated));
}

Error ErrorGauge::of_size(double amplitude, double phase) const {
  Error error;
  // The mismatch is half the variance of the phase difference. Such a difference is largest at one end of the
  // window, and its variance is about a sixth of its largest square.
  error.mismatch = phase * phase / 12;
  error.phase = phase;
  error.inspiral_amplitude = error.peak_amplitude = amplitude;
  for (const double size : strain_.amplitude()) error.amplitude_band.push_back(amplitude * size);
  error.phase_band.assign(strain_.times.size, phase);
  return error;
}

Error ErrorGauge::with_totals(Error error) const {
  const double flux = 2 * error.peak_amplitude;
  error.energy = flux * totals().energy;
  error.angular_momentum = flux * length(totals().angular_momentum);
  error.momentum = std::hypot(flux, error.phase) * length(totals().momentum);
  return error;
}

YAML::Node ErrorGauge::describe(const Error& error, double kick_per_momentum) const {
  const double inspiral = has_inspiral() ? error.inspiral_amplitude : 0;
  YAML::Node node = yaml_map({{"mismatch", std::min(error.mismatch, 1.0)},
                              {"phase", std::min(error.phase, std::numbers::pi)},
                              {"relative_amplitude", std::max(inspiral, error.peak_amplitude)}});
  if (has_inspiral()) node["relative_amplitude_inspiral"] = yaml(inspiral);
  node["relative_amplitude_at_peak"] = yaml(error.peak_amplitude);
  node["energy"] = yaml(error.energy);
  node["angular_momentum"] = yaml(error.angular_momentum);
  node["momentum"] = yaml(error.momentum);
  node["kick_km_per_s"] = yaml(kick_per_momentum * error.momentum);
  return node;
}

}  // namespace nopal::waveform
