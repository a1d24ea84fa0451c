// The ground state of a real scalar field of unit mass, bound by its own gravity (Seidel and Suen 1991).
#pragma once

#include <optional>
#include <vector>

namespace nopal::axion_star {

/// An even function of the radius, given at (i + 1/2) times a step.
struct Profile {
  /// By Lagrange interpolation through eight values.
  [[nodiscard]] double operator()(double r) const;

  double step = 1;
  std::vector<double> values;
};

/// At the moment when φ = 0 and rises. The metric is -α² dt² + dr² / (1 - 2 m / r) + r² dΩ².
struct Oscillaton {
  [[nodiscard]] double rate(double r) const { return r < edge ? rates(r) : 0; }
  [[nodiscard]] double lapse(double r) const;
  /// 2 m / r³, which is regular at the centre.
  [[nodiscard]] double curvature(double r) const { return r < edge ? curvatures(r) : 2 * mass / (r * r * r); }
  /// The radius that holds a share of the mass.
  [[nodiscard]] double radius_holding(double share) const;

  double mass = 0;
  double frequency = 0;
  double edge = 0;  ///< Beyond it is vacuum.
  Profile rates;    ///< Π
  Profile lapses;
  Profile curvatures;
};

/// `amplitude` is the first harmonic's at the centre. Nothing if the iteration finds no star.
std::optional<Oscillaton> solve_oscillaton(double amplitude, int harmonics);

struct Workspace {
  Oscillaton star;
};

}  // namespace nopal::axion_star
