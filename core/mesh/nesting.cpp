#include "core/mesh/nesting.hpp"

#include "core/mesh/cluster.hpp"
#include "core/mesh/runs.hpp"

namespace nopal {
namespace {

/// Whether a box of `level` can be properly nested in the boxes of the base level, with the smallest
/// permitted buffer on each level in between.
bool can_nest(const MeshConfig& config, int base, const Layout& base_layout, int level, Box box) {
  if (base == 0) return true;
  for (; level > base; --level) {
    box = box.coarsened(config.block_factor).refined(config.block_factor);
    box = box.coarsened().grown(config.nesting_cells());
  }
  return base_layout.uncovered(config.domain, base, box).empty();
}

/// Appends those parts of a run whose blocks pass a test that every part of a passing box passes too. Most
/// runs pass whole, so few tests are made.
void keep_passing(const Box& run, const std::function<bool(const Box&)>& passes, Boxes& kept) {
  if (passes(run)) return append_run(kept, run);
  if (run.width(0) == 1) return;
  const Index middle = run.lo[0] + run.width(0) / 2;
  keep_passing(run.with(0, run.lo[0], middle), passes, kept);
  keep_passing(run.with(0, middle, run.hi[0]), passes, kept);
}

}  // namespace

std::vector<Boxes> nested_boxes(const MeshConfig& config, int base, const Layout& base_layout,
                                double fill_ratio, const std::function<Tags(int level)>& tags_of) {
  std::vector<Boxes> levels(config.levels - 1 - base);
  const Index limit = config.max_box_size;
  Boxes finer;
  for (int level = config.levels - 1; level > base; --level) {
    Tags tags = tags_of(level - 1);
    for (const Box& box : finer) tags.add(box.coarsened().grown(config.buffer_cells).coarsened());

    const auto nests = [&](const Box& blocks) {
      return can_nest(config, base, base_layout, level, blocks.refined(config.block_factor));
    };
    Boxes runs;
    for (const Box& run : tags.runs()) keep_passing(run, nests, runs);
    finer = cluster_runs(runs, fill_ratio,
                         [&](const Box& blocks) { return tags.allows(blocks) && nests(blocks); });
    for (Box& box : finer) {
      box = box.refined(config.block_factor);
      for (const Box& piece : chop(box, {limit, limit, limit}, config.block_factor))
        levels[level - 1 - base].push_back(piece);
    }
  }
  return levels;
}

}  // namespace nopal
