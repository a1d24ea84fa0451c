// From several spheres to infinity: which spheres are sound, which method suits them, and the polynomial in
// 1/r.
#pragma once

#include "tools/waveform/run_folder.hpp"

namespace nopal::waveform {

/// The multipoles of r Ψ4 against retarded time, by coordinate radius.
using ModesByRadius = std::map<double, Modes>;

struct Extrapolation {
  enum Method { none, perturbative, polynomial };
  Method method = none;
  /// The degree of the polynomial in 1/r.
  int degree = 1;
  /// Whether the polynomial is fitted to the spheres' perturbative results, or to the waves as extracted.
  bool corrected = true;
  /// The spheres of the polynomial; or the one sphere that gives the dominant mode.
  Reals radii;
  /// For the perturbative method, the sphere that gives each mode.
  std::map<Mode, double> radius_of;
};

/// The radii at which the grid has not damped a mode: its amplitude about `peak_time` has not fallen outwards
/// by more than a term in 1/r and the relative `tolerance` explain.
Reals undamped_radii(const std::map<double, const Signal*>& mode_by_radius, double peak_time, double mass,
                     double tolerance);

/// One mode on one sphere, as extracted and after the perturbative correction.
struct BeforeAndAfter {
  Signal extracted;
  Signal corrected;
};

/// Whether two spheres differ by about as much as the perturbative formula says, or more. They do not if
/// their data were already corrected, or do not come from an evolution.
bool shows_near_zone(const BeforeAndAfter& inner, const BeforeAndAfter& outer);

/// The least-squares polynomial in 1/r at infinity, for each mode that all `radii` have, at equal retarded
/// times. It is fitted to amplitude and phase, or to the real and imaginary parts where a mode has no phase.
Modes polynomial_at_infinity(const ModesByRadius& modes, const Reals& radii, int degree);

}  // namespace nopal::waveform
