// One stage of the classical Runge-Kutta method on one level, with its right-hand sides in single precision.
//
// The fields y stay in double precision, because a float would lose the small increments of a slow evolution,
// and a black hole's mass would drift. Everything that only leads to an increment is done in floats:
//
//     u₀ = float(y − y∞)     k₁ = f(u₀)     u₁ = u₀ + Δt k₁ / 2     s = k₁
//                            k₂ = f(u₁)     u₂ = u₀ + Δt k₂ / 2     s = s + 2 k₂
//                            k₃ = f(u₂)     u₃ = u₀ + Δt k₃         s = s + 2 k₃
//                            k₄ = f(u₃)     y  = y + Δt (s + k₄) / 6,  in doubles
//
// y∞ is the value at infinity. Without it, rounding a metric component near 1 would put noise of 1e-7 / Δx²
// on the curvature, which is as large as a gravitational wave far from its source.
#pragma once

#include "scheduler/time/runge_kutta.hpp"

namespace nopal {

class MixedRungeKutta {
 public:
  struct Arrays {
    Views fields;  ///< y
    /// u₀ to u₃, of which u₁ and u₃ may share their memory. The last stage overwrites u₀ from the new y.
    std::array<BasicViews<float>, 4> inputs;
    BasicViews<float> sum;  ///< s
    /// The outer boundary conditions work on doubles, and get a copy of the cells near outer faces here. It
    /// may be empty if the level has no such cells.
    Views boundary;
  };

  /// Every routine of the right-hand sides must have been compiled for single precision.
  MixedRungeKutta(const Schedule& schedule, const Settings& settings);

  /// Takes stage 0, 1, 2 or 3. The ghost cells of its input must be filled or pending. Returns whether all
  /// that it wrote is finite.
  [[nodiscard]] bool stage(int stage, int level, double start_time, double dt, const Arrays& arrays,
                           Timers& timers, const PendingGhosts& pending = {}) const;

 private:
  template <bool First>
  [[nodiscard]] bool advance(const Tile& tile, const PatchRegion& region, float step, const Arrays& arrays,
                             const BasicViews<float>& next) const;
  [[nodiscard]] bool finish(const Tile& tile, const PatchRegion& region, double dt,
                            const Arrays& arrays) const;
  void apply_outer_condition(const Tile& tile, const Box& box, const View& patch) const;
  void apply_outer_values(int stage, int level, const Arrays& arrays) const;

  const Settings& settings_;
  RungeKutta in_double_;             ///< It lends its tile program, which runs in either precision.
  TileProgram enforcement_;          ///< Bin enforce, for the new y.
  std::vector<int> enforced_slots_;  ///< The slot of each stored component in that program.
};

}  // namespace nopal
