// The inner loop of the transfer operators.
#pragma once

#include "core/math/lagrange.hpp"
#include "core/mesh/box.hpp"

namespace nopal {

using Rows = std::array<const double*, max_stencil_points>;

/// out[i] = sum over k < terms of weights[k] * rows[k][i], for i < length. May read a vector past the rows'
/// ends.
void weighted_sum(int terms, const Weights& weights, const Rows& rows, double* out, Index length);

/// Rows that lie `stride` apart.
inline Rows strided_rows(const double* first, Index stride, int terms) {
  Rows rows{};
  for (int k = 0; k < terms; ++k) rows[k] = first + k * stride;
  return rows;
}

}  // namespace nopal
