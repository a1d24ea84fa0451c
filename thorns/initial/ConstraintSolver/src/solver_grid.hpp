// The levels on which the constraints are solved, and arrays on them.
#pragma once

#include <utility>

#include "core/mesh/hierarchy.hpp"

namespace nopal::constraint_solver {

/// The boxes of the mesh, with coarser levels below its level 0. Levels keep the mesh's numbers, so the added
/// ones are negative.
struct SolverGrid {
  /// The added levels cover the mesh's own domain.
  static SolverGrid on_domain(const Hierarchy& mesh);
  /// Each added level reaches further out, and the coarsest is at least four times as wide as the domain. So
  /// the solution is smooth at the domain's faces, and hardly depends on the boundary condition. It is the
  /// same as on_domain() unless can_extend().
  static SolverGrid beyond_domain(const Hierarchy& mesh);

  /// Whether the domain has outer faces, and its cells line up with those of wider and coarser levels.
  static bool can_extend(const MeshConfig& config);
  /// The number of levels that on_domain() adds.
  static int depth_below(const MeshConfig& config);

  [[nodiscard]] int end() const { return coarsest + static_cast<int>(boxes.size()); }
  /// What is added to the index of a cell of the mesh to give its index here.
  [[nodiscard]] Cell offset(int level) const { return (Index{1} << level) * base_offset; }

  MeshConfig config;  ///< The mesh's, with the domain that the coarsest level covers.
  int coarsest = 0;
  Cell base_offset{};
  std::vector<Boxes> boxes;  ///< For each level, from the coarsest.
};

/// Values on this rank's boxes of one level, with ghost cells. They start as zero.
struct LevelArray {
  LevelArray() = default;
  LevelArray(const MeshConfig& config, const Boxes& local_boxes);

  Buffer memory;
  Views views;
};

/// The same patches, with `first` as their component 0.
Views from_component(Views patches, Index first);

/// Plans the copy of the cells that two layouts share. A cell's index in `from` is that in `to` plus
/// `offset`.
CopyPlan plan_copy(const Layout& from, const Layout& to, const Cell& offset, std::size_t components);

/// Calls f(patch, cell) for the first cell of each owned row along x, on all threads.
template <class F>
void for_each_owned_row(const Views& patches, F f) {
  for (std::size_t patch = 0; patch < patches.size(); ++patch) {
    const Box& box = patches[patch].box;
#pragma omp parallel for if (box.volume() > 4096)
    for (Index z = box.lo[2]; z < box.hi[2]; ++z)
      for_each_row(box.with(2, z, z + 1), [&](const Cell& row) { f(patch, row); });
  }
}

/// Calls f(patch, cell) for each owned cell, on all threads.
template <class F>
void for_each_owned(const Views& patches, F f) {
  for_each_owned_row(patches, [&](std::size_t patch, Cell cell) {
    for (; cell[0] < patches[patch].box.hi[0]; ++cell[0]) f(patch, std::as_const(cell));
  });
}

/// The largest of the values f(patch, cell) in this rank's owned cells, or zero if that is larger.
template <class F>
double largest_of_owned(const Views& patches, F f) {
  double largest = 0;
  for (std::size_t patch = 0; patch < patches.size(); ++patch) {
    const Box& box = patches[patch].box;
#pragma omp parallel for reduction(max : largest) if (box.volume() > 4096)
    for (Index z = box.lo[2]; z < box.hi[2]; ++z)
      for_each_cell(box.with(2, z, z + 1),
                    [&](const Cell& cell) { largest = std::max(largest, f(patch, cell)); });
  }
  return largest;
}

/// The mean of f(patch, cell) over a level, summed in an order that does not depend on the number of ranks.
double mean_over(const Layout& layout, const std::function<double(std::size_t, const Cell&)>& f);

}  // namespace nopal::constraint_solver
