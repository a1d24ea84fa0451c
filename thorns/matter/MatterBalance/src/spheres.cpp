// The integrals over the spheres and the shells between them, and their output.
#include <fmt/format.h>

#include "MatterBalance/interface.hpp"
#include "history.hpp"

namespace nopal::matter_balance {
namespace {

using Values = std::vector<double>;

/// The quantities that have a balance law, in the order of the columns. The Killing energy follows them.
constexpr std::array<const char*, 4> balanced{"energy", "momentum x", "momentum y", "momentum z"};
constexpr std::size_t killing = balanced.size();

/// Adds the integral of each component of the variables to `totals`. Returns the first component's moment
/// about MatterBalance::centre.
Point add_integrals(const WriteBalance& in, const VariableList& variables, const std::vector<Point>& points,
                    const Values& weights, Values& totals) {
  const auto components = components_of(variables);
  const Values values = sample(in.sim, components, points);
  totals.resize(components.size());
  for (std::size_t c = 0; c < components.size(); ++c)
    if ((components[c].odd() & in.work.cancelled) == 0)
      for (std::size_t p = 0; p < points.size(); ++p)
        totals[c] += weights[p] * values[p * components.size() + c];
  Point moment{};
  for (int d = 0; d < 3; ++d)
    if ((direction(d) & in.work.cancelled) == 0)
      for (std::size_t p = 0; p < points.size(); ++p)
        moment[d] += weights[p] * values[p * components.size()] * (points[p][d] - in.param.centre[d]);
  return moment;
}

/// What leaves a sphere in unit time.
Values outflows(const WriteBalance& in, double radius) {
  Values totals(killing + 1), areas;
  if (radius == 0) return totals;
  std::vector<Point> points;
  for (std::size_t n = 0; n < in.work.directions.points.size(); ++n) {
    points.push_back(in.param.centre + radius * in.work.directions.points[n]);
    areas.push_back(square(radius) * in.work.directions.areas[n]);
  }
  add_integrals(in, {&in.matter_energy_outflow, &in.matter_momentum_outflow, &in.killing_energy_outflow},
                points, areas, totals);
  return totals;
}

std::string header(bool has_inner_sphere) {
  std::string text = "# 1:time";
  int column = 1;
  const auto add = [&](const std::string& name) { text += fmt::format(" {}:{}", ++column, name); };
  for (const std::string name : balanced)
    for (const char* kind : {"", " outflow", " source", " imbalance"}) add(name + kind);
  add("Killing energy");
  add("Killing energy outflow");
  for (const std::string axis : {"x", "y", "z"}) add("centre of energy " + axis);
  return text + (has_inner_sphere
                     ? "\n# An outflow is that through this sphere minus that through the inner one.\n"
                     : "\n");
}

void write_inflow(const WriteBalance& in, const Values& outflow) {
  Values row{in.sim.time()};
  for (const double rate : outflow) row.push_back(0 - rate);  // Unlike -rate, this never gives -0.
  in.sim.append("matter-inflow.asc",
                "# What enters the inner sphere in unit time.\n"
                "# 1:time 2:energy 3:momentum x 4:momentum y 5:momentum z 6:Killing energy\n",
                format_row(row));
}

}  // namespace

void set_up_spheres(const SetUpSpheres& in) {
  const Parameters& p = in.param;
  if (p.radii.empty()) return in.sim.reject("MatterBalance::radii", "needs at least one sphere");
  if (!std::ranges::is_sorted(p.radii))
    return in.sim.reject("MatterBalance::radii", "must be in increasing order");
  if (p.inner_radius >= p.radii[0])
    return in.sim.reject("MatterBalance::inner_radius",
                         "must be less than the first of MatterBalance::radii");
  check_radii(in.sim, "MatterBalance::radii", p.centre, p.radii);
  for (const Point& puncture : in.puncture_position)
    if (const double r = length(puncture - p.centre); r >= p.inner_radius && r < p.radii.back())
      in.sim.warn(
          "a puncture lies in the volume of MatterBalance, whose integrals cannot resolve it; enclose it in "
          "MatterBalance::inner_radius");

  double inner = p.inner_radius;
  for (const double radius : p.radii)
    in.work.shells.push_back(matter::shell_quadrature(in.sim, p.centre, std::exchange(inner, radius), radius,
                                                      p.points_theta, p.points_radial));
  in.work.directions = matter::distinct_directions(in.sim.domain(), p.centre, p.points_theta);
  for (const Directions reversed : in.sim.domain().symmetries())
    if (reflected(p.centre, reversed) == p.centre) in.work.cancelled |= reversed;

  if (p.multipoles_of.empty()) return;
  in.sim.reject_if_throws("MatterBalance::multipoles_of",
                          [&] { in.work.projected = in.sim.select(p.multipoles_of); });
  if (p.points_theta <= p.l_max)
    in.sim.reject("MatterBalance::points_theta", "must exceed l_max, or the modes mix");
  in.work.multipoles = Multipoles(0, p.l_max, p.points_theta);
}

void write_balance(const WriteBalance& in) {
  const Parameters& p = in.param;
  const Values from_inside = outflows(in, p.inner_radius);
  if (p.inner_radius > 0) write_inflow(in, from_inside);
  // The contents, the Killing energy, and then the sources, summed from the inner radius outwards.
  Values totals;
  Point moment{};
  Values contents, rates;
  std::vector<Values> rows;
  for (std::size_t n = 0; n < p.radii.size(); ++n) {
    moment += add_integrals(in,
                            {&in.matter_energy, &in.matter_momentum, &in.killing_energy,
                             &in.matter_energy_source, &in.matter_momentum_source},
                            in.work.shells[n].points, in.work.shells[n].volumes, totals);
    const Values leaving = outflows(in, p.radii[n]);
    Values& row = rows.emplace_back(1, in.sim.time());
    for (std::size_t q = 0; q < balanced.size(); ++q) {
      const double outflow = leaving[q] - from_inside[q], source = totals[killing + 1 + q];
      contents.push_back(totals[q]);
      rates.push_back(source - outflow);
      row.insert(row.end(), {totals[q], outflow, source, 0});
    }
    row.insert(row.end(), {totals[killing], leaving[killing] - from_inside[killing]});
    for (int d = 0; d < 3; ++d) row.push_back(p.centre[d] + (totals[0] != 0 ? moment[d] / totals[0] : 0));
  }

  const Values errors = imbalances(in.history, in.sim.time(), contents, rates);
  constexpr std::size_t columns_of_each = 4;  // The imbalance is the last of them.
  for (std::size_t n = 0; n < rows.size(); ++n) {
    for (std::size_t q = 0; q < balanced.size(); ++q)
      rows[n][columns_of_each * (q + 1)] = errors[n * balanced.size() + q];
    in.sim.append(fmt::format("matter-balance_r{:.2f}.asc", p.radii[n]), header(p.inner_radius > 0),
                  format_row(rows[n]));
  }
}

void write_multipoles(const WriteMultipoles& in) {
  const std::vector<Component>& components = in.work.projected;
  if (components.empty()) return;
  for (const double radius : in.param.radii) {
    std::vector<Point> points;
    for (const Point& direction : in.work.multipoles.directions())
      points.push_back(in.param.centre + radius * direction);
    const Values values = sample(in.sim, components, points);
    for (std::size_t c = 0; c < components.size(); ++c) {
      std::vector<std::complex<double>> on_sphere(points.size());
      for (std::size_t n = 0; n < points.size(); ++n) on_sphere[n] = values[n * components.size() + c];
      append_multipoles(in.sim, "matter_" + components[c].name(), radius,
                        in.work.multipoles.project(on_sphere));
    }
  }
}

}  // namespace nopal::matter_balance
