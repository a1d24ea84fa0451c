#include "tools/waveform/spectrum.hpp"

#include <gsl/gsl_fft_complex.h>

#include <algorithm>
#include <bit>
#include <numbers>
#include <numeric>

namespace nopal::waveform {

namespace {

/// An end at which the signal is still strong would spread its power over all frequencies.
Spectrum without_leakage(const Signal& psi4) {
  const double end = std::max(std::abs(psi4.values.front()), std::abs(psi4.values.back()));
  return Spectrum(tapered(psi4, end > 0.02 * std::ranges::max(psi4.amplitude()) ? 0.25 : 0.02));
}

/// At each positive frequency and its negative together.
Reals power_of(const Spectrum& spectrum) {
  const std::size_t size = spectrum.values.size();
  Reals power(size / 2);
  for (std::size_t k = 1; k < power.size(); ++k)
    power[k] = std::norm(spectrum.values[k]) + std::norm(spectrum.values[size - k]);
  return power;
}

/// A signal begins where its power rises above the leakage from its ends and from junk radiation.
std::size_t lower_edge(Reals power) {
  std::partial_sum(power.begin(), power.end(), power.begin());
  return std::ranges::lower_bound(power, 1e-4 * power.back()) - power.begin();
}

/// A sudden end would ring back through the whole signal. So a rotating wave goes on at the frequency and the
/// rate of decay of its last half cycle, and fades out over a few cycles.
Signal continued(Signal signal) {
  constexpr double cycles = 4, pi = std::numbers::pi;
  const std::size_t size = signal.values.size();
  Complex product;
  double power = 0;
  for (std::size_t count = 1; count < size / 4; ++count) {
    product += signal.values[size - count] * std::conj(signal.values[size - count - 1]);
    power += std::norm(signal.values[size - count - 1]);
    const double turn = std::abs(std::arg(product));
    if (count < Times::stencil || turn * static_cast<double>(count) < pi) continue;
    const Complex ratio = product / std::max(power, std::abs(product));
    const auto added = static_cast<int>(cycles * 2 * pi / turn);
    Complex value = signal.values.back();
    for (int i = 1; i < added; ++i) {
      value *= ratio;
      signal.values.push_back(value * std::pow(std::cos(pi / 2 * i / added), 2));
    }
    break;
  }
  signal.times.size = signal.values.size();
  return signal;
}

}  // namespace

Spectrum::Spectrum(const Signal& signal) : times(signal.times), values(signal.values) {
  values.resize(std::bit_ceil(4 * values.size()));
  gsl_fft_complex_radix2_forward(reinterpret_cast<double*>(values.data()), 1, values.size());
}

double Spectrum::frequency(std::size_t k) const {
  const double share = static_cast<double>(k) / static_cast<double>(values.size());
  return 2 * std::numbers::pi / times.step * (share < 0.5 ? share : share - 1);
}

std::vector<Complex> Spectrum::inverse() const {
  std::vector<Complex> result = values;
  gsl_fft_complex_radix2_inverse(reinterpret_cast<double*>(result.data()), 1, result.size());
  return result;
}

Signal tapered(Signal signal, double share) {
  const std::size_t size = signal.values.size();
  const double ramp = share * static_cast<double>(size);
  for (std::size_t i = 0; static_cast<double>(i) < ramp; ++i) {
    const double factor = std::pow(std::sin(std::numbers::pi / 2 * static_cast<double>(i) / ramp), 2);
    signal.values[i] *= factor;
    signal.values[size - 1 - i] *= factor;
  }
  return signal;
}

Complex Cutoff::integral(double omega) const {
  const double width = rounding * frequency, above = std::abs(omega) - frequency;
  const double divisor =
      frequency + (std::abs(above) < width ? std::pow(above + width, 2) / (4 * width) : std::max(above, 0.0));
  return {0, -1 / std::copysign(divisor, omega)};
}

Signal filtered(const Signal& signal, const std::function<Complex(double)>& response) {
  Spectrum spectrum(continued(signal));
  // The response may differ on the two sides of zero frequency.
  const double tiny = 1e-9 * spectrum.frequency(1);
  spectrum.values[0] *= (response(tiny) + response(-tiny)) / 2.0;
  for (std::size_t k = 1; k < spectrum.values.size(); ++k)
    spectrum.values[k] *= response(spectrum.frequency(k));
  Signal result{signal.times, spectrum.inverse()};
  result.values.resize(signal.times.size);
  return result;
}

Signal integrate(const Signal& signal, int count, Cutoff cutoff) {
  return filtered(signal, [&](double omega) {
    Complex factor = 1;
    for (int n = 0; n < count; ++n) factor *= cutoff.integral(omega);
    return factor;
  });
}

double lowest_frequency(const Signal& psi4) {
  const Spectrum spectrum = without_leakage(psi4);
  return spectrum.frequency(lower_edge(power_of(spectrum)));
}

double cutoff_from_spectrum(const Signal& psi4) {
  const Spectrum spectrum = without_leakage(psi4);
  const Reals power = power_of(spectrum);
  const std::size_t edge = lower_edge(power);
  // Below the edge, the strain's spectrum has a trough, beyond which the division by ω² amplifies noise.
  const auto strain = [&](std::size_t k) { return power[k] / std::pow(k, 4); };
  const std::size_t least = std::max(edge / 2, spectrum.values.size() / psi4.times.size);
  std::size_t k = std::max(edge * 4 / 5, least);
  while (k > least && strain(k - 1) < strain(k)) --k;
  return spectrum.frequency(k);
}

}  // namespace nopal::waveform
