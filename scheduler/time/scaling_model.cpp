#include "scheduler/time/scaling_model.hpp"

#include "core/mesh/hierarchy.hpp"
#include "core/mesh/traffic.hpp"
#include "scheduler/time/cost.hpp"

namespace nopal {
namespace {

constexpr double stages = 4;
/// Tracking the punctures takes up to two on each step of the finest level, and other routines about one.
constexpr double reductions_per_step = 3;

/// The seconds that each rank spends on the messages of a level, during one step of that level.
std::vector<double> message_seconds(const Settings& settings, const std::vector<Layout>& levels, int level,
                                    int ranks, const MachineModel& machine) {
  const MeshConfig& config = settings.mesh;
  const Clock clock(settings);
  const double steps_of_coarser = level == 0 ? 0
                                             : static_cast<double>(clock.ticks_per_step(level)) /
                                                   static_cast<double>(clock.ticks_per_step(level - 1));
  const auto cell_bytes =
      static_cast<double>(config.components() * (config.mixed_precision ? sizeof(float) : sizeof(double)));
  std::vector<double> sending(ranks), receiving(ranks);
  for (int rank = 0; rank < ranks; ++rank) {
    const auto charge = [&](const std::map<int, Index>& messages, double times) {
      for (const auto& [sender, cells] : messages) {
        const double seconds =
            times * (machine.latency + static_cast<double>(cells) * cell_bytes / machine.bandwidth);
        sending[sender] += seconds;
        receiving[rank] += seconds;
      }
    };
    const Traffic traffic = traffic_to(rank, config, levels, level);
    // The ghost cells are filled for each stage, and again before a restriction.
    charge(traffic.ghosts, stages + steps_of_coarser);
    charge(traffic.seams, stages + steps_of_coarser);
    charge(traffic.snapshot, Hierarchy::coarse_snapshots * steps_of_coarser);
    charge(traffic.restriction, steps_of_coarser);
  }
  // A link carries both directions at once.
  for (int rank = 0; rank < ranks; ++rank) receiving[rank] = std::max(receiving[rank], sending[rank]);
  return receiving;
}

double work_of(const Layout& layout, int rank, Index ghosts) {
  const Boxes pieces = layout.boxes_of(rank), grown = layout.grown_pieces_of(rank, ghosts);
  double work = 0;
  for (std::size_t i = 0; i < pieces.size(); ++i) work += work_on(pieces[i], grown[i]);
  return work;
}

}  // namespace

RankCost model_coarse_step(const Settings& settings, std::vector<Layout> levels, int ranks,
                           const MachineModel& machine) {
  const Clock clock(settings);
  RankCost cost;
  double steps = 1;
  for (int level = 0; level < std::ssize(levels); ++level) {
    levels[level] = Layout(levels[level].whole().boxes(), ranks, CutRule::of(settings.mesh, level));
    const auto messages = message_seconds(settings, levels, level, ranks, machine);
    double computing = 0, with_messages = 0;
    for (int rank = 0; rank < ranks; ++rank) {
      const double own = machine.seconds_per_cell_step * work_of(levels[level], rank, settings.mesh.ghosts());
      computing = std::max(computing, own);
      with_messages = std::max(with_messages, own + messages[rank]);
    }
    steps = static_cast<double>(clock.ticks_per_step(0)) / static_cast<double>(clock.ticks_per_step(level));
    cost.computing += steps * computing;
    cost.messages += steps * (with_messages - computing);
  }
  // A reduction goes up and down a binary tree of the ranks.
  cost.messages += steps * reductions_per_step * 2 * std::log2(ranks) * machine.latency;
  for (int rank = 0; rank < ranks; ++rank)
    cost.memory = std::max(cost.memory, memory_needed(settings.mesh, levels, rank));
  return cost;
}

}  // namespace nopal
