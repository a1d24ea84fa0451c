#include "scheduler/regrid.hpp"

#include "core/mesh/nesting.hpp"
#include "scheduler/tile_loop.hpp"

namespace nopal {

Boxes cells_above(const Simulation& sim, const Sweep& sweep, const Variable& variable, double limit) {
  const TileProgram program(sim.schedule(), sim.settings(), {}, {&variable});
  Boxes found;
  for_each_tile(program, sweep, [&](std::size_t number, const Tile& tile) {
    Boxes runs;
    for_each_value(tile, sweep.tiles[number].box, program.slot_of(variable),
                   [&](const Cell& cell, double value) {
                     if (!(value > limit)) return;
                     if (runs.empty() || runs.back().hi != cell + Cell{0, 1, 1})
                       runs.push_back(Box::of(cell));
                     runs.back().hi[0] = cell[0] + 1;
                   });
#pragma omp critical
    found.insert(found.end(), runs.begin(), runs.end());
  });
  return coalesce(std::move(found));
}

TagSource stored_source(Simulation& sim) {
  return {[&sim](int level) -> const Layout& { return sim.mesh()[level].layout; },
          [&sim](int level, const Variable& variable, double limit) -> Boxes {
            if (level >= sim.mesh().size()) return {};
            const Views& patches = sim.stepper().with_ghosts(level);
            return cells_above(sim, {patches, level, sim.time(), cut_into_tiles(whole_patches(patches))},
                               variable, limit);
          }};
}

void Tagger::apply(const std::string& criterion) {
  for (const Routine* routine : sim_.schedule().bin(Bin::tag)) {
    if (routine->criterion != criterion) continue;
    const Timers::Scope scope(sim_.timers(), routine->thorn);
    (*routine)({sim_, nullptr, this});
  }
}

void Tagger::add_where_above(const Variable& variable, double limit) {
  Tags found(sim_.config(), level());
  comm::together([&, cells = source_.above(level(), variable, limit)] {
    for (const Box& box : cells) found.add(box.grown(buffer));
  });
  found.share();
  unite(found);
}

std::optional<int> Regrid::due(const std::vector<int>& every) const {
  if (initial) return 0;
  for (int level = sim.stepper().current_level();
       level < std::min(sim.mesh().size(), sim.config().levels - 1); ++level) {
    const Tick steps = sim.tick() / sim.clock().ticks_per_step(level);
    if (for_level(every, level) > 0 && steps % for_level(every, level) == 0) return level;
  }
  return std::nullopt;
}

void Regrid::refine(int base, double fill_ratio, const std::function<void(Tagger&)>& tag) {
  const auto tagged_blocks = [&](int level) -> Tags {
    Tagger tags(sim, source, level);
    tag(tags);
    return tags;
  };
  proposal = {base + 1, nested_boxes(sim.config(), base, source.layout(base), fill_ratio, tagged_blocks)};
}

std::optional<Proposal> propose_boxes(Simulation& sim, const TagSource& source, bool initial) {
  Regrid regrid{sim, source, initial, {}};
  sim.run_bin(Bin::regrid, {sim, nullptr, nullptr, &regrid});
  return regrid.proposal;
}

}  // namespace nopal
