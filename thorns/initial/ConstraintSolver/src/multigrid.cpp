#include "multigrid.hpp"

#include <numbers>
#include <numeric>

#include "core/math/real.hpp"
#include "scheduler/driver/driver.hpp"

namespace nopal::constraint_solver {
namespace {

constexpr int smoothing_sweeps = 4;
/// The smoother damps the modes whose eigenvalue of -Δx² Δ is above this. Coarser levels take the rest.
constexpr double shortest_coarse_mode = 2.3;

constexpr int highest_mesh_order = 8;

MeshConfig coarsened(MeshConfig config, int times, Operator kind) {
  config.domain = config.domain.coarsened(times);
  config.levels += times;
  config.cut_boxes = false;  // Its sums and its prolongation go by whole boxes.
  config.parities = {0};
  if (kind == Operator::vector_laplacian) config.parities = {direction(0), direction(1), direction(2)};
  return config;
}

}  // namespace

Multigrid::Multigrid(const SolverGrid& grid, Operator kind)
    : kind_(kind),
      extra_levels_(-grid.coarsest),
      config_(coarsened(grid.config, extra_levels_, kind)),
      averaging_(config_),
      higher_order_(config_),
      stencil_(lagrange_weights(config_.order + 1, config_.order / 2.0)[2]) {
  averaging_.order = 0;
  higher_order_.order = std::min(config_.order + 2, highest_mesh_order);
  grids_.replace(0, grid.boxes, Hierarchy::Contents::unset);

  work_.resize(grids_.size());
  for (int level = 0; level < grids_.size(); ++level) {
    const Level& own = grids_[level];
    Work& work = work_[level];
    std::fill_n(own.memory.data(), own.memory.size(), 0);
    for (LevelArray* array : {&work.source, &work.residual, &work.step, &work.saved_solution})
      *array = {config_, own.local_boxes};
    if (kind == Operator::screened) work.screening = {config_, own.local_boxes};
    if (level == 0) continue;
    work.averaging = Restriction(averaging_, grids_[level - 1].layout, own.layout);
    work.prolongation = Prolongation(config_, level, whole_patches(own.patches));
    work.prolongation.connect(grids_[level - 1].layout, 1);
    if (kind == Operator::vector_laplacian) raise_order_at_edge(level);
  }
}

// The vector is differentiated twice on its way into the momentum constraint, and with the mesh's
// prolongation that would lose an order at the edge. A level whose buffer is too narrow keeps the mesh's.
void Multigrid::raise_order_at_edge(int level) {
  const Domain& domain = config_.domain;
  const Layout& coarse = grids_[level - 1].layout;
  Level& fine = grids_[level];
  const Box reach = domain.box_with_images(level - 1);
  if (std::ranges::min(reach.hi - reach.lo) <= higher_order_.order) return;
  for (const Box& box : fine.layout.boxes()) {
    const Box needed = box.grown(config_.ghosts()).coarsened().grown(higher_order_.order / 2);
    if (!coarse.uncovered(domain, level - 1, needed).empty()) return;
  }
  fine.prolongation = {higher_order_, level,
                       missing_from(fine.layout, domain, level, fine.local_boxes, config_.ghosts())};
  fine.prolongation.connect(coarse, 1);
}

template <class F>
void Multigrid::for_each_unknown(int level, F f) const {
  const Views& patches = grids_[level].patches;
  for_each_owned_row(patches, [&](std::size_t p, const Cell& row) {
    for (Index c = 0; c < config_.components(); ++c)
      for (Cell cell = row; cell[0] < patches[p].box.hi[0]; ++cell[0]) f(p, cell, c);
  });
}

void Multigrid::fill_ghosts(int level) {
  const Domain& domain = config_.domain;
  grids_.fill_ghosts(level, grids_[level].patches, level > 0 ? 1 : 0, {1});
  const Box whole = domain.box_with_images(level);
  for (const View& u : grids_[level].patches) {
    for (const Box& outside : subtract(u.box.grown(config_.ghosts()), {whole})) {
      for_each_cell(outside, [&](const Cell& cell) {
        const Cell nearest = vec([&](int d) { return std::clamp(cell[d], whole.lo[d], whole.hi[d] - 1); });
        const double near = length(domain.centre(level, nearest)), far = length(domain.centre(level, cell));
        for (Index c = 0; c < config_.components(); ++c) *u.at(cell, c) = *u.at(nearest, c) * near / far;
      });
    }
  }
}

const Views& Multigrid::solution_with_ghosts(int level) {
  const int own = extra_levels_ + level;
  if (own > 0) grids_[own].prolongation.record(0, grids_[own - 1].patches);
  fill_ghosts(own);
  return grids_[own].patches;
}

void Multigrid::prolong_through(
    int level, const Views& coarse,
    const std::function<std::optional<double>(const Cell&, double)>& to_solution) {
  const int own = extra_levels_ + level, radius = config_.order / 2;
  Level& grid = grids_[own];
  const Views &other = work_[own].residual.views, &f = source(level);
  grid.prolongation.record(0, coarse);
  grid.prolongation.fill(other, 1, {1});
  const Views& u = solution_with_ghosts(level);
  const double scale = 1 / square(config_.domain.spacing(own));
  for (const PatchRegion& edge : missing_from(grid.layout, config_.domain, own, grid.local_boxes, radius)) {
    const std::size_t p = edge.patch;
    for_each_cell(edge.box, [&](const Cell& ghost) {
      const auto wanted = to_solution(ghost, *other[p].at(ghost));
      if (!wanted) return;
      for (int d = 0; d < 3; ++d) {
        for (int k = -radius; k <= radius; ++k) {
          Cell cell = ghost;
          cell[d] += k;
          if (f[p].box.contains(Box::of(cell)))
            *f[p].at(cell) -= scale * stencil_[radius + k] * (*wanted - *u[p].at(ghost));
        }
      }
    });
  }
}

// The coarsest level of a periodic domain must have the Laplacian alone, whose null space is known. In the
// full approximation scheme that does not change the solution.
bool Multigrid::is_screened(int level) const {
  return kind_ == Operator::screened && (level > 0 || config_.domain.is_outer(0, 1));
}

// A mixed derivative is a quarter of the difference between the second derivatives along two diagonals.
void Multigrid::find_vector_residual(int level) {
  const Views& u = grids_[level].patches;
  const Work& work = work_[level];
  const int radius = config_.order / 2;
  const double scale = 1 / square(config_.domain.spacing(level));
  for_each_owned_row(u, [&](std::size_t p, const Cell& row) {
    const Index width = u[p].box.width(0);
    for (int i = 0; i < 3; ++i) {
      const int j = (i + 1) % 3, l = (i + 2) % 3;
      const double *ui = u[p].at(row, i), *uj = u[p].at(row, j), *ul = u[p].at(row, l);
      double* residual = work.residual.views[p].at(row, i);
      std::copy_n(work.source.views[p].at(row, i), width, residual);
      for (int k = 1; k <= radius; ++k) {
        const double weight = scale * stencil_[radius + k];
        const Index si = k * u[p].stride[i], sj = k * u[p].stride[j], sl = k * u[p].stride[l];
#pragma omp simd
        for (Index x = 0; x < width; ++x) {
          const auto second = [&](Index s) { return ui[x + s] + ui[x - s] - 2 * ui[x]; };
          const auto diagonals = [&](const double* v, Index s) {
            return v[x + si + s] + v[x - si - s] - v[x + si - s] - v[x - si + s];
          };
          residual[x] -= weight * (4.0 / 3 * second(si) + second(sj) + second(sl) +
                                   1.0 / 12 * (diagonals(uj, sj) + diagonals(ul, sl)));
        }
      }
    }
  });
}

void Multigrid::find_residual(int level) {
  fill_ghosts(level);
  if (kind_ == Operator::vector_laplacian) return find_vector_residual(level);
  const Views& u = grids_[level].patches;
  const Work& work = work_[level];
  const int radius = config_.order / 2;
  const double scale = 1 / square(config_.domain.spacing(level));
  for_each_owned(u, [&](std::size_t p, const Cell& cell) {
    const double* at = u[p].at(cell);
    double laplacian = 0;
    for (int k = 1; k <= radius; ++k)
      laplacian += stencil_[radius + k] *
                   sum([&](int d) { return at[k * u[p].stride[d]] + at[-k * u[p].stride[d]] - 2 * *at; });
    *work.residual.views[p].at(cell) = *work.source.views[p].at(cell) - scale * laplacian;
  });
  if (is_screened(level))
    for_each_owned(u, [&](std::size_t p, const Cell& cell) {
      *work.residual.views[p].at(cell) += *work.screening.views[p].at(cell) * *u[p].at(cell);
    });
}

// With the eigenvalues of -L in [c - w, c + w], ρ₀ = w / c and ρ_k = 1 / (2c / w - ρ_(k-1)), sweep k adds
//
//   d_k = ρ_k ρ_(k-1) d_(k-1) - (2 ρ_k / w) (f - Lu),   with   d₀ = -(f - Lu) / c.
void Multigrid::smooth(int level, int sweeps, double lowest) {
  const Views& u = grids_[level].patches;
  const Work& work = work_[level];
  const auto add_size = [](double total, double weight) { return total + std::abs(weight); };
  // The largest eigenvalue of -L is at most this many times that of one second derivative.
  const double terms = kind_ == Operator::vector_laplacian ? 3.5 : 3;
  const double highest = terms * std::accumulate(stencil_.begin(), stencil_.end(), 0.0, add_size) /
                         square(config_.domain.spacing(level));
  const double middle = (highest + lowest) / 2, half_width = (highest - lowest) / 2;
  double ratio = half_width / middle, inertia = 0, gain = 1 / middle;
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    find_residual(level);
    // This scaling keeps the eigenvalues in the same interval, however strong the screening.
    if (is_screened(level))
      for_each_owned(u, [&](std::size_t p, const Cell& cell) {
        *work.residual.views[p].at(cell) *= middle / (middle + *work.screening.views[p].at(cell));
      });
    for_each_unknown(level, [&](std::size_t p, const Cell& cell, Index c) {
      double& step = *work.step.views[p].at(cell, c);
      step = inertia * step - gain * *work.residual.views[p].at(cell, c);
      *u[p].at(cell, c) += step;
    });
    const double next = 1 / (2 * middle / half_width - ratio);
    inertia = next * std::exchange(ratio, next);
    gain = 2 * next / half_width;
  }
}

Point Multigrid::remove_mean(const Views& views) {
  Point mean{};
  for (int c = 0; c < config_.components(); ++c)
    mean[c] =
        mean_over(grids_[0].layout, [&](std::size_t p, const Cell& cell) { return *views[p].at(cell, c); });
  for_each_unknown(0, [&](std::size_t p, const Cell& cell, Index c) {
    *views[p].at(cell, c) -= mean[static_cast<int>(c)];
  });
  return mean;
}

Point Multigrid::solve_coarsest() {
  const bool periodic = !config_.domain.is_outer(0, 1);
  const Point excess = periodic ? remove_mean(work_[0].source.views) : Point{};
  const Index cells = std::ranges::max(config_.domain.cells);
  const double side = config_.domain.dx * static_cast<double>(cells);
  // On the coarsest level the smoother covers the whole spectrum, down to the longest mode that fits.
  smooth(0, static_cast<int>((periodic ? 2 : 8) * cells),
         square((periodic ? 2 * std::numbers::pi : 1) / side));
  if (periodic) remove_mean(grids_[0].patches);
  return excess;
}

// Let h be a level and H the next coarser one, with the restriction R and the prolongation P between them.
//
//   Down:  smooth u_h;   u_H = R u_h;   f_H = L_H u_H + R (f_h - L_h u_h) wherever h covers H.
//   Bottom:  solve Lu = f on the coarsest level.
//   Up:  u_h += P (u_H - the u_H saved on the way down);   smooth u_h.
Point Multigrid::cycle() {
  const auto smooth_short_waves = [&](int level) {
    grids_[level].prolongation.record(0, grids_[level - 1].patches);
    smooth(level, smoothing_sweeps, shortest_coarse_mode / square(config_.domain.spacing(level)));
  };
  for (int level = grids_.size() - 1; level > 0; --level) {
    const Views& u = grids_[level - 1].patches;
    Work &fine = work_[level], &coarse = work_[level - 1];
    smooth_short_waves(level);
    fill_ghosts(level);
    grids_.restrict_from(level);
    grids_[level].prolongation.record(0, u);
    find_residual(level);
    // `step` takes the coarse residual, and then the restricted fine residual in the covered cells. So the
    // source changes only in those cells.
    if (level > 1) grids_[level - 1].prolongation.record(0, grids_[level - 2].patches);
    find_residual(level - 1);
    for_each_unknown(level - 1, [&](std::size_t p, const Cell& cell, Index c) {
      *coarse.saved_solution.views[p].at(cell, c) = *u[p].at(cell, c);
      *coarse.step.views[p].at(cell, c) = *coarse.residual.views[p].at(cell, c);
    });
    fine.averaging.apply(fine.residual.views, coarse.step.views, scratch_);
    for_each_unknown(level - 1, [&](std::size_t p, const Cell& cell, Index c) {
      *coarse.source.views[p].at(cell, c) +=
          *coarse.step.views[p].at(cell, c) - *coarse.residual.views[p].at(cell, c);
    });
  }
  const Point excess = solve_coarsest();
  for (int level = 1; level < grids_.size(); ++level) {
    const Views &u = grids_[level].patches, &change = work_[level - 1].saved_solution.views;
    Work& fine = work_[level];
    for_each_unknown(level - 1, [&](std::size_t p, const Cell& cell, Index c) {
      *change[p].at(cell, c) = *grids_[level - 1].patches[p].at(cell, c) - *change[p].at(cell, c);
    });
    fine.prolongation.record(0, change);
    fine.prolongation.fill(fine.step.views, 1, {1});
    for_each_unknown(level, [&](std::size_t p, const Cell& cell, Index c) {
      *u[p].at(cell, c) += *fine.step.views[p].at(cell, c);
    });
    smooth_short_waves(level);
  }
  return excess;
}

}  // namespace nopal::constraint_solver
