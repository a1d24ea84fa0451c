#include "solver_grid.hpp"

#include <bit>
#include <numeric>

#include "core/mesh/patches.hpp"

namespace nopal::constraint_solver {
namespace {

constexpr Cell widest_box{32, 32, 32};

Box shifted(const Box& box, const Cell& offset) { return {box.lo + offset, box.hi + offset}; }

/// The cells that the next coarser level needs around a box, for prolongation of any order that is used here.
Box surroundings(const MeshConfig& config, const Box& fine) {
  return fine.coarsened().grown(config.order + 2).coarsened().refined();
}

/// Adds boxes outside the mesh's domain to a level, where the next finer one comes close to a face.
void nest_across_faces(const MeshConfig& config, int level, const Box& mesh_domain, const Boxes& finer,
                       Boxes& boxes) {
  Boxes taken{mesh_domain};
  for (const Box& fine : finer)
    for (const auto& [piece, image] : config.domain.fold(level, surroundings(config, fine)))
      std::ranges::copy(subtract(image(piece), taken), std::back_inserter(taken));
  taken.erase(taken.begin());
  std::ranges::copy(coalesce(std::move(taken)), std::back_inserter(boxes));
}

}  // namespace

int SolverGrid::depth_below(const MeshConfig& config) {
  if (!base_can_be_halved(config)) return 0;
  // The transfers at outer faces need this many cells.
  const Index min_cells = config.domain.is_outer(0, 1) ? config.order + 1 : 4;
  int depth = 0;
  for (Box box = config.domain.box(0); box.is_aligned() && std::ranges::min(box.hi) >= 2 * min_cells;
       box = box.coarsened())
    ++depth;
  return depth;
}

bool SolverGrid::can_extend(const MeshConfig& config) {
  const Domain& domain = config.domain;
  return domain.is_outer(0, 1) && base_can_be_halved(config) &&
         (domain.faces[0][0] != Face::rotation || domain.cells[1] % 4 == 0);
}

SolverGrid SolverGrid::on_domain(const Hierarchy& mesh) {
  SolverGrid grid{mesh.config(), -depth_below(mesh.config()), {}, {}};
  for (int level = grid.coarsest; level < 0; ++level)
    grid.boxes.push_back(chop(grid.config.domain.coarsened(-level).box(0), widest_box, 2));
  for (int level = 0; level < mesh.size(); ++level) grid.boxes.push_back(mesh[level].layout.whole().boxes());
  return grid;
}

SolverGrid SolverGrid::beyond_domain(const Hierarchy& mesh) {
  if (!can_extend(mesh.config())) return on_domain(mesh);
  const Domain& inner = mesh.config().domain;
  // The mesh's domain fits in one cell of the coarsest level, which has `margin` more beyond each outer face.
  const int depth =
      static_cast<int>(std::bit_width(static_cast<std::size_t>(std::ranges::max(inner.cells) - 1)));
  const Index margin = mesh.config().ghosts();
  SolverGrid grid{mesh.config(), -depth, {}, std::vector<Boxes>(depth + mesh.size())};
  Domain& domain = grid.config.domain;
  for (int d = 0; d < 3; ++d) {
    const bool both_open = inner.is_outer(d, 0);
    domain.cells[d] = (1 + (both_open ? 2 : 1) * margin) << depth;
    grid.base_offset[d] = both_open ? (domain.cells[d] - inner.cells[d]) / 4 * 2 : 0;
    domain.origin[d] -= static_cast<double>(grid.base_offset[d]) * domain.dx;
  }

  for (int level = mesh.size() - 1; level >= 0; --level) {
    Boxes& boxes = grid.boxes[depth + level];
    for (const Box& box : mesh[level].layout.whole().boxes())
      boxes.push_back(shifted(box, grid.offset(level)));
    if (level + 1 < mesh.size())
      nest_across_faces(grid.config, level, shifted(inner.box(level), grid.offset(level)),
                        grid.boxes[depth + level + 1], boxes);
  }
  Box covered = std::accumulate(grid.boxes[depth].begin(), grid.boxes[depth].end(), Box{}, hull);
  for (int level = -1; level > -depth; --level) {
    const Box whole = domain.coarsened(-level).box(0);
    covered = surroundings(grid.config, covered) & whole;
    // With π-symmetry, the neighbours across the plane x = 0 are at the opposite y.
    if (domain.faces[0][0] == Face::rotation)
      covered = hull(covered, covered.with(1, whole.hi[1] - covered.hi[1], whole.hi[1] - covered.lo[1]));
    grid.boxes[depth + level] = chop(covered, widest_box, 2);
  }
  grid.boxes[0] = {domain.coarsened(depth).box(0)};
  return grid;
}

LevelArray::LevelArray(const MeshConfig& config, const Boxes& local_boxes)
    : memory(patches_size(config, local_boxes)), views(lay_out_patches(config, local_boxes, memory.data())) {
  std::fill_n(memory.data(), memory.size(), 0);
}

Views from_component(Views patches, Index first) {
  for (View& patch : patches) patch.first += first * patch.component_stride;
  return patches;
}

CopyPlan plan_copy(const Layout& from, const Layout& to, const Cell& offset, std::size_t components) {
  // The copies never reflect, so their parities only count the components.
  static constexpr std::array<Directions, 6> no_parities{};
  CopyList wanted;
  for (const Box& box : to.boxes_of(comm::rank())) {
    auto& parts = wanted.emplace_back();
    for (const int source : from.meeting(shifted(box, offset)))
      parts.push_back({source, box & shifted(from.boxes()[source], -1 * offset), {0, offset}});
  }
  return {from, wanted, std::span(no_parities).first(components)};
}

double mean_over(const Layout& layout, const std::function<double(std::size_t, const Cell&)>& f) {
  std::vector<double> sums(layout.size());
  const int first = layout.first(comm::rank());
  for (int box = first; box < layout.first(comm::rank() + 1); ++box)
    for_each_cell(layout.boxes()[box], [&](const Cell& cell) { sums[box] += f(box - first, cell); });
  comm::allreduce_disjoint(sums);
  return std::accumulate(sums.begin(), sums.end(), 0.0) / static_cast<double>(layout.cells());
}

}  // namespace nopal::constraint_solver
