// Linear elliptic equations on a hierarchy of levels.
#pragma once

#include "solver_grid.hpp"

namespace nopal::constraint_solver {

/// The operator L of the equation L u = f.
enum class Operator {
  laplacian,         ///< Δu, for a scalar.
  screened,          ///< Δu - c u, for a scalar, with a given c(x) ≥ 0.
  vector_laplacian,  ///< Δu_i + ∂_i ∂_j u_j / 3, for a vector.
};

/// Solves L u = f by the full approximation scheme (Brandt, Math. Comp. 31, 333), with the mesh's own
/// stencils and transfers between levels. Beyond the grid's outer faces u falls off as 1 / r; on a periodic
/// domain its mean is zero. All members are collective, and no result depends on the number of MPI ranks.
class Multigrid {
 public:
  /// u starts as zero.
  Multigrid(const SolverGrid& grid, Operator kind);

  // These take the grid's numbers of levels. There is one view for each of this rank's boxes.
  [[nodiscard]] const Layout& layout(int level) const { return grids_[extra_levels_ + level].layout; }
  [[nodiscard]] const Views& solution(int level) const { return grids_[extra_levels_ + level].patches; }
  [[nodiscard]] const Views& source(int level) const { return work_[extra_levels_ + level].source.views; }
  /// The coefficient c of a screened equation.
  [[nodiscard]] const Views& screening(int level) const {
    return work_[extra_levels_ + level].screening.views;
  }
  const Views& solution_with_ghosts(int level);

  /// For a scalar: changes the source next to a level's edge, as if the ghost cells there were prolonged from
  /// another variable. `coarse` has that variable on the next coarser level, and to_solution(cell, value)
  /// turns it into u, or returns nothing to leave a ghost cell as it is.
  void prolong_through(int level, const Views& coarse,
                       const std::function<std::optional<double>(const Cell&, double)>& to_solution);

  /// Runs one V-cycle, which overwrites the source wherever a finer level covers it. Returns the constant
  /// that was subtracted from each component of the source to make a periodic problem solvable.
  Point cycle();

 private:
  struct Work {
    LevelArray source, residual, step, saved_solution, screening;
    /// Restricts to the next coarser level by the mean of eight cells, which needs no ghost cells.
    Restriction averaging;
    Prolongation prolongation;  ///< Interpolates from the next coarser level to all cells of this one.
  };

  // These count the levels from the coarsest.
  void raise_order_at_edge(int level);
  void fill_ghosts(int level);
  [[nodiscard]] bool is_screened(int level) const;
  /// Computes the residual f - L u.
  void find_residual(int level);
  void find_vector_residual(int level);
  /// Runs Chebyshev iterations, which damp the error modes whose eigenvalues of -L are above `lowest`.
  void smooth(int level, int sweeps, double lowest);
  Point solve_coarsest();
  /// Subtracts the mean from each component of an array on the coarsest level, and returns those means.
  Point remove_mean(const Views& views);
  /// Calls f(patch, cell, component) for all owned values of a level.
  template <class F>
  void for_each_unknown(int level, F f) const;

  Operator kind_;
  int extra_levels_;
  MeshConfig config_;
  // The restrictions and prolongations refer to these two for as long as they live.
  MeshConfig averaging_;  ///< For restriction by the mean of eight cells.
  MeshConfig higher_order_;
  Hierarchy grids_{config_};
  std::vector<Work> work_;
  Weights stencil_;
  Buffer scratch_;
};

}  // namespace nopal::constraint_solver
