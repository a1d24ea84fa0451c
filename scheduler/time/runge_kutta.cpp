#include "scheduler/time/runge_kutta.hpp"

#include <atomic>

#include "scheduler/kernel/outer_boundary.hpp"

namespace nopal {
namespace {

Routines evolution_routines(const Schedule& schedule) {
  Routines routines = schedule.bin(Bin::enforce);
  routines.insert(routines.end(), schedule.bin(Bin::rhs).begin(), schedule.bin(Bin::rhs).end());
  return routines;
}

}  // namespace

RungeKutta::RungeKutta(const Schedule& schedule, const Settings& settings)
    : settings_(settings),
      program_(schedule, settings, evolution_routines(schedule), /*results=*/{}, /*evolution=*/true) {
  const auto& stored = schedule.variables().stored();
  for (const StencilWork& work : program_.inputs())
    if (work.transport >= 0) evolving_.push_back(stored[work.component]);
  if (stored.empty()) return;
  first_value_ = program_.slot_of(*stored[0].variable);
  first_rhs_ = program_.slot_of(*stored[0].variable, Aspect::rhs);
}

bool RungeKutta::stage(int stage, int level, double start_time, double dt, const Arrays& arrays,
                       Timers& timers, const PendingGhosts& pending) const {
  if (arrays[0].empty()) return true;
  // The sweep prefetches the arrays that the update touches, by their distances from the input: y₀ and the
  // next input, or in the last stage y₀, y₁ and y₂.
  const auto to = [&](int array) { return arrays[array][0].first - arrays[stage][0].first; };
  Sweep sweep{arrays[stage],
              level,
              start_time + stage_times[stage] * dt,
              cut_into_stage_tiles<double>(whole_patches(arrays[0]), settings_),
              {to(0), to(stage < 3 ? stage + 1 : 1), to(stage < 3 ? stage : 2)}};
  std::atomic<bool> finite = true;
  const auto update = [&](const PatchRegion& region, const Tile& tile) {
    const auto& [patch, box] = region;
    // A radiative or static boundary replaces the right-hand sides of the outermost cells.
    apply_outer_condition(settings_, evolving_, arrays[stage][patch], level, box, tile, first_rhs_);
    const bool ok =
        stage < 3
            ? advance(tile, box, stage_times[stage + 1] * dt, arrays[0][patch], arrays[stage + 1][patch])
            : finish(tile, box, dt, {arrays[0][patch], arrays[1][patch], arrays[2][patch], arrays[3][patch]});
    if (!ok) finite = false;
  };
  for_each_tile_while_waiting(program_, std::move(sweep), pending, settings_.mesh.ghosts(), update, timers);
  // An extrapolating boundary overwrites their values instead.
  if (settings_.outer_values)
    for (const View& patch : arrays[(stage + 1) % 4])
      settings_.outer_values(settings_.mesh, level, patch, evolving_);
  return finite;
}

bool RungeKutta::advance(const Tile& tile, const Box& box, double step, const View& start,
                         const View& next) const {
  const Index components = settings_.mesh.components(), stride = start.component_stride;
  bool finite = true;
  for_each_vector(box, [&](Index i, const Cell& cell) {
    const Real* rhs = tile.vector(i) + first_rhs_;
    const double* from = start.at(cell);
    double* to = next.at(cell);
    const Index count = box.hi[0] - cell[0];
    Real probe = 0;
    for (Index c = 0; c < components; ++c) {
      const Real result = load(from + c * stride) + step * rhs[c];
      store_first(result, to + c * stride, count);
      probe += 0 * result;
    }
    finite &= finite_in_first(probe, count);
  });
  return finite;
}

bool RungeKutta::finish(const Tile& tile, const Box& box, double dt,
                        const std::array<View, 4>& inputs) const {
  const Index components = settings_.mesh.components(), stride = inputs[0].component_stride;
  bool finite = true;
  for_each_vector(box, [&](Index i, const Cell& cell) {
    Real* value = tile.vector(i) + first_value_;
    const Real* rhs = tile.vector(i) + first_rhs_;
    const std::array<const double*, 4> y{inputs[0].at(cell), inputs[1].at(cell), inputs[2].at(cell),
                                         inputs[3].at(cell)};
    Real probe = 0;
    for (Index c = 0; c < components; ++c) {
      const Real start = load(y[0] + c * stride);
      const auto change = [&](int stage) { return load(y[stage] + c * stride) - start; };
      value[c] = start + (1.0 / 3 * (change(1) + 2 * change(2) + change(3)) + dt / 6 * rhs[c]);
      probe += 0 * value[c];
    }
    finite &= finite_in_first(probe, box.hi[0] - cell[0]);
  });
  if (finite) program_.run(tile, Bin::enforce);  // A floor on a field could turn a NaN into a number.
  for_each_vector(box, [&](Index i, const Cell& cell) {
    const Real* value = tile.vector(i) + first_value_;
    double* to = inputs[0].at(cell);
    for (Index c = 0; c < components; ++c) store_first(value[c], to + c * stride, box.hi[0] - cell[0]);
  });
  return finite;
}

}  // namespace nopal
