#include "scheduler/tile_loop.hpp"

#include <omp.h>

namespace nopal {
namespace {

Index knob(const char* n, Index v) { return getenv(n) ? atol(getenv(n)) : v; }
const Index tile_width = knob("TX", 32);
const Index tile_rows = knob("TY", 4);
const Index tile_planes = knob("TZ", 1);

}  // namespace

std::vector<PatchRegion> whole_patches(const Views& patches) {
  std::vector<PatchRegion> regions;
  for (std::size_t patch = 0; patch < patches.size(); ++patch) regions.push_back({patch, patches[patch].box});
  return regions;
}

std::vector<PatchRegion> cut_into_tiles(const std::vector<PatchRegion>& regions) {
  std::vector<PatchRegion> tiles;
  for (const auto& [patch, box] : regions) {
    for (const Box& strip : chop(box, {tile_width, box.width(1) + Buffer::line, box.width(2) + Buffer::line}, Buffer::line))
      for (Index y = box.lo[1]; y < box.hi[1]; y += tile_rows)
        for (Index z = box.lo[2]; z < box.hi[2]; z += tile_planes)
          tiles.push_back({patch, strip & strip.with(1, y, y + tile_rows).with(2, z, z + tile_planes)});
  }
  return tiles;
}

void for_each_tile(const TileProgram& program, const Sweep& sweep,
                   const std::function<void(std::size_t, const Tile&)>& visit, Timers* timers) {
  const Routines& routines = program.routines();
  const double dx = program.spacing(sweep.level);
#pragma omp parallel
  {
    static thread_local Buffer memory, scratch;
    std::vector<double> seconds(routines.size());
#pragma omp for schedule(guided, 2) nowait
    for (std::size_t number = 0; number < sweep.tiles.size(); ++number) {
      const auto& [patch, box] = sweep.tiles[number];
      const Tile tile = make_tile(program, memory, vectors_across(box) * box.width(1) * box.width(2), sweep.time, dx);
      program.load(sweep.patches[patch], box, tile, scratch);
      program.run(tile, timers != nullptr ? seconds.data() : nullptr);
      visit(number, tile);
    }
#pragma omp critical
    for (std::size_t i = 0; i < routines.size() && timers != nullptr; ++i)
      timers->reassign(routines[i]->thorn, seconds[i] / omp_get_num_threads());
  }
}

}  // namespace nopal
