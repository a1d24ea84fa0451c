#include "tools/cli/estimate.hpp"

#include <fmt/format.h>
#include <omp.h>

#include <utility>

#include "scheduler/run/initial_probe.hpp"
#include "scheduler/time/cost.hpp"
#include "scheduler/time/scaling_model.hpp"
#include "tools/binary/setup_warnings.hpp"
#include "tools/cli/progress.hpp"

namespace nopal {
namespace {

std::vector<Layout> levels_after_merger(Simulation& sim, std::vector<Layout> levels) {
  const auto is_active = [&](const char* thorn) {
    return std::ranges::count(sim.parameters().active_thorns(), thorn) > 0;
  };
  if (is_active("MovingBoxes")) {  // Its boxes depend on the punctures alone, so it can be asked.
    auto& positions = std::get<std::vector<Point>>(sim.schedule().state().at("Spacetime::puncture_position"));
    const auto initial = std::exchange(positions, std::vector<Point>(positions.size()));
    levels = initial_layouts(sim, 1);
    positions = initial;
  } else if (is_active("Tagging")) {
    const int finest = sim.parameters().get<int>("Tagging", "remnant_level");
    if (finest + 1 < std::ssize(levels)) levels.resize(finest + 1);
  }
  return levels;
}

/// The cost of the rest of the run on so many ranks.
RankCost total_cost(const Simulation& sim, const std::vector<Phase>& phases, int ranks,
                    const MachineModel& machine) {
  RankCost total;
  for (const auto& [levels, coarse_steps] : phases) {
    const RankCost step = model_coarse_step(sim.settings(), levels, ranks, machine);
    const double steps =
        std::max(coarse_steps, std::numeric_limits<double>::epsilon());  // Ratios stay finite.
    total.computing += steps * step.computing;
    total.messages += steps * step.messages;
    total.memory = std::max(total.memory, step.memory);
  }
  return total;
}

double efficiency(const RankCost& alone, const RankCost& shared, int ranks) {
  return alone.seconds() / (ranks * shared.seconds());
}

}  // namespace

std::vector<Phase> expected_phases(Simulation& sim, const std::vector<Layout>& initial_levels, Tick start) {
  const double begin = sim.clock().time(start), step = sim.time_step(0);
  double end = sim.clock().time(sim.last_tick());
  if (const auto expected = sim.parameters().get<double>("Run", "expected_stop_time"); expected > begin)
    end = std::min(end, expected);  // A thorn will end the run by itself.
  const auto merger = binary::expected_merger_time(sim, initial_levels);
  if (!merger || *merger >= end) return {{initial_levels, (end - begin) / step}};
  const double change = std::max(begin, *merger);
  return {{initial_levels, (change - begin) / step},
          {levels_after_merger(sim, initial_levels), (end - change) / step}};
}

std::string format_estimate(const Simulation& sim, const std::vector<Phase>& phases) {
  constexpr double worthwhile_efficiency = 0.7;
  const MachineModel machine{.seconds_per_cell_step =
                                 measure_seconds_per_cell_step(sim.schedule(), sim.settings())};
  const RankCost alone = total_cost(sim, phases, 1, machine);
  std::string text =
      fmt::format("If the levels stay this size{}, expect {} and {} here, with {} thread(s).\n\n",
                  phases.size() > 1 ? " until the merger" : "", format_bytes(alone.memory),
                  format_duration(alone.seconds()), omp_get_max_threads());
  if (const auto present = std::ssize(phases.front().levels); present < sim.config().levels)
    text +=
        fmt::format("Only {} of the {} levels exist so far, and any further ones will add to the cost.\n\n",
                    present, sim.config().levels);
  text += fmt::format(
      "A model of several ranks like this one, whose messages take {:g} µs and carry {:g} GB/s:\n",
      1e6 * machine.latency, machine.bandwidth / 1e9);
  text += fmt::format("{:>7} {:>11} {:>14} {:>14}\n", "ranks", "efficiency", "memory/rank", "time");
  int advice = 1;
  for (int ranks = 2; ranks <= 4 * advice; ranks *= 2) {
    const RankCost cost = total_cost(sim, phases, ranks, machine);
    if (efficiency(alone, cost, ranks) >= worthwhile_efficiency) advice = ranks;
    text += fmt::format("{:>7} {:>10.0f}% {:>14} {:>14}\n", ranks, 100 * efficiency(alone, cost, ranks),
                        format_bytes(cost.memory), format_duration(cost.seconds()));
  }
  return text + fmt::format("Use at most {} rank(s), and threads for further cores.\n", advice);
}

std::string idle_nodes_warning(const Simulation& sim, const std::vector<Phase>& phases, int nodes,
                               int ranks_per_node, int threads_per_rank) {
  MachineModel machine;  // The login node need not be like the others, so nothing is timed.
  machine.seconds_per_cell_step /= threads_per_rank;
  const RankCost alone = total_cost(sim, phases, 1, machine);
  const auto efficiency_on = [&](int count) {
    return efficiency(alone, total_cost(sim, phases, count * ranks_per_node, machine),
                      count * ranks_per_node);
  };
  constexpr double mostly_idle = 0.5;
  // The search goes upwards, because the model takes long for many ranks.
  int fewer = 0;
  for (int count = 1; efficiency_on(count) >= mostly_idle; count = std::min(2 * count, nodes)) {
    if (count == nodes) return "";
    fewer = count;
  }
  return fmt::format(
      "this grid is too small for {} ranks on {} node(s): by the model of `nopal check` they would wait for "
      "more than half of the time; {}",
      std::int64_t{nodes} * ranks_per_node, nodes,
      fewer > 0 ? fmt::format("give --nodes {}, or raise threads_per_rank in the machine description", fewer)
                : "use one node, and raise threads_per_rank in the machine description");
}

}  // namespace nopal
