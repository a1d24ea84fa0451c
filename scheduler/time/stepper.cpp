#include "scheduler/time/stepper.hpp"

#include <fmt/format.h>

#include <ranges>

#include "core/base/parallel.hpp"
#include "core/mesh/patches.hpp"
#include "scheduler/kernel/initial_data.hpp"
#include "scheduler/kernel/outer_boundary.hpp"
#include "scheduler/time/cost.hpp"
#include "scheduler/time/dense_output.hpp"
#include "scheduler/time/mixed_runge_kutta.hpp"

namespace nopal {
namespace {

/// The first value that is not finite in this rank's patches, as "name at (x, y, z)"; empty if none.
template <class T>
std::string find_non_finite(const BasicViews<T>& patches, const std::vector<Component>& components,
                            const Domain& domain, int level) {
  std::string found;
  for (const BasicView<T>& patch : patches) {
    for_each_cell(patch.box, [&](const Cell& cell) {
      for (Index c = 0; c < std::ssize(components) && found.empty(); ++c) {
        const double value = *patch.at(cell, c);
        if (std::isfinite(value)) continue;
        const Point x = domain.centre(level, cell);
        found = fmt::format("{} is {} at ({:g}, {:g}, {:g})", components[c].full_name(),
                            std::isnan(value) ? "NaN" : "infinite", x[0], x[1], x[2]);
      }
    });
  }
  return found;
}

template <class T>
void poison_ghosts(const MeshConfig& config, const BasicViews<T>& patches) {
  for (const BasicView<T>& patch : patches)
    for (const Box& box : subtract(patch.box.grown(config.ghosts()), {patch.box}))
      for_each_row(box, [&](const Cell& row) {
        for (Index c = 0; c < config.components(); ++c)
          std::fill_n(patch.at(row, c), box.width(0), std::numeric_limits<T>::quiet_NaN());
      });
}

/// Calls f(patch, slab) for slabs that make up the regions, on all threads.
void for_each_slab(const std::vector<PatchRegion>& regions,
                   const std::function<void(std::size_t, const Box&)>& f) {
  constexpr Index slab_rows = 8, slab_planes = 16;  // This gives even a small box to several threads.
  std::vector<PatchRegion> slabs;
  for (const auto& [patch, box] : regions)
    for (const Box& slab : chop(box, {box.width(0), slab_rows, slab_planes})) slabs.push_back({patch, slab});
  parallel_for(slabs.size(), [&](std::size_t i) { f(slabs[i].patch, slabs[i].box); }, Sharing::in_runs);
}

/// Rounds weights so that floats hold them exactly and they still add up to one.
Weights exact_in_floats(Weights weights) {
  constexpr double unit = 0x1p-21;  // A float has 24 bits, and the weights are less than 8 in magnitude.
  weights[0] = 1;
  for (int k = 1; k < Hierarchy::coarse_snapshots; ++k) {
    weights[k] = unit * std::round(weights[k] / unit);
    weights[0] -= weights[k];
  }
  return weights;
}

}  // namespace

Stepper::Stepper(const Schedule& schedule, const Settings& settings, Timers& timers)
    : schedule_(schedule),
      settings_(settings),
      timers_(timers),
      clock_(settings),
      mesh_(settings.mesh, settings.mesh.mixed_precision),
      runge_kutta_(std::make_unique<RungeKutta>(schedule, settings)),
      mixed_runge_kutta_(settings.mesh.mixed_precision ? std::make_unique<MixedRungeKutta>(schedule, settings)
                                                       : nullptr),
      enforcement_(
          std::make_unique<TileProgram>(schedule, settings, schedule.bin(Bin::enforce), VariableList{})) {}

Stepper::~Stepper() = default;

int Stepper::current_level() const {
  int level = std::max(0, mesh_.size() - 1);
  while (level > 0 && status_[level - 1].tick == tick_) --level;
  return level;
}

void Stepper::advance() {
  mixed_runge_kutta_ ? advance_in<float>() : advance_in<double>();
  if (current_level() == 0) stop_unless_finite();
}

template <class T>
void Stepper::advance_in() {
  for (int level = current_level(); level < mesh_.size(); ++level) step<T>(level);
  tick_ = status_.back().tick;
  for (int level = mesh_.size() - 1; level > current_level(); --level) restrict_from<T>(level);
}

void Stepper::mark_changed(int level) {
  status_[level].has_ghosts = status_[level].has_double_ghosts = false;
  if (settings_.mesh.poison) {
    poison_ghosts(settings_.mesh, mesh_[level].patches);
    poison_ghosts(settings_.mesh, mesh_[level].single_patches);
  }
  if (level + 1 < mesh_.size()) status_[level + 1].has_coarse_start = false;
}

void Stepper::mark_written(int level, const std::vector<PatchRegion>& regions) {
  const Level& data = mesh_[level];
  if (mixed_runge_kutta_)
    for_each_slab(regions, [&](std::size_t patch, const Box& box) {
      narrow(data.patches[patch], data.single_patches[patch], box, settings_.mesh.background);
    });
  mark_changed(level);
}

template <class T>
void Stepper::record_coarse_start(int level) {
  if (status_[level].has_coarse_start) return;
  const Timers::Scope scope(timers_, "mesh: coarse snapshots");
  mesh_[level].prolongation_of<T>().record(0, mesh_[level - 1].patches_of<T>());
  status_[level].has_coarse_start = true;
}

template <class T>
GhostExchange<T> Stepper::start_stage_ghosts(int level, int stage, const BasicViews<T>& patches) {
  const Timers::Scope scope(timers_, "mesh: ghosts");
  if (level == 0) return mesh_.start_ghosts(level, patches, /*terms=*/0, {});  // There is no coarser level.
  const auto coarse_step = static_cast<double>(clock_.ticks_per_step(level - 1));
  const double theta = 1 - static_cast<double>(status_[level - 1].tick - status_[level].tick) / coarse_step;
  const double ratio = static_cast<double>(clock_.ticks_per_step(level)) / coarse_step;
  Weights weights = dense_output_weights(theta, ratio, stage);
  if constexpr (std::is_same_v<T, float>) weights = exact_in_floats(weights);
  int terms = Hierarchy::coarse_snapshots;
  while (weights[terms - 1] == 0) --terms;
  return mesh_.start_ghosts(level, patches, terms, weights);
}

template <class T>
const BasicViews<T>& Stepper::step_input(int level) {
  const BasicViews<T>& patches = mesh_[level].patches_of<T>();
  if (status_[level].has_ghosts) return patches;
  const Timers::Scope scope(timers_, "mesh: ghosts");
  if (level > 0 && status_[level - 1].tick == status_[level].tick) {
    record_coarse_start<T>(level);
    mesh_.fill_ghosts(level, patches, /*terms=*/1, /*weights=*/{1});  // It needs no interpolation in time.
  } else {
    start_stage_ghosts(level, 0, patches).finish();
  }
  // Only analysis reads the ghost cells beyond outer faces. In a step, the boundary condition replaces the
  // stencils there.
  extrapolate_outer_ghosts(settings_.mesh, level, patches);
  status_[level].has_ghosts = true;
  return patches;
}

template const Views& Stepper::step_input<double>(int);
template const BasicViews<float>& Stepper::step_input<float>(int);

const Views& Stepper::with_ghosts(int level) {
  if (!mixed_runge_kutta_) return step_input<double>(level);
  if (!status_[level].has_double_ghosts) {
    step_input<float>(level);
    const Timers::Scope scope(timers_, "mesh: ghosts");
    mesh_.fill_double_ghosts(level);
    extrapolate_outer_ghosts(settings_.mesh, level, mesh_[level].patches);
    status_[level].has_double_ghosts = true;
  }
  return mesh_[level].patches;
}

template <class T>
BasicViews<T> Stepper::stage_array(int level, int array) {
  Buffer& memory = stage_memory_.at(array);
  T* numbers = memory.reserve_for<T>(mesh_[level].memory.size());
  if (settings_.mesh.poison) memory.poison();
  return lay_out_patches(settings_.mesh, mesh_[level].local_boxes, numbers);
}

template Views Stepper::stage_array<double>(int, int);

template <class T>
void Stepper::step(int level) {
  const Timers::Scope scope(timers_, "scheduler: stencils and update");
  if (level + 1 < mesh_.size()) record_coarse_start<T>(level + 1);
  const double start = clock_.time(status_[level].tick), dt = clock_.time_step(level);
  const auto array = [&](int number) { return stage_array<T>(level, number); };
  if constexpr (std::is_same_v<T, double>) {
    const RungeKutta::Arrays arrays{step_input<T>(level), array(0), array(1), array(2)};
    take_stages(level, arrays, [&](int stage, const PendingGhosts& pending) {
      return runge_kutta_->stage(stage, level, start, dt, arrays, timers_, pending);
    });
  } else {
    const Box interior = interior_of(settings_.mesh, level, settings_.mesh.ghosts());
    const bool has_boundary = !std::ranges::all_of(mesh_[level].local_boxes,
                                                   [&](const Box& box) { return interior.contains(box); });
    // The input of stage 1 is no longer needed when that of stage 3 is written, so they share an array.
    const MixedRungeKutta::Arrays arrays{.fields = mesh_[level].patches,
                                         .inputs = {step_input<T>(level), array(0), array(1), array(0)},
                                         .sum = array(2),
                                         .boundary = has_boundary ? stage_array<double>(level, 3) : Views{}};
    take_stages(level, arrays.inputs, [&](int stage, const PendingGhosts& pending) {
      return mixed_runge_kutta_->stage(stage, level, start, dt, arrays, timers_, pending);
    });
  }
  status_[level].tick += clock_.ticks_per_step(level);
  cell_steps_ += static_cast<double>(mesh_[level].layout.cells());
  mark_changed(level);
}

template <class T>
void Stepper::take_stages(int level, const std::array<BasicViews<T>, 4>& inputs,
                          const std::function<bool(int, const PendingGhosts&)>& take_stage) {
  BasicProlongation<T>* const finer =
      level + 1 < mesh_.size() ? &mesh_[level + 1].prolongation_of<T>() : nullptr;
  const auto take = [&](int stage, const PendingGhosts& pending) {
    ++unchecked_stages_;
    if (!take_stage(stage, pending)) note_non_finite(level, inputs[(stage + 1) % 4], "in the step from");
  };
  take(0, {});
  for (int stage = 1; stage < 4; ++stage) {
    // The messages for this stage's ghost cells, and for the snapshot of its input, travel while it is taken.
    comm::Messages snapshot;
    if (finer != nullptr) {
      const Timers::Scope scope(timers_, "mesh: coarse snapshots");
      finer->start_recording(inputs[stage], snapshot);
    }
    GhostExchange<T> ghosts = start_stage_ghosts(level, stage, inputs[stage]);
    const auto receive_ghosts = [&] {
      const Timers::Scope scope(timers_, "mesh: waiting for other ranks");
      ghosts.finish();
    };
    take(stage, {mesh_[level].remote_ghosts.awaited, receive_ghosts});
    if (finer != nullptr) {
      const Timers::Scope scope(timers_, "mesh: coarse snapshots");
      finer->finish_recording(stage, inputs[stage], snapshot);
    }
    const Timers::Scope scope(timers_, "mesh: waiting for other ranks");
    ghosts.wait_for_sends();
    snapshot.wait();
  }
  const Timers::Scope scope(timers_, "mesh: coarse snapshots");
  if (finer != nullptr) finer->record(4, inputs[0]);
}

template <class T>
void Stepper::restrict_from(int level) {
  const Timers::Scope scope(timers_, "mesh: restriction");
  // Restriction interpolates through order + 2 fine cells, so it reads ghost cells.
  start_stage_ghosts(level, 0, mesh_[level].patches_of<T>()).finish();
  extrapolate_outer_ghosts(settings_.mesh, level, mesh_[level].patches_of<T>());
  mesh_.restrict_from<T>(level);

  const Level& coarse = mesh_[level - 1];
  std::vector<PatchRegion> restricted;
  const Boxes wholes = coarse.layout.wholes_of(comm::rank());
  for (std::size_t patch = 0; patch < wholes.size(); ++patch)
    for (const Box& part : mesh_.covered(level - 1, wholes[patch])) restricted.push_back({patch, part});
  restricted = clipped(std::move(restricted), coarse.local_boxes);
  // The covered cells get only the digits of floats. They are overwritten after every step, so no error
  // builds up.
  if constexpr (std::is_same_v<T, float>)
    for_each_slab(restricted, [&](std::size_t patch, const Box& box) {
      widen(coarse.single_patches[patch], coarse.patches[patch], box, settings_.mesh.background);
    });
  update_in_place(*enforcement_, level - 1, restricted);
  mark_changed(level);  // Its ghosts came from coarse cells that have now changed.
}

void Stepper::update_in_place(const TileProgram& program, int level,
                              const std::vector<PatchRegion>& regions) {
  const Views& patches = program.reads_ghosts() ? with_ghosts(level) : mesh_[level].patches;
  write_in_place(schedule_, program, {patches, level, time(), cut_into_tiles(regions)});
  mark_written(level, regions);
}

std::vector<int> Stepper::replace(int first, const std::vector<Boxes>& boxes, Hierarchy::Contents contents) {
  auto layouts = mesh_.lay_out(first, boxes);
  const auto is_unchanged = [&](int level) {
    return layouts[level].whole().boxes() == mesh_[level].layout.whole().boxes();
  };
  if (std::ssize(layouts) == mesh_.size() &&
      std::ranges::all_of(std::views::iota(first, mesh_.size()), is_unchanged))
    return {};
  if (const auto why = memory_shortfall(settings_.mesh, layouts); !why.empty()) {
    if (contents == Hierarchy::Contents::unset) throw InputError(why);
    throw RunError(fmt::format("after the regrid at t = {:g}, {}", time(), why));
  }
  auto changed = mesh_.adopt(std::move(layouts), contents);
  status_.resize(mesh_.size(), {tick_});
  for (const int level : changed) {
    status_[level] = {tick_};
    if (level + 1 < mesh_.size()) status_[level + 1] = {tick_};
  }
  reserve_stages();
  return changed;
}

void Stepper::reserve_stages() {
  std::size_t size = 0;
  for (int level = 0; level < mesh_.size(); ++level) size = std::max(size, mesh_[level].memory.size());
  if (mixed_runge_kutta_) size = Buffer::doubles_for<float>(size);
  for (Buffer& memory : std::span(stage_memory_).first<3>()) {
    if (size <= memory.size()) continue;
    memory.reserve(size);
    // Touching every page now shows a shortage of memory before the run starts, and places each thread's
    // share of the pages near its core.
    constexpr std::size_t page = 4096 / sizeof(double);
#pragma omp parallel for
    for (std::size_t i = 0; i < size; i += page) memory.data()[i] = 0;
  }
}

bool Stepper::initialise(int first, const std::vector<Boxes>& boxes) {
  const int before = mesh_.size();
  const auto changed = replace(first, boxes, Hierarchy::Contents::unset);
  for (const int level : changed) set_initial_data(level);
  return !changed.empty() || mesh_.size() != before;
}

void Stepper::set_initial_data(int level) {
  const Views& patches = mesh_[level].patches;
  const auto everywhere = whole_patches(patches);
  fill_far_values(schedule_.variables(), {patches, level, 0, cut_into_tiles(everywhere)});
  mark_written(level, everywhere);
  for (const Routine* routine : schedule_.bin(Bin::initial)) {
    const Timers::Scope scope(timers_, routine->thorn);
    update_in_place(TileProgram(schedule_, settings_, {routine}, {}), level, everywhere);
  }
  ++unchecked_stages_;
  note_non_finite(level, patches, "in the initial data at");
  stop_unless_finite();
  update_in_place(*enforcement_, level, everywhere);
}

void Stepper::regrid(int first, const std::vector<Boxes>& boxes) {
  for (const int level : replace(first, boxes, Hierarchy::Contents::transferred))
    update_in_place(*enforcement_, level, whole_patches(mesh_[level].patches));
}

void Stepper::accept_changes() {
  for (int level = 0; level < mesh_.size(); ++level) mark_written(level, whole_patches(mesh_[level].patches));
}

void Stepper::resume(Tick tick, double cell_steps, const std::vector<Boxes>& boxes,
                     const std::function<void(int)>& fill) {
  tick_ = tick;
  cell_steps_ = cell_steps;
  replace(0, {}, Hierarchy::Contents::unset);  // This drops what a damaged checkpoint may have left.
  for (const int level : replace(0, boxes, Hierarchy::Contents::unset)) fill(level);
  accept_changes();
}

template <class T>
void Stepper::note_non_finite(int level, const BasicViews<T>& patches, const std::string& when) {
  if (!failure_.empty()) return;
  const std::string found =
      find_non_finite(patches, schedule_.variables().stored(), settings_.mesh.domain, level);
  if (found.empty()) return;
  failed_stage_ = unchecked_stages_;
  failure_ = fmt::format("{} on level {}, {} t = {:g}", found, level, when, clock_.time(status_[level].tick));
}

void Stepper::stop_unless_finite() {
  if (unchecked_stages_ == 0) return;
  const Timers::Scope scope(timers_, "mesh: waiting for other ranks");
  std::vector<double> nothing;
  allreduce_or_stop(nothing);
}

void Stepper::allreduce_or_stop(std::vector<double>& values) {
  values.push_back(failure_.empty() ? 0 : 1);
  comm::allreduce_disjoint(values);
  if (values.back() != 0) {
    // Later failures only follow from the first one.
    const double first = -comm::max(-(failure_.empty() ? unchecked_stages_ : failed_stage_));
    throw RunError(comm::broadcast_first_nonempty(failed_stage_ == first ? failure_ : ""));
  }
  values.pop_back();
  unchecked_stages_ = 0;
}

}  // namespace nopal
