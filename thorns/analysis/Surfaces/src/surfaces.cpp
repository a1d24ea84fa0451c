// Integrates the user's formulas over spheres and cylinders. set_up_surfaces() parses the formulas and builds
// the surfaces, which are kept in the thorn's workspace, in.work. integrate() writes the results.
#include <fmt/format.h>

#include "Grid/levels.hpp"
#include "Surfaces/interface.hpp"
#include "core/base/text.hpp"

namespace nopal::surfaces {
namespace {

/// The refined ball is this many times as wide as the surfaces, to keep its boundary away from them.
constexpr double refined_radius_factor = 1.2;

void add_surface(const SetUpSurfaces& in, const std::string& shape, double radius, const Surface& surface) {
  check_inside(in.sim, fmt::format("Surfaces::{}_radii", shape), shape, radius, surface.points);
  in.work.surfaces.emplace(fmt::format("{}_r{:.2f}", shape, radius), surface);
}

/// Whether all the cells that the integrands read are at the present time. The derivative of a derived
/// variable reads a wider stencil than the interpolation does.
bool surroundings_are_current(const Integrate& in, const Surface& surface) {
  const int coarsest = in.sim.current_level();
  if (coarsest == 0 || std::ranges::none_of(in.work.integrands, &FieldFormula::differentiates_derived))
    return true;
  const double radius = static_cast<double>(in.sim.config().ghosts()) * in.sim.domain().spacing(coarsest);
  const Layout& layout = in.sim.mesh()[coarsest].layout;
  return std::ranges::all_of(surface.points, [&](const Point& x) {
    return layout.uncovered(in.sim.domain(), coarsest, in.sim.domain().cells_near(coarsest, x, 1.01 * radius))
        .empty();
  });
}

/// Returns the header of a file: a comment line for each of `columns`, and then one for each integrand.
std::string header(const Parameters& p, std::vector<std::string> columns) {
  for (const auto& text : split_at(p.integrands, ';')) columns.push_back(join(split_words(text), " "));
  std::string text;
  for (std::size_t i = 0; i < columns.size(); ++i)
    text += fmt::format("# column {} = {}\n", i + 1, columns[i]);
  return text;
}

void write_values(const Integrate& in, const std::string& name, const Surface& surface,
                  const std::vector<std::vector<double>>& columns) {
  std::string text = header(in.param, {"time", "x", "y", "z", "area"});
  for (std::size_t n = 0; n < surface.points.size(); ++n) {
    const Point& x = surface.points[n];
    std::vector<double> row{in.sim.time(), x[0], x[1], x[2], surface.areas[n]};
    for (const auto& column : columns) row.push_back(column[n]);
    text += format_row(row);
  }
  in.sim.output().write(fmt::format("surfaces/{}.it_{:012}.asc", name, in.sim.tick()), text,
                        OutputFolder::Role::snapshot);
}

}  // namespace

void set_up_surfaces(const SetUpSurfaces& in) {
  const Parameters& p = in.param;
  in.sim.reject_if_throws("Surfaces::integrands", [&] {
    for (const auto& text : split_at(p.integrands, ';'))
      in.work.integrands.emplace_back(in.sim, text, FieldFormula::On::surfaces);
    if (in.work.integrands.empty()) throw InputError("needs a formula, such as \"1 / chi\"");
  });
  check_interpolation(in.sim, "Surfaces::interpolation_order", p.interpolation_order,
                      std::ranges::any_of(in.work.integrands, &FieldFormula::differentiates));
  grid::check_level(in.sim, "Surfaces::level", p.level);
  check_distinct_radii(in.sim, "Surfaces::sphere_radii", p.sphere_radii);
  check_distinct_radii(in.sim, "Surfaces::cylinder_radii", p.cylinder_radii);

  const SurfaceRules rules{p.steps, rule_named(p.rule), rule_named(p.rule_around)};
  for (const double radius : p.sphere_radii)
    add_surface(in, "sphere", radius, sphere(p.centre, radius, rules));
  for (const double radius : p.cylinder_radii)
    add_surface(in, "cylinder", radius,
                cylinder(p.centre, radius, p.cylinder_height > 0 ? p.cylinder_height : 2 * radius,
                         p.cylinder_caps, rules));
  if (in.work.surfaces.empty())
    in.sim.reject("Surfaces::sphere_radii", "needs a radius, unless Surfaces::cylinder_radii has one");
}

void tag_surfaces(const TagSurfaces& in) {
  if (in.tags.level() >= in.param.level) return;
  double radius = 0;
  for (const auto& [name, surface] : in.work.surfaces)
    for (const Point& x : surface.points) radius = std::max(radius, length(x - in.param.centre));
  in.tags.add_ball(in.param.centre, refined_radius_factor * radius);
}

void integrate(const Integrate& in) {
  for (const auto& [name, surface] : in.work.surfaces) {
    if (!ready_to_extract(in.sim, surface.points, in.param.level, "the surface " + name)) continue;
    if (!surroundings_are_current(in, surface)) {
      in.sim.warn(fmt::format("level {} ends too close to the surface {}, so it is extracted less often",
                              in.param.level, name));
      continue;
    }
    std::vector<std::vector<double>> columns;
    std::vector<double> row{in.sim.time()};
    for (const FieldFormula& integrand : in.work.integrands) {
      columns.push_back(integrand.values_on(in.sim, surface, in.param.interpolation_order));
      row.push_back(surface.integral(columns.back()));
    }
    in.sim.output().append(name + ".asc", header(in.param, {"time"}), format_row(row));
    if (in.param.write_values) write_values(in, name, surface, columns);
  }
}

}  // namespace nopal::surfaces
