// Finds one horizon from a guess, in solve(), by Newton's method with pseudo-transient continuation (Kelley
// and Keyes, SIAM J. Numer. Anal. 35, 508).
//
// Let s = ln r(θ, φ), a series of spherical harmonics up to a degree l. Let R[s] = w Θ, where Θ is the
// expansion of outgoing light rays. The positive weight w, which expansion.cpp gives, makes R = 2 on any
// sphere in flat space. One step is
//
//   s ← s - δ,   where   (μ + R'[s]) δ = R[s].
//
// With the damping μ = 0 this is Newton's method. With μ > 0 it is a backward Euler step of length 1 / μ of
// the flow ds/dτ = -R[s], which only a stable surface attracts. Each step goes up the list `dampings`, from
// one or two places below the last step's μ, and takes the first μ that keeps δ short and the operator
// stable.
//
// R depends locally on s and its first two angular derivatives, so R' is six numbers at each point, which are
// found by finite differences. GMRES solves the linear system for the coefficients of δ. Its preconditioner
// is 1 / (1 + μ + l (l + 1)), since the principal part of R' is minus the Laplacian on the unit sphere.
#include "search.hpp"

#include <algorithm>
#include <numeric>

#include "core/math/gmres.hpp"

namespace nopal::horizon_finder {
namespace {

constexpr int max_iterations = 60;
/// The degree of the series rises and falls by this much at a time.
constexpr int l_step = 4;
/// The degree is raised only while it is below this many times the radius in cells, since finer harmonics
/// only fit noise. The last rise may pass that limit by up to l_step - 1.
constexpr double degrees_per_cell = 3;
/// The largest change of ln r in one step.
constexpr double longest_step = 0.2;
/// The series is long enough when its last terms change ln r by less than this. The area errs by its square.
constexpr double negligible_tail = 2e-5;
/// Until the surface has converged, last terms below this fraction of the step are negligible too.
constexpr double tail_per_step = 0.05;
/// A surface has pinched off when its smallest radius is below this fraction of its largest.
constexpr double narrowest_waist = 0.2;
/// A surface is unresolved if the root mean square of its residual at the grid's points exceeds this.
constexpr double worst_residual = 0.1;

/// Stands for the size of the last step where there is none to compare with. It is so far above longest_step
/// that the next step counts as shrinking.
constexpr double no_last_step = 1;
/// After this many iterations, Newton steps are halved if they shrink by less than the factor `slow_ratio`.
constexpr int iterations_before_cycling = max_iterations / 4;
constexpr double slow_ratio = 0.7;
/// Steps that have stopped shrinking count as converged below these sizes, in ln r.
constexpr double stalled_step = 1e-4, stalled_step_when_cycling = 1e-3;

/// GMRES reduces the residual of each linear system by this factor, in at most this many iterations.
constexpr double linear_reduction = 1e-3;
constexpr std::size_t linear_iterations = 40;

/// The largest |f| on the grid, or NaN if any value is NaN. A jet is f with its angular derivatives.
double largest_value(const std::vector<SphereJet>& jets) {
  double largest = 0;
  for (const SphereJet& jet : jets)
    largest = std::isnan(jet[jet_value]) ? jet[jet_value] : std::max(largest, std::abs(jet[jet_value]));
  return largest;
}

/// The root mean square over the sphere of the terms of degrees l - 1 and l. Both count, because a symmetry
/// can make every other degree vanish. Shape::monopole is √(4π), so dividing by it turns √∮ f² dΩ into a root
/// mean square.
double tail(const Shape& shape, int l) {
  double squared = 0;
  for (int i = coefficient_count(l - 2); i < coefficient_count(l); ++i)
    squared += shape.log_radius[i] * shape.log_radius[i];
  return std::sqrt(squared) / Shape::monopole;
}

/// The residual R, and its linearisation R' about one surface.
class LinearisedExpansion {
 public:
  LinearisedExpansion(const SphereGrid& grid, const SampledShape& surface) : grid_(grid) {
    constexpr double epsilon = 1e-6;
    double squared = 0;
    std::vector<double> residuals;
    for (std::size_t p = 0; p < surface.points.size(); ++p) {
      const auto& direction = grid.directions()[p];
      const SphereJet& s = surface.log_radius[p];
      // A change of ln r also moves the point, and with it the metric and the curvature.
      const Slice here(surface.fields(p)),
          displaced(surface.fields(p), epsilon * std::exp(s[jet_value]) * direction.n);
      const double residual = residuals.emplace_back(SurfaceElement(here, direction, s).residual);
      squared += direction.weight * residual * residual;
      SphereJet& derivatives = derivatives_.emplace_back();
      for (std::size_t k = 0; k < s.size(); ++k) {
        SphereJet perturbed = s;
        perturbed[k] += epsilon;
        derivatives[k] =
            (SurfaceElement(k == jet_value ? displaced : here, direction, perturbed).residual - residual) /
            epsilon;
      }
    }
    residual_ = grid.analyse(residuals);
    root_mean_square_ = std::sqrt(squared) / Shape::monopole;
  }

  [[nodiscard]] double root_mean_square() const { return root_mean_square_; }

  /// Returns the step δ for a damping μ.
  [[nodiscard]] Coefficients correction(double damping) const { return invert(damping, residual_); }

  /// Whether μ + R' has no growing mode. By the maximum principle, that is so if the solution f of (μ + R') f
  /// = 1 is positive everywhere.
  [[nodiscard]] bool is_stable(double damping) const {
    Coefficients constant(residual_.size());
    constant[0] = 1;
    return std::ranges::all_of(grid_.synthesise(invert(damping, constant)),
                               [](const SphereJet& f) { return f[jet_value] > 0; });
  }

 private:
  /// Solves (μ + R') x = source.
  [[nodiscard]] Coefficients invert(double damping, const Coefficients& source) const {
    const auto precondition = [&](Coefficients c) {
      for (std::size_t i = 0; i < c.size(); ++i) c[i] /= 1 + damping + degree(i) * (degree(i) + 1);
      return c;
    };
    const auto apply = [&](std::span<const double> change) {
      const auto jets = grid_.synthesise(change);
      std::vector<double> values(jets.size());
      for (std::size_t p = 0; p < jets.size(); ++p)
        values[p] = std::inner_product(jets[p].begin(), jets[p].end(), derivatives_[p].begin(),
                                       damping * jets[p][jet_value]);
      return precondition(grid_.analyse(values));
    };
    return gmres(apply, precondition(source), linear_reduction, linear_iterations);
  }

  const SphereGrid& grid_;
  std::vector<SphereJet> derivatives_;  ///< At each point, the derivative of R by each element of the jet.
  Coefficients residual_;
  double root_mean_square_ = 0;
};

/// The values of μ that are tried, in order.
constexpr std::array dampings{0.0, 0.05, 0.2, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0, 64.0, 256.0};

struct Step {
  Coefficients correction;
  double size = 0;                ///< The largest change of ln r.
  std::size_t damping_index = 0;  ///< The index in `dampings`; 0 is an undamped Newton step.
};

/// Returns the step with the smallest damping, from index `first` on, that is short and stable; or nothing if
/// there is none.
std::optional<Step> choose_step(const SphereGrid& grid, const LinearisedExpansion& equation,
                                std::size_t first) {
  for (std::size_t n = first; n < dampings.size(); ++n) {
    Step step{equation.correction(dampings[n]), 0, n};
    step.size = largest_value(grid.synthesise(step.correction));
    if (step.size <= longest_step && equation.is_stable(dampings[n])) return step;
  }
  return std::nullopt;
}

/// The reason why the search cannot go on from this surface; empty if it can. dx is the grid spacing.
std::string failure_reason(const Shape& shape, const SampledShape& surface, const SolverOptions& options,
                           double dx) {
  const auto [least, greatest] =
      std::ranges::minmax(surface.log_radius, {}, [](const SphereJet& s) { return s[jet_value]; });
  if (!(std::exp(least[jet_value]) > dx)) return "the surface shrank to the size of a cell";
  if (std::exp(least[jet_value] - greatest[jet_value]) < narrowest_waist) return "the surface pinched off";
  const auto encloses = [&](const Point& x) { return shape.encloses(x); };
  if (!std::ranges::all_of(options.inside, encloses)) return "the surface shrank past a black hole";
  if (std::ranges::any_of(options.outside, encloses)) return "the surface grew to enclose another black hole";
  return "";
}

}  // namespace

std::optional<SampledShape> SampledShape::take(const Probe& probe, const SphereGrid& grid,
                                               const Shape& shape) {
  SampledShape surface{grid.synthesise(shape.log_radius), {}, {}};
  for (std::size_t p = 0; p < surface.log_radius.size(); ++p)
    surface.points.push_back(shape.origin +
                             std::exp(surface.log_radius[p][jet_value]) * grid.directions()[p].n);
  auto jets = probe.fields(surface.points);
  if (!jets) return std::nullopt;
  surface.jets = std::move(*jets);
  return surface;
}

// Each iteration samples the fields on the surface, takes one step, and raises the degree l if the last terms
// of the series matter. Otherwise the search ends once it has converged. Three tests compare step sizes:
//
//   cycling:    late in the search, an undamped step has hardly shrunk, so only half of it is taken;
//   stalled:    the step is tiny, but more than half of the one before;
//   converged:  the step is undamped, and either below the tolerance or stalled.
Search solve(const Probe& probe, Shape guess, const SolverOptions& options) {
  Search search{std::move(guess), /*iterations=*/0, /*failure=*/""};
  Shape& shape = search.shape;
  const auto fail = [&](const std::string& why) {
    search.failure = why;
    return search;
  };
  int l = std::min(shape.l_max(), options.l_max);
  // A horizon that has become rounder since the last search needs fewer harmonics. The threshold is half of
  // that for raising the degree, so that l does not go down and up again in every search.
  if (l >= initial_l_max + l_step && tail(shape, l - l_step) < negligible_tail / 2) l -= l_step;
  // The spacing is that of the finest level at the shape's origin. The surface may lie on a coarser level.
  const double dx = probe.spacing(shape.origin);
  std::optional<SphereGrid> grid;
  std::size_t first_damping = 0;
  for (double last_size = no_last_step; ++search.iterations <= max_iterations;) {
    shape.log_radius.resize(coefficient_count(l));
    if (!grid || grid->l_max() != l) grid.emplace(l);
    const auto surface = SampledShape::take(probe, *grid, shape);
    if (!surface) return fail(cannot_sample_message);
    if (const auto why = failure_reason(shape, *surface, options, dx); !why.empty()) return fail(why);

    const LinearisedExpansion equation(*grid, *surface);
    const auto step = std::isfinite(equation.root_mean_square()) ? choose_step(*grid, equation, first_damping)
                                                                 : std::nullopt;
    if (!step) return fail("the fields on the surface are too rough");
    // On a mesh that is too coarse, full Newton steps can repeat in a cycle. Half steps break the cycle.
    const bool cycling = step->damping_index == 0 && search.iterations > iterations_before_cycling &&
                         step->size > slow_ratio * last_size;
    add_multiple(shape.log_radius, cycling ? -0.5 : -1, step->correction);

    // The interpolant's derivatives jump from cell to cell, which can keep the last digits from converging.
    const bool stalled =
        step->size < (cycling ? stalled_step_when_cycling : stalled_step) && step->size > last_size / 2;
    const bool converged = step->damping_index == 0 && (step->size < options.tolerance || stalled);
    last_size = step->size;
    // The next step starts from one damping lower, or two if this step was short.
    first_damping = step->damping_index -
                    std::min<std::size_t>(step->damping_index, step->size < longest_step / 2 ? 2 : 1);
    const int resolved_l =
        std::min(options.l_max, static_cast<int>(degrees_per_cell * shape.typical_radius() / dx));
    if (l < resolved_l && tail(shape, l) > std::max(negligible_tail, tail_per_step * step->size)) {
      l = std::min(options.l_max, l + l_step);
      last_size = no_last_step;
    } else if (converged) {
      return equation.root_mean_square() < worst_residual
                 ? search
                 : fail("the surface needs more harmonics, or a finer mesh");
    }
  }
  --search.iterations;
  return fail("Newton's method did not converge");
}

std::optional<Shape> scan_spheres(const Probe& probe, const Point& centre) {
  // These are mean residuals, which are 0 on a horizon and 2 in flat space.
  constexpr double nearly_trapped = 0.3, nearly_flat = 1.5;
  constexpr double radius_ratio = 1.15;  // The ratio of each sphere's radius to the one before.
  constexpr double max_radius_in_cells = 1e4;
  const SphereGrid grid(/*l_max=*/2);
  std::optional<double> best;
  double least = nearly_trapped;
  for (double radius = 2 * probe.spacing(centre);; radius *= radius_ratio) {
    const auto surface = SampledShape::take(probe, grid, Shape::ball(centre, radius, grid.l_max()));
    if (!surface) break;
    double mean = 0;
    for (std::size_t p = 0; p < surface->points.size(); ++p)
      mean +=
          grid.directions()[p].weight *
          SurfaceElement(Slice(surface->fields(p)), grid.directions()[p], surface->log_radius[p]).residual;
    mean /= Shape::monopole * Shape::monopole;  // 4π
    // Keep the outermost trapped sphere, or else the sphere that is closest to being trapped.
    if (mean < std::max(0.0, least)) best = radius;
    least = std::min(least, mean);
    if ((best && mean > nearly_flat) || radius > max_radius_in_cells * probe.spacing(centre)) break;
  }
  // The outermost trapped sphere lies just inside the horizon. The guess is the next larger sphere, so that
  // the search comes from outside, and does not meet an inner trapped surface first.
  return best ? std::optional(Shape::ball(centre, radius_ratio * *best, initial_l_max)) : std::nullopt;
}

}  // namespace nopal::horizon_finder
