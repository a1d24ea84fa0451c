#include "core/mesh/copy_list.hpp"

namespace nopal {
namespace {

/// For each box, the overlaps that fill the rest of the region around it.
CopyList surroundings(const Layout& layout, const Domain& domain, int level, const Boxes& boxes,
                      const Boxes& regions) {
  CopyList wanted;
  for (std::size_t i = 0; i < boxes.size(); ++i) {
    wanted.push_back(layout.overlaps(domain, level, regions[i]));
    std::erase_if(wanted.back(), [&](const Overlap& overlap) { return overlap.box == boxes[i]; });
  }
  return wanted;
}

}  // namespace

CopyList ghosts_from(const Layout& layout, const MeshConfig& config, int level, const Boxes& local_boxes) {
  Boxes grown;
  for (const Box& box : local_boxes) grown.push_back(box.grown(config.ghosts()));
  return surroundings(layout, config.domain, level, local_boxes, grown);
}

CopyList ghost_copies(const Layout& layout, const MeshConfig& config, int level, int rank) {
  return surroundings(layout, config.domain, level, layout.boxes_of(rank),
                      layout.grown_pieces_of(rank, config.ghosts()));
}

CopyList covered_by(const Layout& fine, const Boxes& local_boxes) {
  CopyList wanted;
  for (const Box& box : local_boxes) {
    auto& parts = wanted.emplace_back();
    for (const int source : fine.meeting(box.refined()))
      parts.push_back({source, box & fine.boxes()[source].coarsened(), {}});
  }
  return wanted;
}

std::vector<PatchRegion> missing_from(const Layout& layout, const Domain& domain, int level,
                                      const Boxes& local_boxes, Index margin) {
  std::vector<PatchRegion> regions;
  for (std::size_t patch = 0; patch < local_boxes.size(); ++patch)
    for (const Box& box : layout.uncovered(domain, level, local_boxes[patch].grown(margin)))
      regions.push_back({patch, box});
  return regions;
}

std::vector<PatchRegion> clipped(std::vector<PatchRegion> regions, const Boxes& limits) {
  for (auto& [patch, box] : regions) box = box & limits[patch];
  std::erase_if(regions, [](const PatchRegion& region) { return region.box.empty(); });
  return regions;
}

}  // namespace nopal
