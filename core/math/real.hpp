// The number type of pointwise routines. A Real holds one value for each of several neighbouring cells, and
// has the arithmetic, the comparisons and the functions (sqrt, abs, exp, sin, min, ...) of a double.
#pragma once

#include "core/math/simd.hpp"
#ifdef NOPAL_SINGLE_PRECISION
#include "core/math/single_real.hpp"
#endif

// Inlines all that a function calls, which unrolls sums over indices into straight vector code.
#define NOPAL_FLATTEN [[gnu::flatten]]

namespace nopal {

#ifdef NOPAL_SINGLE_PRECISION
using Real = SingleReal;
#else
using Real = Simd<double>;
#endif
/// The result of comparing Reals: true or false for each cell.
using Mask = Real::mask_type;
/// The number of cells in a Real.
constexpr int lanes = static_cast<int>(Real::size());

/// `condition ? a : b`, cell by cell. It takes the place of `if`.
[[gnu::always_inline]] inline Real select(const Mask& condition, const Real& a, Real b) {
  where(condition, b) = a;
  return b;
}

/// Applies a function of doubles to each cell.
template <class F, class... Reals>
Real each_lane(F f, const Reals&... x) {
  Real result = 0;
  for (int lane = 0; lane < lanes; ++lane)
    result[lane] = static_cast<Real::value_type>(f(static_cast<double>(x[lane])...));
  return result;
}

/// x², for a number or a Real.
template <class T>
constexpr T square(const T& x) {
  return x * x;
}

}  // namespace nopal
