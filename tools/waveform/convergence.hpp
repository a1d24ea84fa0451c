// The order of convergence of three resolutions in any ratio, and Richardson's extrapolation.
#pragma once

#include <array>
#include <optional>

#include "tools/waveform/signal.hpp"

namespace nopal::waveform {

/// Low, medium, high.
template <class T>
using Three = std::array<T, 3>;

/// No scheme converges more slowly than `lowest_order`. Where the order is not known, or is implausibly high,
/// errors assume `cautious_order`, which is that of the time integrator.
inline constexpr double lowest_order = 1, cautious_order = 4;

/// (low - medium) / (medium - high), for errors that go as resolution^-order.
double convergence_factor(const Three<double>& resolutions, double order);

/// The order at which that is the ratio of the differences' L2 norms, if one between -20 and 20 is.
std::optional<double> convergence_order(const Three<double>& resolutions, const Three<Reals>& values);

/// From the medium and the high resolution.
Reals richardson(const Three<double>& resolutions, const Three<Reals>& values, double order);

Reals difference(const Reals& a, const Reals& b);
double root_mean_square(const Reals& values);
double largest_modulus(const Reals& values);

}  // namespace nopal::waveform
