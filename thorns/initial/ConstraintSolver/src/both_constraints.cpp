// The conformal transverse-traceless decomposition, with γ_ij = ψ⁴ δ_ij and a uniform K. With
//
//   ψ = ψ_punctures + u,   Ā_ij = ψ⁶ Ã_ij = Ā_ij^punctures + ∂_i W_j + ∂_j W_i - (2/3) δ_ij ∂_k W_k
//
// and the background density ρ₀ = K² / 24π - Λ / 8π, the constraints are
//
//   Δψ = -ψ⁵ (2π (ρ - ρ₀) + Ã_ij Ã_ij / 8),   ∂_j Ā_ij = 8π ψ⁶ S_i.
//
// Each cycle takes the right-hand sides from the present fields, and runs one V-cycle for u and one for W.
#include <fmt/format.h>

#include "multigrid.hpp"
#include "solve.hpp"

namespace nopal::constraint_solver {
namespace {

/// The components of the array of solved fields: χ, and then the six of Ã_ij.
constexpr Index field_chi = 0, field_At = 1;

/// ∂_i W_j + ∂_j W_i - (2/3) δ_ij ∂_k W_k, from a centred stencil whose weights include the grid spacing.
Sym<double> longitudinal_part(const View& W, const Cell& cell, const Weights& stencil, Index radius) {
  const Vec<Point> d_W = matrix([&](int i, int j) {
    const double* at = W.at(cell, i);
    double derivative = 0;
    for (Index k = 1; k <= radius; ++k)
      derivative += stencil[radius + k] * (at[k * W.stride[j]] - at[-k * W.stride[j]]);
    return derivative;
  });
  const double divergence = trace(d_W);
  return sym([&](int i, int j) { return d_W[i][j] + d_W[j][i] - (i == j ? 2.0 / 3 * divergence : 0); });
}

class Iteration {
 public:
  explicit Iteration(const SolveConstraint& in);
  Solution solve();

 private:
  /// The copies between one level of the mesh and the solver's, whose boxes may be on other ranks.
  struct Copies {
    CopyPlan rho, S, chi, At;
  };

  [[nodiscard]] const Views& fields(int level) const { return fields_[level - grid_.coarsest].views; }
  [[nodiscard]] PunctureTerms punctures_at(int level, const Cell& cell) const {
    return in_.work.punctures.at(grid_.config.domain.centre(level, cell));
  }
  double update_fields(int level);
  double update_fields();
  void fetch_matter(int level);
  double set_sources(int level);
  void match_edge(int level);
  void set_sources();
  [[nodiscard]] double mean_weight() const;
  [[nodiscard]] double net_momentum();

  const SolveConstraint& in_;
  SolverGrid grid_;
  Multigrid u_{grid_, Operator::screened};
  Multigrid W_{grid_, Operator::vector_laplacian};
  TileProgram matter_;
  std::vector<LevelArray> fields_;
  std::vector<Copies> copies_;
  double rho_background_ = 0;
  Point mean_source_{};  ///< What is subtracted from the source of W to make a periodic problem solvable.
  bool has_momentum_ = false;  ///< Whether W has had any source. Until then it is zero.
};

Iteration::Iteration(const SolveConstraint& in)
    : in_(in),
      grid_(SolverGrid::beyond_domain(in.sim.mesh())),
      matter_(in.sim.schedule(), in.sim.settings(), {}, {&in.rho, &in.S}) {
  MeshConfig shape = grid_.config;
  shape.parities.assign(field_At + 6, 0);
  for (int level = grid_.coarsest; level < grid_.end(); ++level) {
    const Layout& own = u_.layout(level);
    fields_.emplace_back(shape, own.boxes_of(comm::rank()));
    if (level < 0) continue;
    const Layout& mesh = in.sim.mesh()[level].layout;
    const Cell offset = grid_.offset(level);
    copies_.push_back({plan_copy(mesh, own, -1 * offset, 1), plan_copy(mesh, own, -1 * offset, 3),
                       plan_copy(own, mesh, offset, 1), plan_copy(own, mesh, offset, 6)});
  }
}

/// Computes χ and Ã_ij on one level. Returns this rank's largest change of ln ψ or of Ã_ij Δx, which is
/// infinite if the iteration has diverged.
double Iteration::update_fields(int level) {
  const Views &u = u_.solution(level), &W = W_.solution_with_ghosts(level), &solved = fields(level);
  // The stencil is two orders more accurate than the mesh's. Otherwise its error would jump at the edge of a
  // level, and the momentum constraint, which differentiates across the edge, would lose an order.
  const Index radius = grid_.config.ghosts();
  const double dx = grid_.config.domain.spacing(level);
  Weights stencil = lagrange_weights(static_cast<int>(2 * radius + 1), static_cast<double>(radius))[1];
  for (double& weight : stencil) weight /= dx;

  return largest_of_owned(u, [&](std::size_t p, const Cell& cell) {
    PunctureTerms terms = punctures_at(level, cell);
    if (has_momentum_) terms.A_dd += longitudinal_part(W[p], cell, stencil, radius);
    const double psi = terms.psi + *u[p].at(cell), per_psi2 = 1 / square(psi);
    if (!(psi > 0 && *u[p].at(cell) < diverged_psi)) return std::numeric_limits<double>::infinity();
    const double chi = std::max(square(per_psi2), in_.min_chi);
    double change = std::abs(std::exchange(*solved[p].at(cell, field_chi), chi) / chi - 1) / 4;
    for (int c = 0; c < 6; ++c) {
      const double At = per_psi2 * square(per_psi2) * terms.A_dd.components[c];
      change = std::max(change, dx * std::abs(std::exchange(*solved[p].at(cell, field_At + c), At) - At));
    }
    return change;
  });
}

/// The same for all levels and ranks. It also gives the fields to the mesh.
double Iteration::update_fields() {
  double change = 0;
  for (int level = grid_.coarsest; level < grid_.end(); ++level) {
    change = std::max(change, update_fields(level));
    if (level < 0) continue;
    const Views& patches = in_.sim.mesh()[level].patches;
    copies_[level].chi.execute(from_component(fields(level), field_chi),
                               from_component(patches, in_.chi.first));
    copies_[level].At.execute(from_component(fields(level), field_At), from_component(patches, in_.At.first));
  }
  in_.sim.accept_changes();
  return comm::max(change);
}

/// Puts ρ and S_i into the arrays of the two sources. Outside the mesh there is only the background.
void Iteration::fetch_matter(int level) {
  const Views &rho = u_.source(level), &S = W_.source(level);
  for_each_owned(rho, [&](std::size_t p, const Cell& cell) {
    *rho[p].at(cell) = rho_background_;
    for (int i = 0; i < 3; ++i) *S[p].at(cell, i) = 0;
  });
  if (level < 0) return;
  const Views& patches = in_.sim.with_ghosts(level);
  const Views computed = in_.sim.scratch(level, 0);
  const Sweep sweep{patches, level, 0, cut_into_tiles(whole_patches(patches))};
  for_each_tile(matter_, sweep, [&](std::size_t number, const Tile& tile) {
    const PatchRegion& region = sweep.tiles[number];
    store_slot(tile, region.box, matter_.slot_of(in_.rho), computed[region.patch], 0);
    for (int i = 0; i < 3; ++i)
      store_slot(tile, region.box, matter_.slot_of(in_.S) + i, computed[region.patch], 1 + i);
  });
  copies_[level].rho.execute(computed, rho);
  copies_[level].S.execute(from_component(computed, 1), S);
}

/// Returns this rank's largest source of W.
double Iteration::set_sources(int level) {
  fetch_matter(level);
  const Views &u = u_.solution(level), &f = u_.source(level), &c = u_.screening(level), &g = W_.source(level),
              &solved = fields(level);
  return largest_of_owned(u, [&](std::size_t p, const Cell& cell) {
    const PunctureTerms terms = punctures_at(level, cell);
    const double psi = terms.psi + *u[p].at(cell), psi5 = psi * square(square(psi));
    const Sym<double> At =
        sym([&](int i, int j) { return *solved[p].at(cell, field_At + Sym<double>::index(i, j)); });
    const double curvature = psi5 * contract(At, At) / 8;
    // That term varies as ψ⁻⁷. Its derivative goes into the operator, as in Newton's method, or the iteration
    // would diverge for large spins and momenta.
    const double screening = *c[p].at(cell) = 7 * curvature / psi;
    *f[p].at(cell) = -2 * pi * psi5 * terms.matter_weight * (*f[p].at(cell) - rho_background_) - curvature -
                     terms.laplacian_psi - screening * *u[p].at(cell);
    double largest = 0;
    for (int i = 0; i < 3; ++i) {
      double& source = *g[p].at(cell, i);
      source = 8 * pi * psi * psi5 * terms.matter_weight * source - terms.divergence_A[i] - mean_source_[i];
      largest = std::max(largest, std::abs(source));
    }
    return largest;
  });
}

// The evolution prolongs χ, not u, to the ghost cells at a level's edge. The two differ by the error of the
// interpolation, which a second derivative turns into an error one order below the stencils'. So the equation
// for u is solved with the ghost cells that χ will have.
void Iteration::match_edge(int level) {
  // Closer to a puncture than this, χ is too small for its interpolant to give ψ.
  constexpr double largest_psi = 3;
  u_.prolong_through(level, fields(level - 1), [&](const Cell& cell, double chi) -> std::optional<double> {
    const double singular = punctures_at(level, cell).psi;
    if (singular > largest_psi || !(chi > in_.min_chi)) return std::nullopt;
    return 1 / std::sqrt(std::sqrt(chi)) - singular;
  });
}

void Iteration::set_sources() {
  double largest = 0;
  for (int level = grid_.coarsest; level < grid_.end(); ++level) {
    largest = std::max(largest, set_sources(level));
    if (level > 0) match_edge(level);
  }
  has_momentum_ = comm::max(largest) > 0 || has_momentum_;
}

/// The mean over level 0 of the factor that ρ₀ has in the source of u, divided by 2π.
double Iteration::mean_weight() const {
  return mean_over(u_.layout(0), [&](std::size_t p, const Cell& cell) {
    const PunctureTerms terms = punctures_at(0, cell);
    return terms.matter_weight * std::pow(terms.psi + *u_.solution(0)[p].at(cell), 5);
  });
}

/// On a periodic domain the divergence of Ā_ij integrates to zero, and so must its source. Returns the
/// fraction by which it fails to, or throws an InputError if that is too large to be an error of the
/// discretisation.
double Iteration::net_momentum() {
  if (mean_source_ == Point{}) return 0;
  set_sources(0);
  const double size = mean_over(W_.layout(0), [&](std::size_t p, const Cell& cell) {
    return length(mean_source_ + vec([&](int i) { return *W_.source(0)[p].at(cell, i); }));
  });
  const double fraction = length(mean_source_) / size;
  if (fraction <= in_.param.net_momentum_tolerance) return fraction;
  const Domain& domain = in_.sim.domain();
  const Point P = domain.extent(0) * domain.extent(1) * domain.extent(2) / (8 * pi) * mean_source_;
  no_solution(
      fmt::format("a periodic domain can hold no net momentum, and these have ({:.3g}, {:.3g}, {:.3g}), "
                  "which is {:.2g} of "
                  "all their momentum; balance it with an opposite one, or raise "
                  "ConstraintSolver::net_momentum_tolerance "
                  "to leave it out",
                  P[0], P[1], P[2], fraction));
}

Solution Iteration::solve() {
  update_fields();
  rho_background_ = first_background_density(in_);
  int cycles = 0;
  for (double change = 1; goes_on(in_, cycles, change); ++cycles) {
    set_sources();
    const double excess = u_.cycle()[0];
    if (excess != 0) rho_background_ -= excess / (2 * pi * mean_weight());
    if (has_momentum_) mean_source_ += W_.cycle();
    change = update_fields();
  }
  return {rho_background_, cycles, net_momentum()};
}

}  // namespace

Solution solve_both(const SolveConstraint& in) { return Iteration(in).solve(); }

}  // namespace nopal::constraint_solver
