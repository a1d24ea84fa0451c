// Plans one regrid for 4096 ranks that are only simulated: the boxes, their balance and every rank's
// messages.
#include <fmt/format.h>

#include "core/base/timers.hpp"
#include "core/mesh/hierarchy.hpp"
#include "core/mesh/nesting.hpp"
#include "core/mesh/traffic.hpp"

namespace {

using namespace nopal;

constexpr int ranks = 4096;

/// A thick shell off the centre, which gives boxes of many sizes.
Tags shell(const MeshConfig& config, int level) {
  Tags tags(config, level);
  const Domain& domain = config.domain;
  for_each_cell(domain.box(level).coarsened(tags.block_width()), [&](const Cell& block) {
    const Box cells = Box::of(block).refined(tags.block_width());
    const double r = length(domain.centre(level, cells.lo) - Point{0.48, 0.51, 0.53});
    if (r > 0.3 && r < 0.45) tags.add(cells);
  });
  return tags;
}

struct Result {
  int boxes = 0;
  double seconds = 0;
};

/// Regrids level 2 inside level 1, which is `cells` wide and keeps its boxes.
Result plan(Index cells) {
  MeshConfig config;
  config.domain = {{}, {cells / 2, cells / 2, cells / 2}, 2 / static_cast<double>(cells), {}};
  config.levels = 3;
  config.max_box_size = 32;
  config.cut_boxes = true;
  config.parities.assign(25, 0);
  const Tags tags = shell(config, 1);
  const auto tags_of = [&](int level) { return level == 1 ? tags : Tags(config, level); };
  std::vector<Layout> levels{Layout(base_boxes(config), ranks)};
  levels.emplace_back(nested_boxes(config, 0, levels[0], 0.7, tags_of)[0], ranks, CutRule::of(config, 1));

  const double start = wall_seconds();
  const auto boxes = nested_boxes(config, 1, levels[1], 0.7, tags_of);
  const double clustered = wall_seconds();
  const Layout& fine = levels.emplace_back(boxes[0], ranks, CutRule::of(config, 2));
  const double balanced = wall_seconds();
  std::size_t messages = 0;
  for (int rank = 0; rank < ranks; ++rank) {
    const Traffic traffic = traffic_to(rank, config, levels, 2);
    messages +=
        traffic.ghosts.size() + traffic.seams.size() + traffic.snapshot.size() + traffic.restriction.size();
  }
  const double end = wall_seconds();
  fmt::print("{:>8} {:>9.3f} {:>9.3f} {:>13.3f} {:>9.1f}% {:>16.1f}\n", fine.whole().size(),
             clustered - start, balanced - clustered, end - balanced, 100 * (fine.imbalance() - 1),
             static_cast<double>(messages) / ranks);
  return {fine.whole().size(), end - start};
}

}  // namespace

int main() {
  fmt::print(
      "Planning a regrid of level 2 for {} simulated ranks, in seconds of one core\n{:>8} {:>9} {:>9} {:>13} "
      "{:>10} "
      "{:>16}\n",
      ranks, "boxes", "cluster", "balance", "all messages", "imbalance", "messages a rank");
  const Result small = plan(424), large = plan(960);
  fmt::print("{:.1f} times the boxes took {:.1f} times as long.\n", 1.0 * large.boxes / small.boxes,
             large.seconds / small.seconds);
}
