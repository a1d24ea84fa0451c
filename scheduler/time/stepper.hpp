// Advances the levels of the mesh in time, with subcycling (Berger and Oliger 1984; Berger and Colella 1989).
//
// A level takes its step first, and the next finer one then catches up in two steps of half the length. Its
// ghost cells at the edge come from snapshots of the coarser level, taken during that level's step, and
// interpolated in time and space. Once both are at the same time, the finer level is restricted onto the
// coarser. The coarsest levels may be set to share one time step; a finer one among them then takes one step
// for each of the coarser.
//
// In mixed precision (mixed_runge_kutta.hpp) each level has its fields twice. The doubles are the solution.
// The steps, the ghost cells and the restriction work on a copy in floats.
#pragma once

#include "core/base/timers.hpp"
#include "core/mesh/hierarchy.hpp"
#include "scheduler/schedule/schedule.hpp"
#include "scheduler/time/clock.hpp"

namespace nopal {

class MixedRungeKutta;
class RungeKutta;
class TileProgram;
struct PendingGhosts;

/// It owns the mesh and its fields. Between calls, the levels from current_level() on are all at the present
/// tick and restricted onto each other; the coarser ones are further ahead. Every member that changes
/// something must be called on all ranks. The schedule, the settings and the timers must outlive it.
class Stepper {
 public:
  Stepper(const Schedule& schedule, const Settings& settings, Timers& timers);
  ~Stepper();

  [[nodiscard]] const Hierarchy& mesh() const { return mesh_; }
  [[nodiscard]] Tick tick() const { return tick_; }
  [[nodiscard]] double time() const { return clock_.time(tick_); }
  /// The number of cells times the steps that each has taken.
  [[nodiscard]] double cell_steps() const { return cell_steps_; }
  /// The coarsest level that is at the present tick.
  [[nodiscard]] int current_level() const;

  /// Moves on by one step of the finest level.
  void advance();
  /// Throws a RunError if a step on any rank has given a value that is not finite. advance() calls it only
  /// when level 0 is reached, because it makes all ranks wait. It does nothing more if no step has been taken
  /// since the last call.
  void stop_unless_finite();
  /// As comm::allreduce_disjoint(), and with the effect of stop_unless_finite() in the same reduction.
  void allreduce_or_stop(std::vector<double>& values);

  /// The patches of a level that is at the present tick, with every ghost cell filled.
  const Views& with_ghosts(int level);
  /// The same for the patches that the steps read: floats in mixed precision, and doubles otherwise. The next
  /// step needs these ghost cells too, so asking for them costs nothing.
  template <class T>
  const BasicViews<T>& step_input(int level);

  /// One of three arrays, shaped like a level, that are free between steps.
  Views scratch(int level, int array) { return stage_array<double>(level, array); }

  /// Gives level `first` and the finer ones new boxes, and runs bin initial on those that change. Returns
  /// whether any changed.
  bool initialise(int first, const std::vector<Boxes>& boxes);
  /// Gives them new boxes, and moves the present fields onto those.
  void regrid(int first, const std::vector<Boxes>& boxes);
  /// Must be called after the patches of any level have been written to, as bin solve does.
  void accept_changes();
  /// Takes up a run at a step of level 0. fill(level) must write that level's patches, without their ghost
  /// cells.
  void resume(Tick tick, double cell_steps, const std::vector<Boxes>& boxes,
              const std::function<void(int)>& fill);

 private:
  /// The time of a level, and which of the data that are derived from its fields are up to date.
  struct Status {
    Tick tick = 0;
    bool has_ghosts = false;         ///< In the patches that the steps read.
    bool has_double_ghosts = false;  ///< In the doubles of mixed precision.
    bool has_coarse_start =
        false;  ///< Whether the first snapshot, that of the start of the coarser level's step, is up to date.
  };

  // T is the type of the numbers that the steps read.
  template <class T>
  void advance_in();
  template <class T>
  void step(int level);
  template <class T>
  void take_stages(int level, const std::array<BasicViews<T>, 4>& inputs,
                   const std::function<bool(int, const PendingGhosts&)>& take_stage);
  template <class T>
  BasicViews<T> stage_array(int level, int array);
  template <class T>
  void record_coarse_start(int level);
  template <class T>
  GhostExchange<T> start_stage_ghosts(int level, int stage, const BasicViews<T>& patches);
  template <class T>
  void restrict_from(int level);
  template <class T>
  void note_non_finite(int level, const BasicViews<T>& patches, const std::string& when);

  std::vector<int> replace(int first, const std::vector<Boxes>& boxes, Hierarchy::Contents contents);
  void reserve_stages();
  void mark_changed(int level);
  /// Follows a write to the doubles of some regions, by bringing the floats of mixed precision up to date.
  void mark_written(int level, const std::vector<PatchRegion>& regions);
  void set_initial_data(int level);
  void update_in_place(const TileProgram& program, int level, const std::vector<PatchRegion>& regions);

  const Schedule& schedule_;
  const Settings& settings_;
  Timers& timers_;
  Clock clock_;
  Hierarchy mesh_;
  std::vector<Status> status_;
  std::unique_ptr<RungeKutta> runge_kutta_;
  std::unique_ptr<MixedRungeKutta> mixed_runge_kutta_;  ///< It is null unless the precision is mixed.
  std::unique_ptr<TileProgram> enforcement_;
  /// The arrays of the Runge-Kutta stages. The levels share them, since they step one at a time. The fourth
  /// is for the outer boundary in mixed precision.
  std::array<Buffer, 4> stage_memory_;
  Tick tick_ = 0;
  double cell_steps_ = 0;
  int unchecked_stages_ = 0;  ///< The stages since the ranks last agreed that all values are finite.
  int failed_stage_ = 0;      ///< The first of them in which this rank met another value.
  std::string failure_;       ///< That value and its place, or nothing.
};

}  // namespace nopal
