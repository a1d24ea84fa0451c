#include "scheduler/time/mixed_runge_kutta.hpp"

#include <atomic>

#include "core/base/parallel.hpp"
#include "scheduler/kernel/outer_boundary.hpp"

namespace nopal {
namespace {

using Floats = Simd<float>;

/// The parts of the patches, each grown by `margin`, that the outer boundary conditions read or write.
std::vector<PatchRegion> near_outer_faces(const MeshConfig& config, int level, const Views& patches,
                                          Index margin) {
  std::vector<PatchRegion> regions;
  const Box interior = interior_of(config, level, 2 * config.ghosts());
  for (const auto& [patch, box] : whole_patches(patches))
    for (const Box& part : subtract(box.grown(margin), {interior}))
      for (const Box& slab : chop(part, {part.width(0), part.width(1), 8})) regions.push_back({patch, slab});
  return regions;
}

/// The float of one cell in a slot of a tile that covers `box`.
float& float_at(const Tile& tile, const Box& box, int slot, const Cell& cell) {
  const Cell offset = cell - box.lo;
  const Index row = offset[2] * box.width(1) + offset[1];
  Floats* vector = tile.vector<float>(row * vectors_across<float>(box) + offset[0] / lanes_of<float>);
  return reinterpret_cast<float*>(vector + slot)[offset[0] % lanes_of<float>];
}

/// A tile of doubles for the cells `box`, with their positions set.
Tile tile_of_doubles(const TileProgram& program, const Box& box, const Tile& like) {
  Tile tile = make_tile(program, thread_scratch(), vectors_across(box) * box.width(1) * box.width(2),
                        like.time, like.dx);
  program.set_positions(box, tile);
  return tile;
}

}  // namespace

MixedRungeKutta::MixedRungeKutta(const Schedule& schedule, const Settings& settings)
    : settings_(settings),
      in_double_(schedule, settings),
      enforcement_(schedule, settings, schedule.bin(Bin::enforce), schedule.variables().evolved()) {
  for (const Component& component : schedule.variables().stored())
    enforced_slots_.push_back(enforcement_.slot_of(component));
}

bool MixedRungeKutta::stage(int stage, int level, double start_time, double dt, const Arrays& arrays,
                            Timers& timers, const PendingGhosts& pending) const {
  if (arrays.fields.empty()) return true;
  const BasicViews<float>&input = arrays.inputs[stage], &next = arrays.inputs[(stage + 1) % 4];
  const auto boundary = near_outer_faces(settings_.mesh, level, arrays.boundary, settings_.mesh.ghosts());
  // The boundary's copy includes ghost cells, so a level that has one waits for them first.
  const bool waits_first = !boundary.empty() && !pending.boxes.empty();
  if (waits_first) pending.wait();
  parallel_for(boundary.size(), [&](std::size_t i) {
    const auto& [patch, box] = boundary[i];
    widen(input[patch], arrays.boundary[patch], box, settings_.mesh.background);
  });

  // The sweep prefetches the arrays that the update touches, by their distances from the input.
  const auto to = [&](const BasicViews<float>& array) { return array[0].first - input[0].first; };
  BasicSweep<float> sweep{input,
                          level,
                          start_time + RungeKutta::stage_times[stage] * dt,
                          cut_into_stage_tiles<float>(whole_patches(arrays.fields), settings_),
                          {to(arrays.inputs[0]), to(next), to(arrays.sum)}};
  const auto step = static_cast<float>(RungeKutta::stage_times[std::min(stage + 1, 3)] * dt);
  std::atomic<bool> finite = true;
  const auto update = [&](const PatchRegion& region, const Tile& tile) {
    if (!boundary.empty()) apply_outer_condition(tile, region.box, arrays.boundary[region.patch]);
    const bool ok = stage == 0  ? advance<true>(tile, region, step, arrays, next)
                    : stage < 3 ? advance<false>(tile, region, step, arrays, next)
                                : finish(tile, region, dt, arrays);
    if (!ok) finite = false;
  };
  for_each_tile_while_waiting(in_double_.program(), std::move(sweep), waits_first ? PendingGhosts{} : pending,
                              settings_.mesh.ghosts(), update, timers);
  if (settings_.outer_values) apply_outer_values(stage, level, arrays);
  return finite;
}

template <bool First>
bool MixedRungeKutta::advance(const Tile& tile, const PatchRegion& region, float step, const Arrays& arrays,
                              const BasicViews<float>& next) const {
  const std::size_t patch = region.patch;
  const Box& box = region.box;
  const Index components = settings_.mesh.components(), stride = next[patch].component_stride;
  bool finite = true;
  for_each_vector<float>(box, [&](Index i, const Cell& cell) {
    const Floats* rhs = tile.vector<float>(i) + in_double_.first_rhs_slot();
    const float* start = arrays.inputs[0][patch].at(cell);
    float *to = next[patch].at(cell), *sum = arrays.sum[patch].at(cell);
    const Index count = box.hi[0] - cell[0];
    Floats probe = 0;
    for (Index c = 0; c < components; ++c) {
      const Floats k = rhs[c], result = load(start + c * stride) + step * k;
      store_first(result, to + c * stride, count);
      store_first(First ? k : load(sum + c * stride) + 2 * k, sum + c * stride, count);
      probe += 0 * result;
    }
    finite &= finite_in_first(probe, count);
  });
  return finite;
}

bool MixedRungeKutta::finish(const Tile& tile, const PatchRegion& region, double dt,
                             const Arrays& arrays) const {
  const Box& box = region.box;
  const View& fields = arrays.fields[region.patch];
  const Index components = settings_.mesh.components(), stride = fields.component_stride;
  const Tile result = tile_of_doubles(enforcement_, box, tile);
  const int* const slots = enforced_slots_.data();
  const double weight = dt / 6;
  bool finite = true;
  for_each_vector(box, [&](Index i, const Cell& cell) {
    const float *rhs = &float_at(tile, box, in_double_.first_rhs_slot(), cell),
                *sum = arrays.sum[region.patch].at(cell);
    const double* start = fields.at(cell);
    Real *const values = result.vector(i), probe = 0;
    for (Index c = 0; c < components; ++c) {
      const Real k = load_as_doubles(sum + c * stride) + load_as_doubles(rhs + c * lanes_of<float>);
      const Real value = load(start + c * stride) + weight * k;
      values[slots[c]] = value;
      probe += 0 * value;
    }
    finite &= finite_in_first(probe, box.hi[0] - cell[0]);
  });
  if (finite) enforcement_.run(result);  // A floor on a field could turn a NaN into a number.
  const double* const background = settings_.mesh.background.data();
  for_each_vector(box, [&](Index i, const Cell& cell) {
    double* to = fields.at(cell);
    float* to_single = arrays.inputs[0][region.patch].at(cell);
    const Real* const values = result.vector(i);
    const Index count = box.hi[0] - cell[0];
    for (Index c = 0; c < components; ++c) {
      const Real value = values[slots[c]];
      store_first(value, to + c * stride, count);
      store_first_as_floats(value - background[c], to_single + c * stride, count);
    }
  });
  return finite;
}

void MixedRungeKutta::apply_outer_condition(const Tile& tile, const Box& box, const View& patch) const {
  const int first_rhs = in_double_.first_rhs_slot();
  for (const Box& part : subtract(box, {interior_of(settings_.mesh, tile.level, settings_.mesh.ghosts())})) {
    const Tile doubles = tile_of_doubles(in_double_.program(), part, tile);
    const auto for_each_rhs = [&](auto f) {
      for_each_vector(part, [&](Index i, Cell cell) {
        for (int lane = 0; lane < lanes && cell[0] < part.hi[0]; ++lane, ++cell[0]) {
          float* single = &float_at(tile, box, first_rhs, cell);
          auto* wide = reinterpret_cast<double*>(doubles.vector(i) + first_rhs) + lane;
          for (Index c = 0; c < settings_.mesh.components(); ++c)
            f(single[c * lanes_of<float>], wide[c * lanes]);
        }
      });
    };
    for_each_rhs([](float single, double& wide) { wide = single; });
    nopal::apply_outer_condition(settings_, in_double_.evolving(), patch, tile.level, part, doubles,
                                 first_rhs);
    for_each_rhs([](float& single, double wide) { single = static_cast<float>(wide); });
  }
}

void MixedRungeKutta::apply_outer_values(int stage, int level, const Arrays& arrays) const {
  const MeshConfig& config = settings_.mesh;
  const auto regions = near_outer_faces(config, level, arrays.boundary, 0);
  const BasicViews<float>& result = arrays.inputs[(stage + 1) % 4];
  const Views& doubles = stage < 3 ? arrays.boundary : arrays.fields;
  if (regions.empty()) return;
  if (stage < 3)
    for (const auto& [patch, box] : regions) widen(result[patch], doubles[patch], box, config.background);
  for (const View& patch : doubles) settings_.outer_values(config, level, patch, in_double_.evolving());
  // The cells further in were only read. A round trip through doubles could change their last bits.
  const Box interior = interior_of(config, level, config.ghosts());
  for (const auto& [patch, box] : regions)
    for (const Box& outermost : subtract(box, {interior}))
      narrow(doubles[patch], result[patch], outermost, config.background);
}

}  // namespace nopal
