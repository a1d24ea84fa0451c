#include "tools/waveform/signal.hpp"

#include <gsl/gsl_spline.h>

#include <algorithm>
#include <memory>
#include <numbers>

#include "tools/waveform/fitting.hpp"

namespace nopal::waveform {
namespace {

Reals spline(const Reals& x, const Reals& y, const Times& times) {
  const std::unique_ptr<gsl_spline, void (*)(gsl_spline*)> curve(
      gsl_spline_alloc(gsl_interp_cspline, x.size()), gsl_spline_free);
  gsl_spline_init(curve.get(), x.data(), y.data(), x.size());
  Reals result(times.size);
  for (std::size_t i = 0; i < times.size; ++i)
    result[i] = gsl_spline_eval(curve.get(), std::min(times[i], x.back()), nullptr);
  return result;
}

}  // namespace

Times Times::between(double start, double end, double step) {
  return {start, step, end < start ? 0 : static_cast<std::size_t>((end - start) / step + 1e-6) + 1};
}

Times common(const Times& a, const Times& b) {
  return Times::between(std::max(a.start, b.start), std::min(a.end(), b.end()), std::min(a.step, b.step));
}

double median_step(const Reals& times) {
  Reals steps;
  for (std::size_t i = 1; i < times.size(); ++i) steps.push_back(times[i] - times[i - 1]);
  if (steps.empty()) return 0;
  std::ranges::nth_element(steps, steps.begin() + std::ssize(steps) / 2);
  return steps[steps.size() / 2];
}

double interpolate_linearly(const Reals& x, const Reals& y, double place) {
  const std::size_t above = std::ranges::upper_bound(x, place) - x.begin();
  if (above == 0) return y.front();
  if (above == x.size()) return y.back();
  return std::lerp(y[above - 1], y[above], (place - x[above - 1]) / (x[above] - x[above - 1]));
}

Signal Signal::from_samples(const Reals& times, const std::vector<Complex>& values) {
  const Times even{times[0], (times.back() - times[0]) / (static_cast<double>(times.size()) - 1),
                   times.size()};
  // Times that were printed with few digits are still even.
  double unevenness = 0;
  for (std::size_t i = 0; i < even.size; ++i) unevenness = std::max(unevenness, std::abs(times[i] - even[i]));
  if (unevenness < 1e-3 * even.step) return {even, values};

  Signal signal{
      Times::between(times[0], times.back(), std::clamp(median_step(times), even.step / 8, even.step)), {}};
  Reals re, im;
  for (const Complex value : values) {
    re.push_back(value.real());
    im.push_back(value.imag());
  }
  re = spline(times, re, signal.times);
  im = spline(times, im, signal.times);
  for (std::size_t i = 0; i < re.size(); ++i) signal.values.emplace_back(re[i], im[i]);
  return signal;
}

Complex Signal::operator()(double time) const {
  Complex result;
  times.interpolate(time, [&](int i, double weight) { result += weight * values[i]; });
  return result;
}

Signal Signal::at(const Times& other) const {
  Signal result{other, std::vector<Complex>(other.size)};
  for (std::size_t i = 0; i < other.size; ++i) result.values[i] = (*this)(other[i]);
  return result;
}

Signal Signal::padded(const Times& other) const {
  Signal result{other, std::vector<Complex>(other.size)};
  for (std::size_t i = 0; i < other.size; ++i)
    if (other[i] > times.start - times.step / 2 && other[i] < times.end() + times.step / 2)
      result.values[i] = (*this)(other[i]);
  return result;
}

Reals Signal::amplitude() const {
  Reals result;
  for (const Complex value : values) result.push_back(std::abs(value));
  return result;
}

Reals Signal::phase() const {
  Reals result;
  for (const Complex value : values) result.push_back(std::arg(value));
  return unwrapped(std::move(result));
}

double Signal::power() const {
  double total = 0;
  for (const Complex value : values) total += std::norm(value);
  return total * times.step;
}

double Signal::peak_time() const {
  const Reals size = amplitude();
  const double near = times[std::ranges::max_element(size) - size.begin()];
  return minimise([&](double t) { return -std::norm((*this)(t)); }, std::max(near - times.step, times.start),
                  std::min(near + times.step, times.end()));
}

Reals unwrapped(Reals angles) {
  for (std::size_t i = 1; i < angles.size(); ++i)
    angles[i] = angles[i - 1] + std::remainder(angles[i] - angles[i - 1], 2 * std::numbers::pi);
  return angles;
}

}  // namespace nopal::waveform
