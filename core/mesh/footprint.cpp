#include "core/mesh/footprint.hpp"

#include "core/mesh/hierarchy.hpp"
#include "core/mesh/patches.hpp"
#include "core/mesh/traffic.hpp"

namespace nopal {

double footprint(const MeshConfig& config, const std::vector<Layout>& levels, int rank, int stages) {
  // `doubles` are always in double precision, and `numbers` in that of the steps.
  Index doubles = 0, numbers = 0, largest = 0, largest_refined = 0, most_cells = 0;
  for (int level = 0; level < std::ssize(levels); ++level) {
    const Boxes local = levels[level].boxes_of(rank);
    const Index patches = patches_size(config, local);
    doubles += patches;
    if (config.mixed_precision) numbers += patches;
    largest = std::max(largest, patches);
    if (level > 0) {
      numbers += Hierarchy::coarse_snapshots *
                 edge_prolongation<double>(config, level, levels[level], rank).snapshot_size();
      largest_refined = std::max(largest_refined, patches);
      most_cells = std::max(most_cells, volume(local));
    }
    // A rank sends about as much as it receives.
    const Traffic traffic = traffic_to(rank, config, levels, level);
    for (const auto& [sender, cells] : traffic.ghosts) doubles += 2 * cells * config.components();
    for (const auto* messages : {&traffic.snapshot, &traffic.restriction})
      for (const auto& [sender, cells] : *messages) numbers += 2 * cells * config.components();
  }
  const Index restricted = most_cells / 8 * config.components();
  numbers += stages * largest + restricted;
  doubles += largest_refined;  // During a regrid, a level exists on its old and its new boxes.
  return static_cast<double>(sizeof(double) * doubles +
                             (config.mixed_precision ? sizeof(float) : sizeof(double)) * numbers);
}

}  // namespace nopal
