#include "core/mesh/traffic.hpp"

#include "core/mesh/hierarchy.hpp"

namespace nopal {

Traffic traffic_to(int rank, const MeshConfig& config, const std::vector<Layout>& levels, int level) {
  const auto by_sender = [&](const Layout& sources, const CopyList& wanted) {
    std::map<int, Index> cells;
    for (const auto& parts : wanted)
      for (const Overlap& part : parts)
        if (const int sender = sources.owner(part.source); sender != rank) cells[sender] += part.box.volume();
    return cells;
  };
  const Layout& layout = levels[level];
  Traffic traffic;
  traffic.ghosts = by_sender(layout, ghost_copies(layout, config, level, rank));
  for (const Seam& seam : seams_of(layout, rank, config.ghosts()))
    traffic.seams[seam.rank] = seam.received.volume();
  if (level == 0) return traffic;
  const Layout& coarse = levels[level - 1];
  traffic.snapshot =
      by_sender(coarse, edge_prolongation<double>(config, level, layout, rank).copies_from(coarse));
  traffic.restriction = by_sender(layout, covered_by(layout, coarse.boxes_of(rank)));
  return traffic;
}

}  // namespace nopal
