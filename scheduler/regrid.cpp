#include "scheduler/regrid.hpp"

#include "core/mesh/nesting.hpp"
#include "scheduler/tile_loop.hpp"

namespace nopal {

TagSource stored_source(Simulation& sim) {
  return {[&sim](int level) -> const Layout& { return sim.mesh()[level].layout; },
          [&sim](int level, const TileProgram& program, const TileVisitor& visit) {
            if (level >= sim.mesh().size()) return;
            const Views& patches = sim.stepper().with_ghosts(level);
            const Sweep sweep{patches, level, sim.time(), cut_into_tiles(whole_patches(patches))};
            for_each_tile(program, sweep, [&](std::size_t number, const Tile& tile) {
              visit(sweep.tiles[number].box, tile);
            });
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
  const TileProgram program(sim_.schedule(), sim_.settings(), {}, {&variable});
  Tags found(sim_.config(), level());
  source_.scan(level(), program, [&](const Box& box, const Tile& tile) {
    Boxes runs;
    for_each_value(tile, box, program.slot_of(variable), [&](const Cell& cell, double value) {
      if (!(value > limit)) return;
      if (runs.empty() || runs.back().hi != cell + Cell{0, 1, 1}) runs.push_back(Box::of(cell));
      runs.back().hi[0] = cell[0] + 1;
    });
    runs = coalesce(std::move(runs));
#pragma omp critical
    for (const Box& run : runs) found.add(run.grown(buffer));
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
