// The measures by which two estimates of the waves at infinity differ, and in which errors are stated.
#pragma once

#include <yaml-cpp/yaml.h>

#include "tools/waveform/waves.hpp"

namespace nopal::waveform {

/// The size of an error. The first four measures are those of one mode of the strain.
struct Error {
  double mismatch = 0;
  double phase = 0;
  double inspiral_amplitude = 0;  ///< Relative, as is the next.
  double peak_amplitude = 0;
  double energy = 0;
  double angular_momentum = 0;
  double momentum = 0;
  /// At each time of the strain: the error of the complex strain's modulus, and that of its phase.
  Reals amplitude_band;
  Reals phase_band;

  /// For a difference that is this many times as large. The mismatch grows with the square.
  [[nodiscard]] Error scaled(double factor) const;
};

/// The errors of independent causes, added in quadrature.
Error combined(const Error& a, const Error& b);
/// The larger in each measure, of two estimates of one error.
Error larger(const Error& a, const Error& b);

/// Measures errors against one result at infinity, in a window that begins after the junk radiation.
class ErrorGauge {
 public:
  /// `mass` is the unit of the window's times. The gauge refers to `result`, which must outlive it.
  ErrorGauge(const Sphere& result, Mode mode, double mass);

  [[nodiscard]] const Signal& strain() const { return strain_; }
  [[nodiscard]] const Charges& totals() const { return result_.radiated.totals.back(); }
  [[nodiscard]] Mode mode() const { return mode_; }
  [[nodiscard]] const Times& window() const { return window_; }
  /// The time of the strain's peak, or the window's end if the run stops before the peak.
  [[nodiscard]] double peak() const { return peak_; }
  [[nodiscard]] bool has_merged() const { return merged_; }
  [[nodiscard]] bool has_inspiral() const { return inspiral_end_ > window_.start; }
  [[nodiscard]] double inspiral_end() const { return inspiral_end_; }

  /// The difference of another strain of the mode, at the shifts in time and phase that fit best.
  [[nodiscard]] Error difference(const Signal& other) const;
  /// The same, with the differences of the radiated totals.
  [[nodiscard]] Error difference(const Sphere& other) const;
  /// The differences of the totals alone.
  [[nodiscard]] Error difference(const Radiated& other) const;
  /// An error of the strain that is known only by its size: relative in the amplitude, and in radians.
  [[nodiscard]] Error of_size(double amplitude, double phase) const;
  /// Adds the errors of the totals that go with those of the strain's amplitude and of its modes' phases.
  [[nodiscard]] Error with_totals(Error error) const;

  /// The keys of the summary. `kick_per_momentum` is in km/s.
  [[nodiscard]] YAML::Node describe(const Error& error, double kick_per_momentum) const;

 private:
  const Sphere& result_;
  const Signal& strain_;
  Mode mode_;
  double mass_;
  bool merged_;
  double peak_;
  double inspiral_end_;
  Times window_;
};

}  // namespace nopal::waveform
