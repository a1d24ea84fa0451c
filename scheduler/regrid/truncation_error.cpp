#include "scheduler/regrid/truncation_error.hpp"

#include <fmt/format.h>

#include "core/base/parallel.hpp"
#include "core/mesh/patches.hpp"
#include "scheduler/kernel/selection.hpp"
#include "scheduler/time/runge_kutta.hpp"

namespace nopal {
namespace {

/// Sets `to` = `from` + dt F(`from`), where F is the right-hand side.
void euler_step(DriverContext& sim, const Settings& settings, int level, double dt, const Views& from,
                const Views& to) {
  Timers unused;
  // The first stage of an RK4 step of length 2 dt is an Euler step of length dt.
  static_cast<void>(
      RungeKutta(sim.schedule(), settings).stage(0, level, sim.time(), 2 * dt, {from, to, to, to}, unused));
}

/// Interpolates `coarse`, whose boxes are `layout`, in space to all cells of `fine`, whose boxes are
/// `fine_layout`.
void prolong(const MeshConfig& config, int fine_level, const Layout& layout, const Views& coarse,
             const Layout& fine_layout, const Views& fine) {
  std::vector<PatchRegion> wholes;
  for (const Box& box : fine_layout.wholes_of(comm::rank())) wholes.push_back({wholes.size(), box});
  Prolongation everywhere(config, fine_level, wholes, fine_layout.boxes_of(comm::rank()));
  // There is no interpolation in time, so one snapshot of the coarse data is taken, with a weight of 1.
  everywhere.connect(layout, 1);
  everywhere.record(0, coarse);
  everywhere.fill(fine, 1, {1});
}

/// Restricts level 0 to twice its spacing, takes the trial step there, and prolongs it into `result`.
void step_base_shadow(DriverContext& sim, double dt, const Views& result) {
  Settings settings = sim.settings();
  MeshConfig& config = settings.mesh;
  config.domain = config.domain.coarsened(1);
  Hierarchy shadow(config);
  shadow.replace(0, {base_boxes(config)}, Hierarchy::Contents::unset);
  const Level& base = shadow[0];
  Buffer scratch;
  Restriction(config, base.layout, sim.mesh()[0].layout).apply(sim.with_ghosts(0), base.patches, scratch);
  shadow.fill_ghosts(0, base.patches, 0, {});
  scratch.reserve(base.memory.size());
  const Views stepped = lay_out_patches(config, base.local_boxes, scratch.data());
  euler_step(sim, settings, /*level=*/0, dt, base.patches, stepped);
  prolong(config, /*fine_level=*/1, base.layout, stepped, sim.mesh()[0].layout, result);
}

}  // namespace

std::string TruncationError::obstacle(const MeshConfig& config) {
  const Index least = 4 * config.ghosts();
  if (std::ranges::min(config.domain.cells) >= least && base_can_be_halved(config)) return "";
  return fmt::format(
      "level 0 cannot be coarsened by a factor of two for the estimate of the truncation error; give it a "
      "multiple of {} cells, and at least {}, in each direction",
      config.block_factor, least);
}

TruncationError::TruncationError(DriverContext& sim, int level)
    : interior_(sim.domain().box(level)),
      level_result_(sim.scratch(level, 0)),
      shadow_result_(sim.scratch(level, 1)) {
  // The margin covers the shadow's stencils and the prolongation's. Each shadow cell is two cells of this
  // level.
  const Index margin = 2 * (sim.config().ghosts() + sim.config().order / 2);
  for (int d = 0; d < 3; ++d) {
    if (sim.domain().is_outer(d, 0)) interior_.lo[d] += margin;
    if (sim.domain().is_outer(d, 1)) interior_.hi[d] -= margin;
  }
  const double dt = 2 * sim.settings().cfl * sim.domain().spacing(level);
  euler_step(sim, sim.settings(), level, dt, sim.with_ghosts(level), level_result_);
  if (level == 0) {
    step_base_shadow(sim, dt, shadow_result_);
    return;
  }
  const Views coarse = sim.scratch(level - 1, 2);
  euler_step(sim, sim.settings(), level - 1, dt, sim.with_ghosts(level - 1), coarse);
  prolong(sim.config(), level, sim.mesh()[level - 1].layout, coarse, sim.mesh()[level].layout,
          shadow_result_);
}

Boxes TruncationError::cells_above(const std::vector<Component>& components,
                                   const std::vector<double>& weights, double limit) const {
  std::vector<Boxes> runs(level_result_.size());
  parallel_for(level_result_.size(), [&](std::size_t patch) {
    for_each_cell(level_result_[patch].box & interior_, [&](const Cell& cell) {
      double squared = 0;
      for (std::size_t i = 0; i < components.size(); ++i) {
        const Index c = components[i].stored();
        squared +=
            weights[i] * square(*level_result_[patch].at(cell, c) - *shadow_result_[patch].at(cell, c));
      }
      if (squared > square(limit)) extend_runs(runs[patch], cell);
    });
  });
  Boxes found;
  for (const Boxes& some : runs) found.insert(found.end(), some.begin(), some.end());
  return coalesce(std::move(found));
}

}  // namespace nopal
