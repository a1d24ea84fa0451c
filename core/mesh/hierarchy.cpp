#include "core/mesh/hierarchy.hpp"

#include "core/base/parallel.hpp"
#include "core/mesh/patches.hpp"

namespace nopal {

Boxes base_boxes(const MeshConfig& config) {
  const Box all = config.domain.box(0);
  const bool in_blocks = all.is_aligned(config.block_factor);
  const Index limit = in_blocks ? config.max_box_size : std::max(config.max_box_size, 2 * config.ghosts());
  return chop(all, {limit, limit, limit}, in_blocks ? config.block_factor : 1);
}

bool base_can_be_halved(const MeshConfig& config) {
  return std::ranges::all_of(base_boxes(config), [](const Box& box) { return box.is_aligned(); });
}

Index Hierarchy::cells() const {
  Index total = 0;
  for (const Level& level : levels_) total += level.layout.cells();
  return total;
}

std::vector<Layout> Hierarchy::layouts() const {
  std::vector<Layout> all;
  all.reserve(levels_.size());
  for (const Level& level : levels_) all.push_back(level.layout);
  return all;
}

std::vector<int> Hierarchy::replace(int first, const std::vector<Boxes>& boxes, Contents contents) {
  return adopt(lay_out(first, boxes), contents);
}

std::vector<Layout> Hierarchy::lay_out(int first, const std::vector<Boxes>& boxes) const {
  std::vector<Layout> all;
  all.reserve(first + boxes.size());
  for (int level = 0; level < first; ++level) all.push_back(levels_[level].layout);
  for (std::size_t i = 0; i < boxes.size() && !boxes[i].empty(); ++i)
    all.emplace_back(boxes[i], comm::size(), CutRule::of(config_, static_cast<int>(all.size())));
  return all;
}

std::vector<int> Hierarchy::adopt(std::vector<Layout> layouts, Contents contents) {
  std::vector<int> changed;
  for (int level = 0; level < std::ssize(layouts); ++level) {
    Layout& layout = layouts[level];
    const bool coarser_changed = !changed.empty() && changed.back() == level - 1;
    if (level == size()) levels_.emplace_back();
    if (layout.whole().boxes() != levels_[level].layout.whole().boxes()) {
      levels_[level].prolongation = {};  // This frees memory for the new level.
      levels_[level].single_prolongation = {};
      levels_[level].single_memory = {};
      Level fresh = make_level(level, std::move(layout));
      if (contents == Contents::transferred) transfer(level, fresh);
      levels_[level] = std::move(fresh);
      connect_to_coarser(level);
      changed.push_back(level);
    } else if (coarser_changed) {
      connect_to_coarser(level);
    }
  }
  levels_.resize(layouts.size());
  return changed;
}

Level Hierarchy::make_level(int level, Layout layout) const {
  Level made;
  made.layout = std::move(layout);
  made.local_boxes = made.layout.boxes_of(comm::rank());
  made.memory = Buffer(patches_size(config_, made.local_boxes));
  if (config_.poison) made.memory.poison();
  made.patches = lay_out_patches(config_, made.local_boxes, made.memory.data());
  if (has_floats_) {
    made.single_patches =
        lay_out_patches(config_, made.local_boxes, made.single_memory.reserve_for<float>(made.memory.size()));
    if (config_.poison) made.single_memory.poison();
  }

  const CopyList copies = ghost_copies(made.layout, config_, level, comm::rank());
  made.exchange = CopyPlan(made.layout, copies, config_.parities);
  made.remote_ghosts = RemoteGhosts(made.layout, copies, config_.ghosts());
  return made;
}

void Hierarchy::transfer(int level, Level& fresh) const {
  const Level& old = levels_[level];
  const Level& coarse = levels_[level - 1];
  CopyList kept;
  kept.reserve(fresh.local_boxes.size());
  for (const Box& box : fresh.local_boxes) kept.push_back(old.layout.overlaps(config_.domain, level, box));
  CopyPlan(old.layout, kept, config_.parities).execute(old.patches, fresh.patches);

  Prolongation rest(config_, level,
                    missing_from(old.layout, config_.domain, level, fresh.layout.wholes_of(comm::rank()), 0),
                    fresh.local_boxes);
  rest.connect(coarse.layout, 1);
  rest.record(0, coarse.patches);
  rest.fill(fresh.patches, 1, {1});
}

void Hierarchy::connect_to_coarser(int level) {
  if (level == 0) return;
  Level& fine = levels_[level];
  const Layout& coarse = levels_[level - 1].layout;
  const auto connect = [&]<class T>(BasicProlongation<T>& prolongation) {
    prolongation = edge_prolongation<T>(config_, level, fine.layout, comm::rank());
    prolongation.connect(coarse, coarse_snapshots);
  };
  has_floats_ ? connect(fine.single_prolongation) : connect(fine.prolongation);
  fine.restriction = Restriction(config_, coarse, fine.layout);
}

template <class T>
void Hierarchy::fill_ghosts(int level, const BasicViews<T>& patches, int terms, const Weights& weights) {
  start_ghosts(level, patches, terms, weights).finish();
}

template <class T>
GhostExchange<T> Hierarchy::start_ghosts(int level, const BasicViews<T>& patches, int terms,
                                         const Weights& weights) {
  Level& data = levels_[level];
  const auto prolong = [&] {
    if (level > 0) data.prolongation_of<T>().fill(patches, terms, weights);
  };
  return {data.exchange, data.remote_ghosts, patches, config_.ghosts(), prolong};
}

template <class T>
void Hierarchy::restrict_from(int level) {
  levels_[level].restriction.apply(levels_[level].patches_of<T>(), levels_[level - 1].patches_of<T>(),
                                   restricted_);
}

template void Hierarchy::fill_ghosts(int, const Views&, int, const Weights&);
template void Hierarchy::fill_ghosts(int, const BasicViews<float>&, int, const Weights&);
template GhostExchange<double> Hierarchy::start_ghosts(int, const Views&, int, const Weights&);
template GhostExchange<float> Hierarchy::start_ghosts(int, const BasicViews<float>&, int, const Weights&);
template void Hierarchy::restrict_from<double>(int);
template void Hierarchy::restrict_from<float>(int);

void Hierarchy::fill_double_ghosts(int level) {
  Level& data = levels_[level];
  const auto regions = missing_from(data.layout, config_.domain, level,
                                    data.layout.grown_pieces_of(comm::rank(), config_.ghosts()), 0);
  const auto widen_edge = [&] {
    parallel_for(regions.size(), [&](std::size_t i) {
      const auto& [patch, box] = regions[i];
      widen(data.single_patches[patch], data.patches[patch], box, config_.background);
    });
  };
  GhostExchange<double>(data.exchange, data.remote_ghosts, data.patches, config_.ghosts(), widen_edge)
      .finish();
}

Boxes Hierarchy::covered(int level, const Box& box) const {
  if (level + 1 >= size()) return {};
  const Layout& finer = levels_[level + 1].layout.whole();
  Boxes parts;
  for (const int i : finer.meeting(box.refined())) parts.push_back(box & finer.boxes()[i].coarsened());
  return coalesce(std::move(parts));
}

}  // namespace nopal
