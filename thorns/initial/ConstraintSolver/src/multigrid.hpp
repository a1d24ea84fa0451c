// Poisson's equation on the mesh hierarchy.
#pragma once

#include "core/mesh/hierarchy.hpp"

namespace nopal::constraint_solver {

/// Solves Δu = f by the full approximation scheme (Brandt 1977), with the mesh's own stencils and transfers.
/// Beyond outer faces u falls off as 1 / r; without any, its mean is zero. All members are collective, and no
/// result depends on the ranks.
class Multigrid {
 public:
  /// With the boxes of `mesh`, and coarser levels below them. u starts as zero.
  explicit Multigrid(const Hierarchy& mesh);

  /// How often level 0 can be halved.
  static int depth_below(const MeshConfig& config);

  // By the levels of the mesh, with one patch for each of its own.
  [[nodiscard]] const Views& solution(int level) const { return grids_[below_ + level].patches; }
  [[nodiscard]] const Views& source(int level) const { return work_[below_ + level].source.views; }

  /// One V-cycle, which overwrites the source under finer levels. Returns the constant that had to be taken
  /// off the source to make a periodic problem solvable.
  double cycle();

 private:
  struct Array {
    Buffer memory;
    Views views;
  };
  struct Work {
    Array source, residual, step, before;
    Restriction mean;  ///< Of eight cells, which needs no ghosts.
    Prolongation everywhere;
  };

  void fill_ghosts(int level);
  /// The source minus the Laplacian.
  void find_residual(int level);
  /// Chebyshev's iteration for the eigenvalues of -Δ from `lowest` up.
  void smooth(int level, int sweeps, double lowest);
  double solve_coarsest();
  /// Takes the mean off an array of the coarsest level, and returns it.
  [[nodiscard]] double remove_mean(const Views& views) const;

  int below_;
  MeshConfig config_;
  Hierarchy grids_{config_};
  std::vector<Work> work_;
  Weights stencil_;
  Buffer scratch_;
};

/// Calls f(patch, cell) for each owned cell, on all threads.
template <class F>
void for_each_owned(const Views& patches, F f) {
  for (std::size_t patch = 0; patch < patches.size(); ++patch) {
    const Box& box = patches[patch].box;
#pragma omp parallel for if (box.volume() > 4096)
    for (Index z = box.lo[2]; z < box.hi[2]; ++z)
      for_each_cell(box.with(2, z, z + 1), [&](const Cell& cell) { f(patch, cell); });
  }
}

}  // namespace nopal::constraint_solver
