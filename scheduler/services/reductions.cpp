// Sums are formed for each tile (a few rows of a box), then for each whole box, and then over the boxes in
// their order. That order does not depend on the number of ranks or threads, so neither does the rounding.
#include "scheduler/api/reductions.hpp"

#include <fmt/format.h>

#include "scheduler/kernel/tile_loop.hpp"
#include "scheduler/services/driver_context.hpp"

namespace nopal {
namespace {

/// Sums over some cells, not yet divided by their volume.
struct Sums {
  double minimum = std::numeric_limits<double>::infinity();
  double maximum = -std::numeric_limits<double>::infinity();
  double plain = 0;
  double absolute = 0;
  double squared = 0;

  void add(const Sums& other, double weight = 1) {
    minimum = std::min(minimum, other.minimum);
    maximum = std::max(maximum, other.maximum);
    plain += weight * other.plain;
    absolute += weight * other.absolute;
    squared += weight * other.squared;
  }
};

std::span<double> as_numbers(std::span<Sums> sums) {
  return {reinterpret_cast<double*>(sums.data()), sums.size() * (sizeof(Sums) / sizeof(double))};
}

/// The sums of each component on each tile.
std::vector<Sums> sums_by_tile(const TileProgram& program, const Sweep& sweep,
                               const std::vector<Component>& components) {
  const std::size_t n = components.size();
  std::vector<Sums> by_tile(sweep.tiles.size() * n);
  for_each_tile(program, sweep, [&](std::size_t number, const Tile& tile) {
    for (std::size_t c = 0; c < n; ++c) {
      Sums sums;
      for_each_value(tile, sweep.tiles[number].box, program.slot_of(components[c]),
                     [&](const Cell&, double f) { sums.add({f, f, f, std::abs(f), f * f}); });
      by_tile[number * n + c] = sums;
    }
  });
  return by_tile;
}

/// Adds up the tiles of a whole box in their order. `first` is its lowest piece, which this rank has, and
/// `own` the sums on that piece's tiles. The ranks with the other pieces send theirs.
std::vector<Sums> add_tiles(const Layout& layout, int first, const std::vector<PatchRegion>& tiles,
                            std::vector<Sums> own, std::size_t n) {
  std::vector<std::vector<Sums>> by_piece{std::move(own)};
  comm::Messages messages;
  for (int piece = first + 1; piece < layout.size() && layout.whole_of(piece) == layout.whole_of(first);
       ++piece) {
    const auto count = std::ranges::count_if(
        tiles, [&](const PatchRegion& tile) { return layout.boxes()[piece].contains(tile.box); });
    messages.receive(as_numbers(by_piece.emplace_back(count * n)), layout.owner(piece));
  }
  messages.wait();
  std::vector<Sums> totals(n);
  std::vector<std::size_t> taken(by_piece.size());
  for (const PatchRegion& tile : tiles) {
    std::size_t i = 0;
    while (!layout.boxes()[first + i].contains(tile.box)) ++i;
    for (Sums& total : totals) total.add(by_piece[i][taken[i]++]);
  }
  return totals;
}

/// For each whole box of a level, the sums of each component over the cells that no finer level covers. Those
/// of other ranks' boxes are all zeros, the extrema included, as allreduce_disjoint() needs.
std::vector<Sums> sums_by_box(DriverContext& sim, int level, const TileProgram& program,
                              const std::vector<Component>& components) {
  const Level& data = sim.mesh()[level];
  const Layout& layout = data.layout;
  const Views& patches = program.reads_ghosts() ? sim.with_ghosts(level) : data.patches;
  const std::size_t n = components.size();
  std::vector<Sums> by_box(layout.whole().size() * n, Sums{0, 0});
  std::vector<Sums> sent;
  comm::Messages messages;
  for (std::size_t patch = 0; patch < patches.size(); ++patch) {
    const int piece = layout.first(comm::rank()) + static_cast<int>(patch), box = layout.whole_of(piece);
    std::vector<PatchRegion> exposed;
    for (const Box& part : sim.mesh().exposed(level, layout.whole().boxes()[box]))
      exposed.push_back({patch, part});
    const auto tiles = cut_into_tiles(exposed);
    auto by_tile =
        sums_by_tile(program, {patches, level, sim.time(), clipped(tiles, data.local_boxes)}, components);
    if (const int owner = layout.whole().owner(box); owner == comm::rank()) {
      std::ranges::copy(add_tiles(layout, piece, tiles, std::move(by_tile), n), &by_box[box * n]);
    } else {  // This can only be the first patch.
      sent = std::move(by_tile);
      messages.send(as_numbers(sent), owner);
    }
  }
  return by_box;
}

}  // namespace

std::vector<Reduction> reduce(Context& context, const std::vector<Component>& components) {
  DriverContext& sim = as_driver(context);
  sim.require_fields("reduce()");
  sim.stop_unless_finite();
  if (components.empty()) return {};
  if (sim.current_level() > 0)
    sim.warn(fmt::format(
                 "reduce() of {} mixes times at t = {:g}, because level 0 is in the middle of a step; call "
                 "it from a routine without 'level'",
                 components[0].full_name(), sim.time()),
             "reduce between steps");
  const TileProgram program(sim.schedule(), sim.settings(), /*routines=*/{}, variables_of(components));
  std::vector<Sums> by_box;
  for (int level = 0; level < sim.mesh().size(); ++level)
    std::ranges::copy(sums_by_box(sim, level, program, components), std::back_inserter(by_box));
  comm::allreduce_disjoint(as_numbers(by_box));
  std::vector<Sums> totals(components.size());
  auto next = by_box.begin();
  for (int level = 0; level < sim.mesh().size(); ++level) {
    // A cell's share of the volume of the stored domain. It falls by a factor of 8 from level to level.
    const double weight = std::ldexp(1 / static_cast<double>(sim.domain().box(0).volume()), -3 * level);
    for (int box = 0; box < sim.mesh()[level].layout.whole().size(); ++box)
      for (Sums& total : totals) total.add(*next++, weight);
  }

  const Domain& domain = sim.domain();
  const double whole_volume = domain.extent(0) * domain.extent(1) * domain.extent(2) *
                              static_cast<double>(domain.symmetries().size());
  std::vector<Reduction> results;
  for (std::size_t c = 0; c < components.size(); ++c) {
    const Sums& sums = totals[c];
    Reduction result{sums.minimum, sums.maximum, sums.plain, sums.absolute, std::sqrt(sums.squared)};
    // If a symmetry reverses the sign of the component, each value has its negative in an image.
    const auto negates = [&](Directions reversed) { return parity_sign(components[c].odd(), reversed) < 0; };
    if (std::ranges::any_of(sim.domain().symmetries(), negates)) {
      result.maximum = std::max(sums.maximum, -sums.minimum);
      result.minimum = -result.maximum;
      result.average = 0;
    }
    result.integral = result.average * whole_volume;
    results.push_back(result);
  }
  return results;
}

std::optional<Point> locate_minimum(Context& context, const Component& component, double limit,
                                    const std::function<bool(const Point&)>& excluded) {
  DriverContext& sim = as_driver(context);
  sim.require_fields("locate_minimum()");
  sim.stop_unless_finite();
  if (!component.variable->evolved())
    throw MisuseError("locate_minimum() takes evolved variables, and " + component.full_name() +
                      " is derived");
  // The value, then the coordinates: this order breaks ties alike on any number of ranks.
  using Candidate = std::array<double, 4>;
  Candidate best{limit};
  for (int level = sim.current_level(); level < sim.mesh().size(); ++level) {
    for (const View& patch : sim.mesh()[level].patches) {
      for_each_cell(patch.box, [&](const Cell& cell) {
        const double value = *patch.at(cell, component.stored());
        if (value >= limit || value > best[0]) return;
        const Point x = sim.domain().centre(level, cell);
        if (!excluded(x)) best = std::min(best, {value, x[0], x[1], x[2]});
      });
    }
  }
  std::vector<Candidate> by_rank(comm::size());
  by_rank[comm::rank()] = best;
  comm::allreduce_disjoint({by_rank[0].data(), by_rank.size() * best.size()});
  best = std::ranges::min(by_rank);
  if (best[0] >= limit) return std::nullopt;
  return Point{best[1], best[2], best[3]};
}

}  // namespace nopal
