#include "scheduler/stencils.hpp"

#include "core/math/lagrange.hpp"

namespace nopal {
namespace {

/// Element k weighs f(k) and f(-k): their sum in an even stencil, their difference in an odd one.
using HalfStencil = std::array<double, 6>;

constexpr HalfStencil centred(int radius, int derivative) {
  const Weights weights = lagrange_weights(2 * radius + 1, radius)[derivative];
  HalfStencil half{};
  for (int k = 0; k <= radius; ++k) half[k] = weights[radius + k];
  return half;
}

/// The odd part of the first derivative that leans one cell forwards.
constexpr HalfStencil lopsided_odd(int radius) {
  const Weights weights = lagrange_weights(2 * radius + 1, radius - 1)[1];
  HalfStencil half{};
  for (int k = 1; k <= radius + 1; ++k)
    half[k] = 0.5 * (weights[radius - 1 + k] - (k < radius ? weights[radius - 1 - k] : 0));
  return half;
}

/// The undivided difference of order 2 radius, with the sign that damps: integers, so exact on constants.
constexpr HalfStencil damping_difference(int radius) {
  HalfStencil half{};
  half[radius] = radius % 2 == 1 ? 1 : -1;
  for (int k = radius; k > 0; --k) half[k - 1] = -half[k] * (radius + k) / (radius - k + 1);
  return half;
}

/// R is half the order. The lopsided stencil is an odd part times the velocity plus an even part times
/// its size, which needs no branch. That even part is a multiple of the difference of order 2 R + 2; if
/// the dissipation has this order too, they share it.
template <int R, bool SharedDifference>
class Stencils {
 public:
  Stencils(const Settings& settings, int velocity_slot, const View& patch, const Box& box, const Tile& tile,
           Buffer& scratch)
      : patch_(patch),
        box_(box),
        tile_(tile),
        velocity_slot_(velocity_slot),
        strength_(std::ldexp(settings.dissipation, -settings.dissipation_order)),
        dissipation_(damping_difference(settings.dissipation_order / 2)),
        row_((vectors_across(box) + 2 * edge) * lanes) {
    scratch.reserve(row_ * (2 * box.width(1) + 2 * R));
    along_y_ = scratch.data() + edge * lanes;
    along_z_ = along_y_ + row_ * (box.width(1) + R);
  }

  void take(const StencilWork& work) const {
    const bool transport = work.transport >= 0 || work.advection >= 0;
    for (Index z = box_.lo[2]; z < box_.hi[2]; ++z) {
      const double* plane = patch_.at({box_.lo[0], box_.lo[1], z}, work.component);
      Real* cells = tile_.vector((z - box_.lo[2]) * box_.width(1) * vectors_across(box_));
      if (work.dd >= 0) {
        transport ? star<2, true>(work, plane, cells) : star<2, false>(work, plane, cells);
        mixed(work, plane, cells);
      } else if (work.d >= 0) {
        transport ? star<1, true>(work, plane, cells) : star<1, false>(work, plane, cells);
      } else {
        transport ? star<0, true>(work, plane, cells) : star<0, false>(work, plane, cells);
      }
    }
  }

 private:
  static constexpr Index edge = (R + lanes - 1) / lanes;  ///< Vectors that hold a row's halo.
  static constexpr HalfStencil first = centred(R, 1);
  static constexpr HalfStencil second = centred(R, 2);
  static constexpr HalfStencil odd = lopsided_odd(R);
  static constexpr HalfStencil even = damping_difference(R + 1);
  static constexpr double even_scale = odd[R + 1] / even[R + 1];

  [[gnu::always_inline]] static Real difference(const double* at, Index stride) {
    Real total = first[1] * (load(at + stride) - load(at - stride));
    for (int k = 2; k <= R; ++k) total += first[k] * (load(at + k * stride) - load(at - k * stride));
    return total;
  }

  /// Everything that the neighbours along the three axes give, from one visit to each.
  template <int Derivatives, bool Transport>
  NOPAL_FLATTEN void star(const StencilWork work, const double* plane, Real* cell) const {
    const Index sy = patch_.stride[1], sz = patch_.stride[2], across = vectors_across(box_),
                rows = box_.width(1);
    const Index slots = tile_.slots, row = row_;
    const int velocity_slot = velocity_slot_;
    const Vec<Real> still{};
    double *const along_y = along_y_, *const along_z = along_z_;
    const double per_dx = 1 / tile_.dx, strength = strength_ * per_dx,
                 factor = work.advection_factor * per_dx;
    const HalfStencil dissipation = dissipation_;
    const auto companions = tile_.companions;
    for (Index y = 0; y < rows; ++y) {
      for (Index x = 0; x < across * lanes; x += lanes, cell += slots) {
        const double* at = plane + y * sy + x;
        if constexpr (Transport) {
          for (const Index offset : companions) __builtin_prefetch(at + offset, 0, 2);
          // The rows that the next plane's tile is the first to read.
          __builtin_prefetch(at + (R + 1) * sy + (Derivatives == 2 ? R + 1 : 1) * sz, 0, 2);
          __builtin_prefetch(at + (R + 2) * sz, 0, 2);
        }
        const Real f = load(at);
        const Real* velocity = velocity_slot < 0 ? still.data() : cell + velocity_slot;
        Real advection = 0, upwinding = 0, damping = 0;
        [[maybe_unused]] const auto along = [&](int d, Index stride) {
          Real d1 = 0, d2 = second[0] * f, lean = 0, high = even[0] * f, low = dissipation[0] * f;
#pragma GCC unroll 8
          for (int k = 1; k <= R + 1; ++k) {
            if (k > R && !Transport) break;
            const Real ahead = load(at + k * stride), behind = load(at - k * stride);
            const Real minus = ahead - behind, plus = ahead + behind;
            lean = k == 1 ? odd[k] * minus : lean + odd[k] * minus;
            high += even[k] * plus;
            if (k > R) break;
            d1 = k == 1 ? first[k] * minus : d1 + first[k] * minus;
            d2 += second[k] * plus;
            low += dissipation[k] * plus;
          }
          if constexpr (Transport) {
            const Real &v = velocity[d], &damped = SharedDifference ? high : low;
            damping = d == 0 ? damped : damping + damped;
            advection = d == 0 ? v * lean : advection + v * lean;
            upwinding = d == 0 ? abs(v) * high : upwinding + abs(v) * high;
          }
          if (Derivatives >= 1 && work.d >= 0) cell[work.d + d] = per_dx * d1;
          if constexpr (Derivatives == 2) {
            cell[work.dd + Sym<Real>::index(d, d)] = per_dx * per_dx * d2;
            if (d > 0) store(d1, (d == 1 ? along_y : along_z) + y * row + x);
          }
        };
        // Values alone may be asked of cells that have no neighbours.
        if constexpr (Derivatives > 0 || Transport) {
          along(0, 1);
          along(1, sy);
          along(2, sz);
        }
        if (work.value >= 0) cell[work.value] = f;
        if constexpr (Transport) {
          advection += even_scale * upwinding;
          if (work.advection >= 0) cell[work.advection] = per_dx * advection;
          if (work.transport >= 0) cell[work.transport] = factor * advection + strength * damping;
        }
      }
    }
  }

  /// Differences of the first differences that star() has stored, once those are extended into the halo.
  NOPAL_FLATTEN void mixed(const StencilWork work, const double* plane, Real* cell) const {
    const Index sy = patch_.stride[1], sz = patch_.stride[2], width = vectors_across(box_) * lanes,
                rows = box_.width(1);
    const Index slots = tile_.slots, row = row_;
    double *const along_y = along_y_, *const along_z = along_z_;
    for (Index y = 0; y < rows; ++y) {
      for (Index n = 0; n < edge; ++n) {
        for (const Index x : {-(n + 1) * lanes, width + n * lanes}) {
          store(difference(plane + y * sy + x, sy), along_y + y * row + x);
          store(difference(plane + y * sy + x, sz), along_z + y * row + x);
        }
      }
    }
    for (Index n = 0; n < R; ++n) {
      for (const Index y : {-1 - n, rows + n}) {
        for (Index x = 0; x < width; x += lanes)
          store(difference(plane + y * sy + x, sz), along_z + y * row + x);
      }
    }
    const double scale = 1 / square(tile_.dx);
    for (Index y = 0; y < rows; ++y) {
      for (Index x = 0; x < width; x += lanes, cell += slots) {
        auto& dd = slot<Sym<Real>>(cell, work.dd);
        dd(0, 1) = scale * difference(along_y + y * row + x, 1);
        dd(0, 2) = scale * difference(along_z + y * row + x, 1);
        dd(1, 2) = scale * difference(along_z + y * row + x, row);
      }
    }
  }

  const View& patch_;
  const Box& box_;
  const Tile& tile_;
  int velocity_slot_;
  double strength_;
  HalfStencil dissipation_;
  Index row_;
  double* along_y_;
  double* along_z_;
};

}  // namespace

void take_stencils(const Settings& settings, std::span<const StencilWork> work, int velocity_slot,
                   const View& patch, const Box& box, const Tile& tile, Buffer& scratch) {
  const auto take_all = [&]<int R, bool Shared>() {
    const Stencils<R, Shared> stencils(settings, velocity_slot, patch, box, tile, scratch);
    for (const StencilWork& component : work) stencils.take(component);
  };
  const bool shared = settings.dissipation_order == settings.mesh.order + 2;
  if (settings.mesh.order == 4) {
    shared ? take_all.operator()<2, true>() : take_all.operator()<2, false>();
  } else {
    shared ? take_all.operator()<3, true>() : take_all.operator()<3, false>();
  }
}

}  // namespace nopal
