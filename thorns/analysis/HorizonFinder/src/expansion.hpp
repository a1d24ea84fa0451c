// The geometry of a surface at one of its points.
#pragma once

#include "core/mesh/interpolant.hpp"
#include "harmonics.hpp"

namespace nopal::horizon_finder {

/// χ, the six of γ̃, K, the six of Ã, and the lapse.
constexpr std::size_t field_count = 15;
using Fields = std::span<const Jet, field_count>;

/// The physical metric and extrinsic curvature.
struct Slice {
  /// At `offset` from where the fields were sampled, to first order in it.
  explicit Slice(Fields fields, const Point& offset = {});

  Sym<double> g{};
  Sym<double> gu{};
  Vec<Sym<double>> d_g{};
  Sym<double> K{};
};

struct Element {
  /// Of the surface whose logarithmic radius has this jet.
  Element(const Slice& slice, const SphereGrid::Direction& direction, const SphereJet& log_radius);

  Point normal{};  ///< Of unit length, with its index up.
  Point normal_down{};
  double area = 0;            ///< Per solid angle.
  double mean_curvature = 0;  ///< The divergence of the normal.
  double expansion = 0;       ///< Of outgoing light.
  /// The expansion, scaled so that it goes as minus the Laplacian of the logarithmic radius on the unit
  /// sphere. A sphere in flat space has 2.
  double residual = 0;
};

}  // namespace nopal::horizon_finder
