// Box-in-box mesh refinement. Each refined level is a set of cubes: one at the origin on the fixed levels,
// and on finer levels one about each centre. A centre is a puncture, or a path that the user gives as
// formulas.
//
// The scheduler calls the two routines at the end of this file. check_nesting() checks the parameters at the
// start, and parses the paths into in.work, the thorn's workspace (workspace.hpp). place_cubes() proposes new
// boxes whenever a regrid is due. half_width[level - 1] belongs to `level`, since level 0 has no cube.
#include <fmt/format.h>

#include "Grid/expected_holes.hpp"
#include "MovingBoxes/interface.hpp"
#include "core/base/text.hpp"

namespace nopal::moving_boxes {
namespace {

Point position(Formula& path, double time) {
  // A formula has one input for each name in it. A path has only t, or no name at all if it is constant.
  std::ranges::fill(path.inputs(), time);
  const auto x = path.evaluate();
  return {x[0], x[1], x[2]};
}

/// Whether x is in the stored part of the domain or in an image of it. Otherwise fold() returns nothing.
bool in_domain(const Domain& domain, const Point& x) { return std::isfinite(length(x)) && domain.fold(x); }

/// Parses the paths, and checks at evenly spaced times that they stay in the domain until the run ends.
void read_paths(const CheckNesting& in) {
  for (const auto& text : split_at(in.param.paths, ';')) {
    Formula& path = in.work.paths.emplace_back(text, /*results=*/3);  // x, y and z
    for (const auto& name : path.names())
      if (name != "t") throw InputError("a path may depend on t alone, not on '" + name + "'");
    constexpr int samples = 1000;
    for (int n = 0; n <= samples; ++n) {
      const double time = in.sim.clock().time(in.sim.last_tick()) * n / samples;
      if (const Point x = position(path, time); !in_domain(in.sim.domain(), x))
        throw InputError(
            fmt::format("path {} is at ({:g}, {:g}, {:g}) at t = {:g}; keep it inside the domain",
                        in.work.paths.size(), x[0], x[1], x[2], time));
    }
  }
}

/// The half-widths near the merger: those of `merger_half_width`, and then the rest of `half_width`.
std::vector<double> merger_widths(const Parameters& p) {
  std::vector<double> widths = p.half_width;
  std::copy_n(p.merger_half_width.begin(), std::min(widths.size(), p.merger_half_width.size()),
              widths.begin());
  return widths;
}

/// `parameter` is the name of the parameter that gave the half-widths.
void check_widths(const CheckNesting& in, const std::vector<double>& widths, const std::string& parameter) {
  const Parameters& p = in.param;
  const int refined = in.sim.config().levels - 1;
  for (int level = 1; level <= refined; ++level) {
    const double cell = in.sim.domain().spacing(level - 1);
    if (widths[level - 1] < cell)
      in.sim.reject(
          parameter,
          fmt::format("the half-width of level {} must be at least {:g}, the grid spacing of level {}", level,
                      cell, level - 1));
    if (level > 1 && widths[level - 1] >= widths[level - 2])
      in.sim.reject(
          parameter,
          fmt::format("level {} cannot nest in level {}; make each width smaller than the one before", level,
                      level - 1));
    for (std::size_t i = 0; i < p.size_factor.size() && level > p.fixed_levels; ++i) {
      if (level > element_or(p.deepest_level, i, refined)) continue;
      const double width = p.size_factor[i] * widths[level - 1];
      if (width < cell)
        in.sim.reject(
            "MovingBoxes::size_factor",
            fmt::format(
                "{:g} makes level {} narrower than a cell of level {}; raise it, or lower deepest_level",
                p.size_factor[i], level, level - 1));
      if (level == p.fixed_levels + 1 && level > 1 && width >= widths[level - 2])
        in.sim.reject("MovingBoxes::size_factor",
                      fmt::format("with a factor of {:g}, level {} cannot nest in the fixed level {}; keep "
                                  "the factor under {:g}",
                                  p.size_factor[i], level, level - 1, widths[level - 2] / widths[level - 1]));
    }
  }
}

void check_merger_widths(const CheckNesting& in) {
  const Parameters& p = in.param;
  if (p.merger_half_width.empty() && p.merger_separation == 0) return;
  if (p.merger_half_width.empty())
    return in.sim.reject("MovingBoxes::merger_separation",
                         "has no effect without MovingBoxes::merger_half_width");
  if (p.merger_separation == 0)
    return in.sim.warn("MovingBoxes::merger_half_width has no effect, because merger_separation is 0");
  if (p.merger_half_width.size() > p.half_width.size())
    return in.sim.reject("MovingBoxes::merger_half_width", "has more values than MovingBoxes::half_width");
  if (in.puncture_position.size() < 2)
    return in.sim.reject("MovingBoxes::merger_separation", "needs at least two punctures");
  check_widths(in, merger_widths(p), "MovingBoxes::merger_half_width");
}

struct Cube {
  Point centre;
  double half_width = 0;
};

/// The present positions of the punctures, and then those of the paths.
std::vector<Point> centres_now(const PlaceCubes& in) {
  std::vector<Point> centres = in.param.follow_punctures ? in.puncture_position : std::vector<Point>{};
  for (Formula& path : in.work.paths) {
    centres.push_back(position(path, in.sim.time()));
    if (!in_domain(in.sim.domain(), centres.back()))
      throw RunError(
          fmt::format("a path of MovingBoxes::paths is not in the domain at t = {:g}", in.sim.time()));
  }
  if (centres.empty()) centres.emplace_back();  // With nothing to follow, the centre is the origin.
  return centres;
}

/// The cubes that a level must cover at present; none if the level is not wanted.
std::vector<Cube> cubes_of(const PlaceCubes& in, const std::vector<Point>& centres, int level) {
  const Parameters& p = in.param;
  // The punctures have merged once their distance is a small fraction of their total mass. They are near the
  // merger once it is below merger_separation. Both tests are false for a single puncture.
  if (level > p.remnant_level && grid::have_merged(in.puncture_position, in.puncture_mass)) return {};
  const bool near_merger = grid::are_within(in.puncture_position, p.merger_separation);
  const double width = (near_merger ? merger_widths(p) : p.half_width)[level - 1];
  if (level <= p.fixed_levels) return {{/*centre=*/{}, width}};  // One cube, at the origin.
  std::vector<Cube> cubes;
  for (std::size_t i = 0; i < centres.size(); ++i)
    if (level <= element_or(p.deepest_level, i, level))
      cubes.push_back({centres[i], element_or(p.size_factor, i, /*fallback=*/1) * width});
  return cubes;
}

/// Whether the proposed boxes cover all the cubes. A proposal leaves out any part of a cube that cannot nest
/// in the finest level that is not regridded.
bool holds_all_cubes(const PlaceCubes& in, const std::vector<Point>& centres, const Proposal& proposal) {
  const Domain& domain = in.sim.domain();
  const double extent = domain.dx * static_cast<double>(std::ranges::max(domain.cells));
  for (int level = proposal.first; level < in.sim.config().levels; ++level) {
    const Layout layout(proposal.boxes[level - proposal.first], /*ranks=*/1);
    for (const auto& [centre, half_width] : cubes_of(in, centres, level)) {
      // A cube wider than the domain covers nothing more.
      const double radius = std::min(half_width, extent);
      // A cube is tagged on the next coarser level, so it is made of that level's cells. wrap() only undoes
      // periodic shifts; uncovered() takes care of mirrors and rotations.
      const Box cells = domain.cells_near(level - 1, domain.wrap(centre), radius).refined();
      if (!layout.uncovered(domain, level, cells).empty()) return false;
    }
  }
  return true;
}

}  // namespace

void check_nesting(const CheckNesting& in) {
  const Parameters& p = in.param;
  const int refined = in.sim.config().levels - 1;
  in.sim.reject_if_throws("MovingBoxes::paths", [&] { read_paths(in); });
  // With no puncture and no path there is still one centre, the origin.
  const std::size_t centres = std::max<std::size_t>(
      1, (p.follow_punctures ? in.puncture_position.size() : 0) + split_at(p.paths, ';').size());
  for (const auto& [name, count] : {std::pair{"MovingBoxes::size_factor", p.size_factor.size()},
                                    {"MovingBoxes::deepest_level", p.deepest_level.size()}})
    if (count > centres)
      in.sim.reject(
          name, fmt::format("has more values than the {} centre(s): the punctures, then the paths", centres));
  if (std::ranges::any_of(p.deepest_level, [&](int level) { return level > refined; }))
    in.sim.reject("MovingBoxes::deepest_level",
                  fmt::format("the finest level is {}; raise Grid::levels", refined));
  if (std::ranges::any_of(p.deepest_level,
                          [&](int level) { return level < std::min(p.fixed_levels, refined); }))
    in.sim.reject("MovingBoxes::deepest_level",
                  "the fixed levels exist anyway, so it must be at least MovingBoxes::fixed_levels");
  if (p.remnant_level < std::min(p.fixed_levels, refined))
    in.sim.reject("MovingBoxes::remnant_level", "must be at least MovingBoxes::fixed_levels");
  if (!p.size_factor.empty() && p.fixed_levels >= refined)
    in.sim.warn("MovingBoxes::size_factor has no effect, because no level moves");
  if (std::ssize(p.half_width) < refined)
    return in.sim.reject("MovingBoxes::half_width",
                         fmt::format("needs a value for each of the {} refined levels", refined));
  check_widths(in, p.half_width, "MovingBoxes::half_width");
  check_merger_widths(in);
}

void place_cubes(const PlaceCubes& in) {
  // The base level keeps its boxes, and all finer levels get new ones.
  const std::optional<int> scheduled_base = in.regrid.due(in.regrid_every);
  if (!scheduled_base) return;
  const auto centres = centres_now(in);
  // If a cube cannot nest, coarser levels are regridded early too. Otherwise its black hole could reach the
  // refinement boundary before their next regrid.
  for (int base = *scheduled_base;; --base) {
    // This only proposes boxes, in place of any earlier proposal. The mesh changes after the routine returns.
    in.regrid.refine(base, /*fill_ratio=*/1, [&](Tagger& tags) {
      for (const Cube& cube : cubes_of(in, centres, tags.level() + 1))
        tags.add_cube(cube.centre, cube.half_width);
    });
    // The next coarser level must be at the present time, and its regrid interval must not be 0, for never.
    const bool can_regrid_coarser =
        base > 0 && base > in.sim.current_level() && for_level(in.regrid_every, base - 1) > 0;
    if (!can_regrid_coarser || holds_all_cubes(in, centres, in.regrid.proposal.value())) return;
  }
}

}  // namespace nopal::moving_boxes
