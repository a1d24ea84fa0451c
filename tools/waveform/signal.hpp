// A complex function of time, sampled evenly.
#pragma once

#include <algorithm>
#include <complex>
#include <vector>

namespace nopal::waveform {

using Complex = std::complex<double>;
using Reals = std::vector<double>;

/// Evenly spaced times.
struct Times {
  /// The points of the polynomial that interpolates.
  static constexpr std::size_t stencil = 8;

  double start = 0;
  double step = 1;
  std::size_t size = 0;

  /// As many as fit; none if `end` is before `start`.
  static Times between(double start, double end, double step);
  double operator[](std::size_t i) const { return start + step * static_cast<double>(i); }
  [[nodiscard]] double duration() const { return step * (static_cast<double>(size) - 1); }
  [[nodiscard]] double end() const { return start + duration(); }
  [[nodiscard]] Times shifted(double by) const { return {start + by, step, size}; }

  /// Calls add(i, weight) for each sample that the value at `time` is a weighted sum of.
  template <class F>
  void interpolate(double time, F add) const {
    const int points = static_cast<int>(std::min(stencil, size));
    const double place = (time - start) / step;
    const int first =
        std::clamp(static_cast<int>(place) + 1 - points / 2, 0, static_cast<int>(size) - points);
    for (int i = 0; i < points; ++i) {
      double above = 1, below = 1;
      for (int j = 0; j < points; ++j) {
        if (j == i) continue;
        above *= place - (first + j);
        below *= i - j;
      }
      add(first + i, above / below);
    }
  }
};

/// The times that both cover, at the finer step.
Times common(const Times& a, const Times& b);

struct Signal {
  Times times;
  std::vector<Complex> values;

  /// From increasing times. Uneven ones go through a cubic spline, onto their median step.
  static Signal from_samples(const Reals& times, const std::vector<Complex>& values);

  Complex operator()(double time) const;
  [[nodiscard]] Signal at(const Times& other) const;
  /// The same, but zero at times that the signal does not cover.
  [[nodiscard]] Signal padded(const Times& other) const;
  [[nodiscard]] Reals amplitude() const;
  [[nodiscard]] Reals phase() const;
  /// The integral of the squared modulus.
  [[nodiscard]] double power() const;
  /// The time of the largest modulus, between the samples.
  [[nodiscard]] double peak_time() const;
};

/// Adds whole turns, so that each angle is within half a turn of the one before.
Reals unwrapped(Reals angles);
double median_step(const Reals& times);
/// The value at `place` of the polygon through points with rising `x`. It is constant beyond the ends.
double interpolate_linearly(const Reals& x, const Reals& y, double place);

}  // namespace nopal::waveform
