#include "scheduler/regrid.hpp"

#include <fmt/core.h>

#include "core/mesh/nesting.hpp"
#include "scheduler/field_formula.hpp"
#include "scheduler/selection.hpp"

namespace nopal {
namespace {

Proposal nest(const Regrid& regrid, const MeshConfig& config, int base, double fill_ratio,
              const std::function<void(Tagger&)>& tag) {
  const auto tagged_blocks = [&](int level) -> Tags {
    Tagger tags(regrid.sim, regrid.source, level);
    tag(tags);
    return tags;
  };
  return {base + 1, nested_boxes(config, base, regrid.source.layout(base), fill_ratio, tagged_blocks)};
}

}  // namespace

TagSource stored_source(Simulation& sim) {
  return {[&sim](int level) -> const Layout& { return sim.mesh()[level].layout; },
          [&sim](int level, const std::string&, const Selector& selector) -> Boxes {
            if (level >= sim.mesh().size()) return {};
            const Views& patches = sim.stepper().with_ghosts(level);
            return selector({patches, level, sim.time(), cut_into_tiles(whole_patches(patches))});
          }};
}

double Tagger::limit(double power, const std::vector<double>& own) const {
  return (own.empty() ? threshold : for_level(own, level())) * std::pow(sim_.settings().resolution, -power);
}

void Tagger::apply(const std::string& criterion) {
  for (const Routine* routine : sim_.schedule().bin(Bin::tag)) {
    if (routine->criterion != criterion) continue;
    const Timers::Scope scope(sim_.timers(), routine->thorn);
    (*routine)({sim_, nullptr, this});
  }
}

void Tagger::add_where_above(const Variable& variable, double limit) {
  const TileProgram program(sim_.schedule(), sim_.settings(), {}, {&variable});
  const int slot = program.slot_of(variable);
  const auto above = [&](double value) {
    return source_.select(
        level(), fmt::format("{} > {}", variable.full_name(), value), [&](const Sweep& sweep) {
          return select_cells(program, sweep, [&](std::size_t, const Cell&, const Real* vector, int lane) {
            return vector[slot][lane] > value;
          });
        });
  };
  add_cells_above(above, limit);
}

void Tagger::add_where_above(const std::string& formula, double limit) {
  const FieldFormula indicator(sim_, formula, FieldFormula::On::cells);
  const auto above = [&](double value) {
    return source_.select(level(), fmt::format("{} > {}", formula, value),
                          [&](const Sweep& sweep) { return indicator.cells_above(sweep, value); });
  };
  add_cells_above(above, limit);
}

void Tagger::add_cells_above(const std::function<Boxes(double)>& above, double limit) {
  const Boxes cells = above(limit);
  const Boxes lingering = hysteresis < 1 && sim_.tick() > 0 ? above(hysteresis * limit) : Boxes{};
  Tags found(sim_.config(), level());
  comm::together([&] {
    for (const Box& box : cells) found.add(box.grown(buffer));
    // With a buffer these would spread the level outwards at every regrid.
    for (const Box& box : lingering)
      for (const Box& refined : sim_.mesh().covered(level(), box)) found.add(refined);
  });
  found.share();
  unite(found);
}

std::vector<std::string> offered_criteria(const Schedule& schedule) {
  std::vector<std::string> offered;
  for (const Routine* routine : schedule.bin(Bin::tag)) offered.push_back(routine->criterion);
  return offered;
}

std::optional<int> Regrid::due(const std::vector<int>& every) const {
  if (initial) return 0;
  for (int level = sim.stepper().current_level();
       level < std::min(sim.mesh().size(), sim.config().levels - 1); ++level) {
    const Tick steps = sim.tick() / sim.clock().ticks_per_step(level);
    const Tick interval = sim.settings().scaled(for_level(every, level));
    if (interval > 0 && steps % interval == 0) return level;
  }
  return std::nullopt;
}

void Regrid::refine(int base, double fill_ratio, const std::function<void(Tagger&)>& tag) {
  proposal = nest(*this, sim.config(), base, fill_ratio, tag);
}

void Regrid::impose(int base, const std::function<void(Tagger&)>& tag) {
  MeshConfig tight = sim.config();
  tight.buffer_cells = tight.nesting_cells();
  proposal = nest(*this, tight, base, 1, tag);
}

std::optional<Proposal> propose_boxes(Simulation& sim, const TagSource& source, bool initial) {
  Regrid regrid{sim, source, initial, {}};
  sim.run_bin(Bin::regrid, {sim, nullptr, nullptr, &regrid});
  return regrid.proposal;
}

}  // namespace nopal
