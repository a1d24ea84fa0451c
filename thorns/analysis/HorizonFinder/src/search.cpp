// Newton's method, continued in pseudo-time (Kelley and Keyes 1998): far from a solution its steps are those
// of an implicit flow along the expansion, which only a stable surface attracts.
#include "search.hpp"

#include <algorithm>
#include <numeric>

#include "core/math/gmres.hpp"

namespace nopal::horizon_finder {
namespace {

constexpr int most_iterations = 60;
constexpr int least_l = 8, l_step = 4;
constexpr double longest_step = 0.2;      // in the logarithm of the radius
constexpr double negligible_tail = 2e-5;  // the same; it enters the area squared
constexpr double narrowest_waist = 0.2;   // over the largest radius
constexpr double worst_residual = 0.1;    // root mean square, between the harmonics

double largest_value(const std::vector<SphereJet>& jets) {
  double largest = 0;
  for (const SphereJet& jet : jets)
    largest = std::isnan(jet[0]) ? jet[0] : std::max(largest, std::abs(jet[0]));
  return largest;
}

/// The root mean square of the terms of degrees l - 1 and l. A symmetry can empty every other degree.
double tail(const Shape& shape, int l) {
  double squared = 0;
  for (int i = coefficient_count(l - 2); i < coefficient_count(l); ++i)
    squared += shape.log_radius[i] * shape.log_radius[i];
  return std::sqrt(squared) / Shape::monopole;
}

/// The residual, and how it changes with each element of the surface's jet.
class Linearised {
 public:
  Linearised(const SphereGrid& grid, const SampledShape& surface) : grid_(grid) {
    constexpr double nudge = 1e-6;
    double squared = 0;
    std::vector<double> residuals;
    for (std::size_t p = 0; p < surface.points.size(); ++p) {
      const auto& direction = grid.directions()[p];
      const SphereJet& s = surface.log_radius[p];
      const Slice here(surface.fields(p)), further(surface.fields(p), nudge * std::exp(s[0]) * direction.n);
      const double residual = residuals.emplace_back(Element(here, direction, s).residual);
      squared += direction.weight * residual * residual;
      SphereJet& slopes = slopes_.emplace_back();
      for (std::size_t k = 0; k < s.size(); ++k) {
        SphereJet nudged = s;
        nudged[k] += nudge;
        slopes[k] = (Element(k == 0 ? further : here, direction, nudged).residual - residual) / nudge;
      }
    }
    residual_ = grid.analyse(residuals);
    root_mean_square_ = std::sqrt(squared) / Shape::monopole;
  }

  [[nodiscard]] double root_mean_square() const { return root_mean_square_; }

  /// What to take off the series in a step of pseudo-time 1 / `drag`.
  [[nodiscard]] Coefficients correction(double drag) const { return invert(drag, residual_); }

  /// By the maximum principle, the operator has no growing mode if it takes a positive function to a
  /// constant.
  [[nodiscard]] bool is_stable(double drag) const {
    Coefficients constant(residual_.size());
    constant[0] = 1;
    return std::ranges::all_of(grid_.synthesise(invert(drag, constant)),
                               [](const SphereJet& f) { return f[0] > 0; });
  }

 private:
  [[nodiscard]] Coefficients invert(double drag, const Coefficients& source) const {
    const auto precondition = [&](Coefficients c) {
      for (std::size_t i = 0; i < c.size(); ++i) c[i] /= 1 + drag + degree(i) * (degree(i) + 1);
      return c;
    };
    const auto apply = [&](std::span<const double> change) {
      const auto jets = grid_.synthesise(change);
      std::vector<double> values(jets.size());
      for (std::size_t p = 0; p < jets.size(); ++p)
        values[p] = std::inner_product(jets[p].begin(), jets[p].end(), slopes_[p].begin(), drag * jets[p][0]);
      return precondition(grid_.analyse(values));
    };
    return gmres(apply, precondition(source), 1e-3, 40);
  }

  const SphereGrid& grid_;
  std::vector<SphereJet> slopes_;
  Coefficients residual_;
  double root_mean_square_ = 0;
};

constexpr std::array drags{0.0, 0.05, 0.2, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0, 64.0, 256.0};

struct Step {
  Coefficients correction;
  double size = 0;
  std::size_t drag = 0;  ///< Its place among the drags. The first gives Newton's own step.
};

/// With the least drag from `first` on that keeps it short and stable; nothing if none does.
std::optional<Step> choose_step(const SphereGrid& grid, const Linearised& equation, std::size_t first) {
  for (std::size_t drag = first; drag < drags.size(); ++drag) {
    Step step{equation.correction(drags[drag]), 0, drag};
    step.size = largest_value(grid.synthesise(step.correction));
    if (step.size <= longest_step && equation.is_stable(drags[drag])) return step;
  }
  return std::nullopt;
}

/// Why the search cannot go on from this surface; empty if it can.
std::string objection(const Shape& shape, const SampledShape& surface, const SolverOptions& options,
                      double dx) {
  const auto [least, greatest] =
      std::ranges::minmax(surface.log_radius, {}, [](const SphereJet& s) { return s[0]; });
  if (!(std::exp(least[0]) > dx)) return "the surface shrank to the size of a cell";
  if (std::exp(least[0] - greatest[0]) < narrowest_waist) return "the surface pinched off";
  const auto holds = [&](const Point& x) { return shape.encloses(x); };
  if (!std::ranges::all_of(options.inside, holds)) return "the surface shrank past a hole";
  if (std::ranges::any_of(options.outside, holds)) return "the surface took in another hole";
  return "";
}

}  // namespace

std::optional<SampledShape> SampledShape::take(const Probe& probe, const SphereGrid& grid,
                                               const Shape& shape) {
  SampledShape surface{grid.synthesise(shape.log_radius), {}, {}};
  for (std::size_t p = 0; p < surface.log_radius.size(); ++p)
    surface.points.push_back(shape.origin + std::exp(surface.log_radius[p][0]) * grid.directions()[p].n);
  auto jets = probe.fields(surface.points);
  if (!jets) return std::nullopt;
  surface.jets = std::move(*jets);
  return surface;
}

Search solve(const Probe& probe, Shape guess, const SolverOptions& options) {
  Search search{std::move(guess), 0, ""};
  Shape& shape = search.shape;
  const auto fail = [&](const std::string& why) {
    search.failure = why;
    return search;
  };
  int l = std::min(shape.l_max(), options.l_max);
  if (l >= least_l + l_step && tail(shape, l - l_step) < negligible_tail / 2) l -= l_step;
  const double dx = probe.spacing(shape.origin);
  std::optional<SphereGrid> grid;
  std::size_t first_drag = 0;
  for (double last_size = 1; ++search.iterations <= most_iterations;) {
    shape.log_radius.resize(coefficient_count(l));
    if (!grid || grid->l_max() != l) grid.emplace(l);
    const auto surface = SampledShape::take(probe, *grid, shape);
    if (!surface) return fail("the surface left the levels that are at this time");
    if (const auto why = objection(shape, *surface, options, dx); !why.empty()) return fail(why);

    const Linearised equation(*grid, *surface);
    const auto step =
        std::isfinite(equation.root_mean_square()) ? choose_step(*grid, equation, first_drag) : std::nullopt;
    if (!step) return fail("the fields on the surface are too rough");
    // On a mesh that is too coarse, whole steps can go round in a cycle.
    const bool circling =
        step->drag == 0 && search.iterations > most_iterations / 4 && step->size > 0.7 * last_size;
    add_multiple(shape.log_radius, circling ? -0.5 : -1, step->correction);

    // The interpolant's derivatives jump from cell to cell, which can keep the last digits from settling.
    const bool stalled = step->size < (circling ? 1e-3 : 1e-4) && step->size > last_size / 2;
    const bool settled = step->drag == 0 && (step->size < options.tolerance || stalled);
    last_size = step->size;
    first_drag = step->drag - std::min<std::size_t>(step->drag, step->size < longest_step / 2 ? 2 : 1);
    // Harmonics finer than the cells would follow only noise.
    const int most_l = std::min(options.l_max, static_cast<int>(3 * shape.typical_radius() / dx));
    if (l < most_l && tail(shape, l) > std::max(negligible_tail, 0.05 * step->size)) {
      l = std::min(options.l_max, l + l_step);
      last_size = 1;
    } else if (settled) {
      return equation.root_mean_square() < worst_residual
                 ? search
                 : fail("the surface needs more harmonics, or a finer mesh");
    }
  }
  --search.iterations;
  return fail("Newton's method did not settle");
}

std::optional<Shape> scan_spheres(const Probe& probe, const Point& centre) {
  constexpr double nearly_trapped = 0.3, nearly_flat = 1.5;
  const SphereGrid grid(2);
  std::optional<double> best;
  double least = nearly_trapped;
  for (double radius = 2 * probe.spacing(centre);; radius *= 1.15) {
    const auto surface = SampledShape::take(probe, grid, Shape::ball(centre, radius, grid.l_max()));
    if (!surface) break;
    double mean = 0;
    for (std::size_t p = 0; p < surface->points.size(); ++p)
      mean += grid.directions()[p].weight *
              Element(Slice(surface->fields(p)), grid.directions()[p], surface->log_radius[p]).residual;
    mean /= Shape::monopole * Shape::monopole;
    // The outermost trapped sphere, or else the one that comes closest.
    if (mean < std::max(0.0, least)) best = radius;
    least = std::min(least, mean);
    if ((best && mean > nearly_flat) || radius > 1e4 * probe.spacing(centre)) break;
  }
  return best ? std::optional(Shape::ball(centre, 1.15 * *best, least_l)) : std::nullopt;
}

}  // namespace nopal::horizon_finder
