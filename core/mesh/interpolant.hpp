// The Lagrange interpolant of a patch about one point.
#pragma once

#include "core/math/lagrange.hpp"
#include "core/mesh/view.hpp"

namespace nopal {

/// A value with its first and second derivatives.
struct Jet {
  double value = 0;
  Point d{};
  Sym<double> dd{};

  /// The jet of a component at the mirror image of the point.
  [[nodiscard]] Jet reflected(Directions odd, Directions reversed) const;
};

class Interpolant {
 public:
  /// Through the `points` cells nearest to x in each direction, among those of `available`.
  Interpolant(const Domain& domain, int level, const Point& x, int points, const Box& available);

  [[nodiscard]] const Box& cells() const { return cells_; }
  [[nodiscard]] Jet operator()(const View& patch, Index component) const;

 private:
  Box cells_;
  Vec<std::array<Weights, 3>> weights_{};  ///< By direction and order of derivative.
};

}  // namespace nopal
