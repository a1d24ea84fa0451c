// Runs a tile program over parts of a level, on all threads.
#pragma once

#include "core/base/timers.hpp"
#include "core/mesh/copy_list.hpp"
#include "scheduler/kernel/tile_program.hpp"

namespace nopal {

/// One region for each patch, with all the cells that it owns.
std::vector<PatchRegion> whole_patches(const Views& patches);

/// Cuts regions into tiles, in an order in which each tile finds most of its stencils' cells in cache.
std::vector<PatchRegion> cut_into_tiles(const std::vector<PatchRegion>& regions, int order = 4);
/// The same for a Runge-Kutta stage in doubles or floats, with the size of Settings::tile_cells.
template <class T>
std::vector<PatchRegion> cut_into_stage_tiles(const std::vector<PatchRegion>& regions,
                                              const Settings& settings);

/// The tiles on which a program runs, and the patches from which they are loaded.
template <class T>
struct BasicSweep {
  const BasicViews<T>& patches;
  int level = 0;
  double time = 0;
  std::vector<PatchRegion> tiles;
  std::array<std::ptrdiff_t, 3> prefetch_offsets{};  ///< They are passed on to each Tile.
};
using Sweep = BasicSweep<double>;

/// Loads and runs each tile, then calls visit(number in sweep.tiles, tile), on several threads at once.
/// With `timers`, each routine's time goes to its thorn.
template <class T = double>
void for_each_tile(const TileProgram& program, const BasicSweep<T>& sweep,
                   const std::function<void(std::size_t, const Tile&)>& visit, Timers* timers = nullptr);

/// Ghost cells of a sweep's patches that are still on their way from other ranks.
struct PendingGhosts {
  std::span<const Boxes> boxes;  ///< Those of each patch. It is empty if there are none.
  std::function<void()> wait;    ///< Returns when they have been filled.
};

/// As for_each_tile(), but it calls visit(the tile's cells, tile). The tiles whose stencils, which reach so
/// many cells, need no pending ghost cell are run first, while the messages travel.
template <class T>
void for_each_tile_while_waiting(const TileProgram& program, BasicSweep<T> sweep,
                                 const PendingGhosts& pending, Index reach,
                                 const std::function<void(const PatchRegion&, const Tile&)>& visit,
                                 Timers& timers) {
  const auto run = [&] {
    for_each_tile(
        program, sweep, [&](std::size_t number, const Tile& tile) { visit(sweep.tiles[number], tile); },
        &timers);
  };
  if (pending.boxes.empty()) return run();
  const auto is_ready = [&](const PatchRegion& tile) {
    return std::ranges::all_of(pending.boxes[tile.patch],
                               [&](const Box& box) { return (box & tile.box.grown(reach)).empty(); });
  };
  std::vector<PatchRegion> ready, waiting;
  for (const PatchRegion& tile : sweep.tiles) (is_ready(tile) ? ready : waiting).push_back(tile);
  sweep.tiles = std::move(ready);
  run();
  pending.wait();
  sweep.tiles = std::move(waiting);
  run();
}

/// Calls f(cell, value) for each cell of a tile, with what the cell has in one slot.
template <class F>
void for_each_value(const Tile& tile, const Box& box, int slot, F f) {
  for_each_vector(box, [&](Index i, Cell cell) {
    const Real values = tile.vector(i)[slot];
    for (int lane = 0; lane < lanes && cell[0] < box.hi[0]; ++lane, ++cell[0]) f(cell, values[lane]);
  });
}

/// Copies a tile's slot into a component of a view.
inline void store_slot(const Tile& tile, const Box& box, int slot, const View& to, Index component) {
  for_each_vector(box, [&](Index i, const Cell& cell) {
    store_first(tile.vector(i)[slot], to.at(cell, component), box.hi[0] - cell[0]);
  });
}

/// A tile of `count` vectors for a program, in `memory`, which grows if it must.
inline Tile make_tile(const TileProgram& program, Buffer& memory, Index count, double time, double dx) {
  memory.reserve(count * program.slots() * lanes);
  return {reinterpret_cast<Real*>(memory.data()), program.slots(), static_cast<int>(count), time, dx};
}

}  // namespace nopal
