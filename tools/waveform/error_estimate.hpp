// The error bar of a run's waves at infinity, cause by cause.
#pragma once

#include "tools/waveform/analysis.hpp"
#include "tools/waveform/summary.hpp"
#include "tools/waveform/waveform_error.hpp"

namespace nopal::waveform {

class ErrorEstimate {
 public:
  /// Estimates all that one run can tell. The run must have waves at infinity, and outlive the estimate.
  ErrorEstimate(const Analysis& run, Mode mode);

  [[nodiscard]] const ErrorGauge& gauge() const { return gauge_; }
  /// Replaces the estimate of the resolution's error with one from a series, which `method` describes.
  void set_resolution(Error error, const std::string& method);

  /// The summary's `error`.
  [[nodiscard]] YAML::Node describe() const;
  /// Writes `strain_error.asc`.
  void write_band(ResultFolder& folder) const;
  /// Why the strain should not be trusted, if it should not.
  [[nodiscard]] std::optional<std::string> doubt() const;

 private:
  struct Part {
    std::string name;
    /// The cause in words, and what its estimate rests on.
    std::string description;
    Error error;
  };

  void add_extraction();
  void add_integration();
  void add_higher_modes();
  void add_resolution();  // In conservation_error.cpp.
  void add_eccentricity();
  [[nodiscard]] bool has(const std::string& name) const;
  [[nodiscard]] Error total() const;

  const Analysis& run_;
  const Waves& waves_;
  ErrorGauge gauge_;
  std::vector<Part> parts_;
  /// The strain before the wave's arrival over its peak, if what causes it lasts through the signal.
  double precursor_ = 0;
  bool from_series_ = false;
};

/// The retarded time before which nothing can have arrived from the source: zero, less the source's size, or
/// earlier if Ψ4 shows a wave then.
double arrival_time(const Signal& psi4, double mass);

}  // namespace nopal::waveform
