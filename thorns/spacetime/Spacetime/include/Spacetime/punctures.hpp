// Conformally flat puncture data (Bowen and York 1980; Brandt and Brügmann 1997).
#pragma once

#include "core/math/real.hpp"
#include "core/math/tensor.hpp"

namespace nopal::spacetime {

/// Distance and direction from a puncture. A cell on the puncture itself is moved a little way off.
template <class T>
struct Ray {
  explicit Ray(const Vec<T>& offset) : r(length(offset) + 1e-30), n(T(1 / r) * offset) {}
  T r;
  Vec<T> n;
};

/// ψ² K_ij of one hole.
template <class T>
Sym<T> bowen_york_curvature(const Ray<T>& ray, const Point& momentum, const Point& spin) {
  const auto& n = ray.n;
  const auto P = vec([&](int i) { return T(momentum[i]); });
  const Vec<T> turn = cross(vec([&](int i) { return T(spin[i]); }), n);
  const T along = dot(P, n), per_r = 1 / ray.r;
  return sym([&](int i, int j) {
    const T boost = P[i] * n[j] + P[j] * n[i] + (n[i] * n[j] - (i == j ? 1 : 0)) * along;
    return per_r * per_r * (1.5 * boost + 3 * per_r * (turn[i] * n[j] + turn[j] * n[i]));
  });
}

/// Sets chi, At and the pre-collapsed lapse ψ^-2 from the conformal factor and ψ² K_ij.
template <class Cell>
void set_conformally_flat(const Cell& cell, const Real& psi, const Sym<Real>& curvature) {
  cell.alp = 1 / square(psi);
  cell.chi = square(cell.alp);
  cell.At = cell.chi * cell.alp * curvature;
}

}  // namespace nopal::spacetime
