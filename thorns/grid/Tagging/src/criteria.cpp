// The refinement criteria of Radia et al., arXiv:2112.10567, section 3.
// Each tag_ routine marks the cells of the level in.tags.level() that the next finer level must cover.
// in.tags.limit(p) is the threshold for an indicator that scales as Δx^p (scheduler/api/tagger.hpp).
#include "criteria.hpp"

#include <fmt/format.h>

#include "Grid/expected_holes.hpp"
#include "core/base/text.hpp"
#include "scheduler/driver/driver.hpp"

namespace nopal::tagging {

std::string difference_formula(const DriverContext& sim, const std::vector<std::string>& names,
                               int derivatives) {
  if (names.empty()) throw InputError("needs a variable");
  std::vector<std::string> squares;
  for (const Component& c : sim.schedule().select(names)) {
    const std::string f = c.full_name();
    squares.push_back(
        derivatives == 1
            ? fmt::format("{0}_x^2 + {0}_y^2 + {0}_z^2", f)
            : fmt::format("{0}_xx^2 + {0}_yy^2 + {0}_zz^2 + 2 * ({0}_xy^2 + {0}_xz^2 + {0}_yz^2)", f));
  }
  return "dx * sqrt(" + join(squares, " + ") + ")";
}

WeightedComponents error_components(const DriverContext& sim, const Parameters& p) {
  if (p.truncation_error_of.empty()) throw InputError("needs a variable");
  WeightedComponents all;
  for (std::size_t i = 0; i < p.truncation_error_of.size(); ++i) {
    for (const Component& c : sim.schedule().select({p.truncation_error_of[i]})) {
      if (!c.variable->evolved()) throw InputError(c.name() + " is derived; name evolved variables");
      all.components.push_back(c);
      all.weights.push_back(element_or(p.truncation_error_weights, i, 1));
    }
  }
  return all;
}

void measure_curvature(const MeasureCurvature& cell) {
  cell.chi_curvature = cell.dx * sqrt(contract(cell.dd.chi, cell.dd.chi));
}

void tag_curvature(const TagCurvature& in) { in.tags.add_where_above(in.chi_curvature, in.tags.limit(1)); }

void tag_first_difference(const TagFirstDifference& in) {
  in.tags.add_where_above(difference_formula(in.sim, in.param.first_difference_of, /*derivatives=*/1),
                          in.tags.limit(1, in.param.first_difference_threshold));
}

void tag_second_difference(const TagSecondDifference& in) {
  in.tags.add_where_above(difference_formula(in.sim, in.param.second_difference_of, /*derivatives=*/2),
                          in.tags.limit(1, in.param.second_difference_threshold));
}

// Tags the cells where χ is below the contour, which is scaled by √(1 - j²) for a dimensionless spin j.
void tag_contour(const TagContour& in) {
  const double contour =
      for_level(in.param.chi_contour, in.tags.level()) * std::sqrt(1 - square(in.param.chi_contour_spin));
  in.tags.add_where_above("1 / Spacetime::chi", 1 / contour);
}

void tag_formula(const TagFormula& in) {
  in.tags.add_where_above(in.param.formula,
                          in.tags.limit(in.param.formula_power, in.param.formula_threshold));
}

void tag_truncation_error(const TagTruncationError& in) {
  const Hierarchy& mesh = in.sim.mesh();
  const int level = in.tags.level();
  if (mesh.size() == 0)
    return in.sim.warn(
        "the truncation error needs stored fields, so the levels shown here lack what it would refine");
  if (level >= mesh.size()) return;
  if (level > 0 && level == in.sim.current_level()) {
    // The estimate compares this level with a coarser copy, whose step is twice as long. In the middle of
    // that step no estimate can be made, so the cells that are refined stay refined.
    if (level + 1 < mesh.size())
      for (const Box& box : mesh[level + 1].layout.whole().boxes()) in.tags.add(box.coarsened());
    return;
  }
  const WeightedComponents weighted = error_components(in.sim, in.param);
  const TruncationError error(in.sim, level);
  in.tags.add_cells_above(
      [&](double limit) { return error.cells_above(weighted.components, weighted.weights, limit); },
      in.tags.limit(in.sim.config().order + 1, in.param.truncation_error_threshold));
}

// Tags a ball or a cube about each expected black hole. Its radius is the mass plus puncture_buffer for the
// black hole's finest level. It is twice that for the next coarser level and four times for all others, to
// keep the refinement boundaries apart.
void tag_punctures(const TagPunctures& in) {
  const Parameters& p = in.param;
  // After the merger, nothing at all may be refined beyond remnant_level.
  if (in.tags.level() >= p.remnant_level && grid::have_merged(in.puncture_position, in.puncture_mass))
    return in.tags.forbid([](const Point&, double) { return true; });
  const auto deepest = [&](std::size_t hole) {
    return element_or(p.puncture_level, hole, in.sim.config().levels - 1);
  };
  for (const auto& hole : grid::expected_holes(in.puncture_position, in.puncture_mass, p.puncture_buffer)) {
    // These tags make level() + 1. This is the number of still finer levels that the black hole gets.
    const int levels_left = std::min(deepest(hole.first), deepest(hole.second)) - 1 - in.tags.level();
    if (levels_left < 0) continue;
    const double radius = std::ldexp(hole.mass + p.puncture_buffer, std::min(levels_left, 2));
    p.puncture_shape == "cube" ? in.tags.add_cube(hole.centre, radius)
                               : in.tags.add_ball(hole.centre, radius);
  }
}

}  // namespace nopal::tagging
