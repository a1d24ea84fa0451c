// One stage of the classical fourth-order Runge-Kutta method on one level, fused with the routines of bin
// rhs.
//
// For ∂y/∂t = f(y), with y₀ the fields at the start of the step, stages 0 to 3 compute
//
//     y₁ = y₀ + Δt f(y₀) / 2        y₂ = y₀ + Δt f(y₁) / 2        y₃ = y₀ + Δt f(y₂)
//     y  = y₀ + [(y₁ − y₀) + 2 (y₂ − y₀) + (y₃ − y₀)] / 3 + Δt f(y₃) / 6
//
// The last line is the usual y₀ + Δt (k₁ + 2 k₂ + 2 k₃ + k₄) / 6, written with the stages' inputs. So only
// those are stored, and they also give the finer level its ghost cells (dense_output.hpp). For both uses the
// stored inputs must stay as they were computed. So within a step, bin enforce (floors, tracelessness)
// changes only the values that a tile has loaded, and derivatives are of the unenforced fields. The result y
// is enforced before it is stored.
#pragma once

#include "scheduler/kernel/tile_loop.hpp"

namespace nopal {

class RungeKutta {
 public:
  /// y₀ to y₃. Element 0 is the level's own data, which the last stage overwrites with the result.
  using Arrays = std::array<Views, 4>;
  /// The time of each stage's input, as a fraction of the step.
  static constexpr std::array<double, 4> stage_times{0, 0.5, 0.5, 1};

  RungeKutta(const Schedule& schedule, const Settings& settings);

  /// Takes stage 0, 1, 2 or 3. The ghost cells of its input must be filled or pending. Returns whether all
  /// that it wrote is finite.
  [[nodiscard]] bool stage(int stage, int level, double start_time, double dt, const Arrays& arrays,
                           Timers& timers, const PendingGhosts& pending = {}) const;

  /// The program that computes f. The right-hand sides are in the order of storage, from first_rhs_slot() on.
  [[nodiscard]] const TileProgram& program() const { return program_; }
  [[nodiscard]] int first_rhs_slot() const { return first_rhs_; }
  /// The components to which some routine gives a right-hand side.
  [[nodiscard]] const std::vector<Component>& evolving() const { return evolving_; }

 private:
  [[nodiscard]] bool advance(const Tile& tile, const Box& box, double step, const View& start,
                             const View& next) const;
  [[nodiscard]] bool finish(const Tile& tile, const Box& box, double dt,
                            const std::array<View, 4>& inputs) const;

  const Settings& settings_;
  TileProgram program_;
  std::vector<Component> evolving_;
  int first_value_ = 0;
  int first_rhs_ = 0;
};

/// Whether the first `count` lanes were finite in all the results that `probe` has seen. It is the sum of
/// each result times zero, which is NaN if a result is infinite or NaN.
template <class Vector>
bool finite_in_first(const Vector& probe, Index count) {
  using T = typename Vector::value_type;
  return all_of(probe == 0 || lane_index<T>() >= static_cast<T>(count));
}

}  // namespace nopal
