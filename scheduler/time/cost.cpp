#include "scheduler/time/cost.hpp"

#include <fmt/format.h>

#include "core/base/comm.hpp"
#include "core/base/resources.hpp"
#include "core/mesh/footprint.hpp"
#include "core/mesh/patches.hpp"
#include "scheduler/kernel/initial_data.hpp"
#include "scheduler/time/mixed_runge_kutta.hpp"

namespace nopal {
namespace {

/// The program with its libraries, MPI's own buffers and the thorns' work space, as measured on the binaries
/// of parfiles/.
constexpr double program_bytes = 60e6;

/// The median wall time of a step of four stages.
double median_seconds(const std::function<bool(int)>& take_stage) {
  std::array<double, 5> seconds{};
  for (double& step : seconds) {
    const double start = wall_seconds();
    for (int stage = 0; stage < 4; ++stage) take_stage(stage);
    step = wall_seconds() - start;
  }
  std::ranges::sort(seconds);
  return seconds[seconds.size() / 2];
}

}  // namespace

double memory_needed(const MeshConfig& config, const std::vector<Layout>& levels, int rank) {
  // Large arrays are rounded up to huge pages, and the messages of each level need several more arrays.
  const bool is_shared = !levels.empty() && std::ssize(levels[0].boxes_of(rank)) < levels[0].size();
  const double rounding_bytes = (is_shared ? 4e6 : 1e6) * static_cast<double>(levels.size());
  return program_bytes + rounding_bytes + footprint(config, levels, rank, 3);
}

std::string memory_shortfall(const MeshConfig& config, const std::vector<Layout>& levels) {
  static const double available = node_memory();
  const double on_rank = memory_needed(config, levels, comm::rank()), on_node = comm::sum_on_node(on_rank);
  const auto complain = [](const char* who, double needed, double limit) {
    return fmt::format(
        "the grid needs {:.3g} GB on {}, which has {:.3g} GB; use more nodes or fewer cells (nopal check "
        "gives the figures)",
        needed / 1e9, who, limit / 1e9);
  };
  if (on_rank > address_space_limit())
    return comm::broadcast_first_nonempty(complain("a rank", on_rank, address_space_limit()));
  return comm::broadcast_first_nonempty(on_node > available ? complain("a node", on_node, available) : "");
}

double work_per_coarse_step(const Settings& settings, int level, const Boxes& boxes) {
  const Clock clock(settings);
  const Tick steps = clock.ticks_per_step(0) / clock.ticks_per_step(level);
  double work = 0;
  for (const Box& box : boxes) work += work_on(box, box.grown(settings.mesh.ghosts()));
  return static_cast<double>(steps) * work;
}

double measure_seconds_per_cell_step(const Schedule& schedule, const Settings& settings) {
  Settings unbounded = settings;
  unbounded.mesh.poison = false;
  unbounded.mesh.domain.faces.fill({Face::periodic, Face::periodic});
  const Box box{{}, {32, 32, 32}};
  const auto cells = static_cast<double>(box.volume());
  unbounded.mesh.domain.cells = box.hi;
  const MeshConfig& config = unbounded.mesh;
  std::array<Buffer, 6> memory;
  const auto zeros = [&]<class T>(int array) {
    T* numbers = memory[array].reserve_for<T>(patch_size(config, box));
    std::fill_n(numbers, patch_size(config, box), 0);
    return lay_out_patches(config, {box}, numbers);
  };
  const auto flat = [&](int array) {
    const Views patches = zeros.operator()<double>(array);
    fill_far_values(schedule.variables(), {patches, 0, 0, {{0, box.grown(config.ghosts())}}});
    return patches;
  };
  const auto floats = [&](int array) { return zeros.operator()<float>(array); };
  Timers timers;
  if (config.mixed_precision) {
    const MixedRungeKutta method(schedule, unbounded);
    const MixedRungeKutta::Arrays arrays{
        flat(0), {floats(1), floats(2), floats(3), floats(4)}, floats(5), {}};
    return median_seconds([&](int stage) { return method.stage(stage, 0, 0, 0, arrays, timers); }) / cells;
  }
  const RungeKutta method(schedule, unbounded);
  const RungeKutta::Arrays arrays{flat(0), flat(1), flat(2), flat(3)};
  return median_seconds([&](int stage) { return method.stage(stage, 0, 0, 0, arrays, timers); }) / cells;
}

}  // namespace nopal
