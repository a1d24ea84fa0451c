#include <fmt/format.h>

#include <numbers>

#include "ScalarData/interface.hpp"
#include "core/base/lists.hpp"

namespace nopal::scalar_data {
namespace {

void check_lengths(Context& sim, const std::string& amplitude_list, std::size_t count,
                   const std::vector<std::pair<std::string, std::size_t>>& lists) {
  for (const auto& [name, size] : lists)
    if (size > count || (name == "width" && size < count))
      sim.reject("ScalarData::" + name,
                 fmt::format("needs one value for each of the {} of ScalarData::{}", count, amplitude_list));
}

/// Refuses a lump or shell whose images under the domain's symmetries are not listed too. The general check
/// of the initial data's symmetry samples only a few points, and could miss a small lump.
void check_images(Context& sim, const std::vector<Shell>& shells) {
  for (const Shell& shell : shells) {
    for (const Directions reversed : sim.domain().symmetries()) {
      const Point image = reflected(shell.centre, reversed);
      const auto is_image = [&](const Shell& other) {
        return other.centre == image && other.amplitude == shell.amplitude && other.width == shell.width &&
               other.radius == shell.radius && other.radial_power == shell.radial_power &&
               other.velocity == reflected(shell.velocity, reversed);
      };
      if (std::ranges::none_of(shells, is_image))
        return sim.reject_symmetry(fmt::format(
            "ScalarData needs an identical shape at ({:g}, {:g}, {:g}); list the shapes of the whole domain",
            image[0], image[1], image[2]));
    }
  }
}

/// The second Gaussian is the opposite side of the shell, and makes the profile smooth at r = 0.
double gaussians(const Shell& shell, double r) {
  const auto gaussian = [&](double offset) { return std::exp(-square(offset / shell.width)); };
  return shell.amplitude * (gaussian(r - shell.radius) + gaussian(r + shell.radius)) /
         (1 + gaussian(2 * shell.radius));
}

/// Their radial derivative divided by r, which has a finite limit at the centre.
double gaussians_slope_over_radius(const Shell& shell, double r) {
  const auto gaussian = [&](double offset) { return std::exp(-square(offset / shell.width)); };
  const double width2 = square(shell.width), near = gaussian(r - shell.radius);
  // The two Gaussians differ by the factor exp(-rate r).
  const double rate = 4 * shell.radius / width2;
  const double difference_over_radius = near * (r > 0 ? -std::expm1(-rate * r) / r : rate);
  return 2 * shell.amplitude / width2 *
         (shell.radius * difference_over_radius - near - gaussian(r + shell.radius)) /
         (1 + gaussian(2 * shell.radius));
}

double profile(const Shell& shell, double r) {
  if (shell.radial_power == 0) return gaussians(shell, r);
  return std::pow(r / shell.width, shell.radial_power) * gaussians(shell, r);
}

double slope_over_radius(const Shell& shell, double r) {
  const int n = shell.radial_power;
  if (n == 0) return gaussians_slope_over_radius(shell, r);
  return std::pow(r / shell.width, n - 2) / square(shell.width) *
         (n * gaussians(shell, r) + square(r) * gaussians_slope_over_radius(shell, r));
}

}  // namespace

void check_shapes(const CheckShapes& in) {
  const Parameters& p = in.param;
  check_lengths(in.sim, "amplitude", p.amplitude.size(),
                {{"width", p.width.size()},
                 {"radius", p.radius.size()},
                 {"radial_power", p.radial_power.size()},
                 {"x", p.x.size()},
                 {"y", p.y.size()},
                 {"z", p.z.size()},
                 {"vx", p.vx.size()},
                 {"vy", p.vy.size()},
                 {"vz", p.vz.size()}});
  check_lengths(in.sim, "wave_amplitude", p.wave_amplitude.size(),
                {{"wave_nx", p.wave_nx.size()},
                 {"wave_ny", p.wave_ny.size()},
                 {"wave_nz", p.wave_nz.size()},
                 {"wave_phase", p.wave_phase.size()}});

  const Domain& domain = in.sim.domain();
  const Point period = vec([&](int d) { return domain.is_periodic(d) ? domain.extent(d) : 0; });
  const Cell neighbours = vec([&](int d) -> Index { return period[d] > 0 ? 1 : 0; });
  for (std::size_t i = 0; i < std::min(p.amplitude.size(), p.width.size()); ++i) {
    const Point centre = domain.wrap({element_or(p.x, i, 0), element_or(p.y, i, 0), element_or(p.z, i, 0)});
    const double radius = element_or(p.radius, i, 0);
    const Point velocity{element_or(p.vx, i, 0), element_or(p.vy, i, 0), element_or(p.vz, i, 0)};
    if (velocity != Point{} && p.perturb != "phi")
      in.sim.reject("ScalarData::perturb", "only lumps and shells of phi can have a velocity");
    const int power = element_or(p.radial_power, i, 0);
    if (power % 2 != 0)
      in.sim.reject("ScalarData::radial_power", "must be even, or the profile is not smooth at its centre");
    if (-domain.distance_to_boundary(centre) > radius)
      in.sim.reject("ScalarData::amplitude", fmt::format("shape {} lies outside the domain", i + 1));
    if (std::ranges::any_of(period, [&](double side) { return side > 0 && radius + 4 * p.width[i] > side; }))
      in.sim.reject("ScalarData::width",
                    "a radius plus four widths must fit in a period; use waves for wider shapes");
    for_each_cell({-1 * neighbours, neighbours + Cell{1, 1, 1}}, [&](const Cell& image) {
      in.work.shells.push_back({p.amplitude[i], p.width[i], radius, vec([&](int d) {
                                  return centre[d] + static_cast<double>(image[d]) * period[d];
                                }),
                                velocity, power});
    });
  }
  check_images(in.sim, in.work.shells);
  for (std::size_t i = 0; i < p.wave_amplitude.size(); ++i) {
    const Vec<int> n{element_or(p.wave_nx, i, 0), element_or(p.wave_ny, i, 0), element_or(p.wave_nz, i, 0)};
    for (int d = 0; d < 3; ++d)
      if (n[d] != 0 && period[d] == 0)
        in.sim.reject(fmt::format("ScalarData::wave_n{}", "xyz"[d]), "waves need a periodic direction");
    in.work.waves.push_back({p.wave_amplitude[i], element_or(p.wave_phase, i, 0), vec([&](int d) {
                               return period[d] > 0 ? 2 * std::numbers::pi * n[d] / period[d] : 0;
                             })});
  }

  const bool metric_evolves = !in.sim.thorns_in(Bin::rhs, "Spacetime::chi").empty();
  if (metric_evolves && in.sim.thorns_in(Bin::solve).empty())
    in.sim.warn(
        "the metric evolves, but starts without the gravity of ScalarData's field; ConstraintSolver adds "
        "that, in place of any other initial data");
}

void set_initial_data(const SetInitialData& cell) {
  const Parameters& p = cell.param;
  cell.phi += p.background_phi;
  cell.Pi += p.background_Pi;
  Real& field = p.perturb == "phi" ? cell.phi : cell.Pi;
  for (const Shell& shell : cell.work.shells) {
    const Vec<Real> x = cell.x - shell.centre;
    field += each_lane([&](double r) { return profile(shell, r); }, length(x));
    if (shell.velocity == Point{}) continue;
    cell.Pi -= sum([&](int d) { return shell.velocity[d] * x[d]; }) *
               each_lane([&](double r) { return slope_over_radius(shell, r); }, length(x));
  }
  for (const Wave& wave : cell.work.waves)
    field += wave.amplitude * each_lane([&](double angle) { return std::cos(angle + wave.phase); },
                                        sum([&](int d) { return wave.k[d] * cell.x[d]; }));
}

}  // namespace nopal::scalar_data
