// Perturbative extrapolation: the waves at infinity from those on one sphere.
#pragma once

#include "tools/waveform/radiation.hpp"
#include "tools/waveform/spectrum.hpp"

namespace nopal::waveform {

/// Rows of time, areal radius and mean lapse for each coordinate radius, where a run has measured them.
using SphereGeometries = std::map<double, Rows>;

/// Reads the files `waveextraction-sphere_r45.00.asc`.
SphereGeometries read_sphere_geometries(const RunFolder& run, Notes& notes);

/// The Regge-Wheeler coordinate, r + 2M ln(r/2M - 1).
double tortoise(double radius, double mass);

/// R Ψ4 at the areal radius R over its limit at infinity, for an outgoing wave of multipole `l` about a
/// Schwarzschild hole, in Kinnersley's tetrad. `integral` is the factor that integrates the wave once in
/// time, 1/(iω). The series in 1/(ωR) solves Teukolsky's equation. Its inverse, to second order, is the
/// formula of Nakano et al. (arXiv:1503.00718); all l + 2 terms are kept, which makes it exact in flat space.
Complex outgoing_wave(int l, Complex integral, double areal_radius, double mass);

/// A coordinate sphere, seen as a sphere about a Schwarzschild hole that loses the energy of the waves.
class ExtractionSphere {
 public:
  /// `radiated` has passed this sphere; its times and those of the modes are t - tortoise(radius). Without
  /// rows of `geometry` the coordinates are taken to be isotropic and the lapse to be constant.
  ExtractionSphere(double radius, double mass, const Rows& geometry, const Radiated& radiated);

  /// r Ψ4 at infinity against the retarded time there, from r Ψ4 on the sphere.
  [[nodiscard]] Signal at_infinity(const Signal& psi4, int l, Cutoff cutoff) const;

 private:
  double mass_;
  double mean_areal_radius_ = 0;
  /// Evenly spaced retarded times at infinity.
  Times retarded_;
  /// For each of those, the time of the sphere's samples, and the factor for the areal radius and the
  /// redshift.
  Reals sample_times_;
  Reals scales_;
};

}  // namespace nopal::waveform
