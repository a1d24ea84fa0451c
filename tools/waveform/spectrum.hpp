// Fourier transforms, and the fixed-frequency integration of Reisswig and Pollney (arXiv:1006.1632).
#pragma once

#include <functional>

#include "tools/waveform/signal.hpp"

namespace nopal::waveform {

/// The transform of a signal that is padded with zeros to at least four times its length.
struct Spectrum {
  Times times;
  std::vector<Complex> values;

  explicit Spectrum(const Signal& signal);
  /// Element k multiplies exp(i frequency(k) (t - start)).
  [[nodiscard]] double frequency(std::size_t k) const;
  /// Over the padded length, which wraps round.
  [[nodiscard]] std::vector<Complex> inverse() const;
};

/// Brought smoothly to zero over this share of its length at each end.
Signal tapered(Signal signal, double share = 0.05);

/// The angular frequency below which the integration divides by a constant instead of by the frequency.
struct Cutoff {
  double frequency = 0;
  /// The corner at the cut-off is rounded within this share of it to either side. A sharp corner rings long
  /// after the onset of a wave; frequencies beyond the rounding are integrated exactly.
  double rounding = 0;

  [[nodiscard]] Cutoff scaled(double factor) const { return {factor * frequency, rounding}; }
  /// The factor that integrates exp(i omega t) once.
  [[nodiscard]] Complex integral(double omega) const;
};

/// Multiplies each angular frequency by its `response`. A wave that is cut off at its end is first continued.
Signal filtered(const Signal& signal, const std::function<Complex(double)>& response);

/// Integrates `count` times.
Signal integrate(const Signal& signal, int count, Cutoff cutoff);

/// The angular frequency below which Ψ4 has a ten-thousandth of its power.
double lowest_frequency(const Signal& psi4);
/// A cut-off somewhat under that frequency.
double cutoff_from_spectrum(const Signal& psi4);

}  // namespace nopal::waveform
