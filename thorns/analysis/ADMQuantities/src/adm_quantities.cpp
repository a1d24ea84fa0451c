// The ADM mass, momentum and angular momentum. integrate() evaluates them on several spheres, and
// extrapolates them to infinite radius.
#include <fmt/format.h>

#include <map>
#include <numbers>

#include "ADMQuantities/interface.hpp"
#include "core/math/surface.hpp"

namespace nopal::adm_quantities {
namespace {

/// The ADM charges are kept as a list, in the order of their columns in the output.
constexpr std::array names{"mass", "px", "py", "pz", "jx", "jy", "jz"};
using Charges = std::array<double, names.size()>;
enum ChargeIndex { mass, px, py, pz, jx, jy, jz };

/// The position of each field among those that are sampled at a point. A symmetric tensor takes six.
enum FieldIndex { field_chi = 0, field_gt = 1, field_trK = 7, field_At = 8 };

// The surface integrals in conformal form (Yo, Baumgarte and Shapiro, arXiv:gr-qc/0209066), with
// ψ = χ^(-1/4):
//
//   M   = (1 / 16π) ∮ (Γ̃^i - 8 ∂^i ψ) dS_i
//   P_i = (1 / 8π) ∮ ψ⁶ (Ã^j_i - (2/3) K δ^j_i) dS_j
//   J_i = (1 / 8π) ε_ikl ∮ x^k ψ⁶ (Ã^j_l - (2/3) K δ^j_l) dS_j
//
// For Bowen-York data they are exact at any radius that encloses the sources. For other data they converge
// with the radius faster than the original ADM integrals.
Charges charges_within(const Integrate& in, double radius) {
  const Surface surface = sphere(in.param.centre, radius, {in.param.points_theta});
  const auto components = components_of({&in.chi, &in.gt, &in.trK, &in.At});
  const auto jets = sample_jets(in.sim, components, surface.points);
  Charges total{};
  for (std::size_t p = 0; p < surface.points.size(); ++p) {
    const Jet* fields = &jets[p * components.size()];
    const Jet &chi = fields[field_chi], &trK = fields[field_trK];
    const auto gt_dd = [&](int i, int j) -> const Jet& {
      return fields[field_gt + Sym<double>::index(i, j)];
    };
    const Sym<double> gt_uu = inverse(sym([&](int i, int j) { return gt_dd(i, j).value; }));
    const Sym<double> At_dd =
        sym([&](int i, int j) { return fields[field_At + Sym<double>::index(i, j)].value; });
    const Point &n = surface.normals[p], n_u = dot(gt_uu, n);
    const double psi = std::pow(chi.value, -0.25), weight = surface.areas[p] / (8 * std::numbers::pi);

    // This is n_i Γ̃^i, with Γ̃^i = γ̃^ij γ̃^kl ∂_l γ̃_jk.
    const double connection =
        sum([&](int i) { return n_u[i] * sum([&](int j) { return dot(gt_uu, gt_dd(i, j).d)[j]; }); });
    const Point flux = weight * std::pow(psi, 6) * (dot(At_dd, n_u) - 2.0 / 3 * trK.value * n);
    const Point torque = cross(radius * n, flux);
    // The second term is -4 n_i ∂^i ψ, since ∂_i ψ = -ψ ∂_i χ / 4χ.
    total[mass] += weight * (connection / 2 + psi / chi.value * dot(n_u, chi.d));
    for (int d = 0; d < 3; ++d) {
      total[px + d] += flux[d];
      total[jx + d] += torque[d];
    }
  }
  return total;
}

/// Evaluates the Lagrange polynomial in 1 / r through the outermost spheres at 1 / r = 0.
Charges extrapolate(std::map<double, Charges> by_radius, int order) {
  while (std::ssize(by_radius) > order + 1) by_radius.erase(by_radius.begin());
  Charges limit{};
  for (const auto& [radius, charges] : by_radius) {
    double weight = 1;
    for (const auto& other : by_radius)
      if (other.first != radius) weight *= radius / (radius - other.first);
    for (std::size_t c = 0; c < limit.size(); ++c) limit[c] += weight * charges[c];
  }
  return limit;
}

}  // namespace

void check_spheres(const CheckSpheres& in) {
  const Parameters& p = in.param;
  const double distance = in.sim.domain().distance_to_boundary(p.centre);
  if (distance <= 0) return in.sim.reject("ADMQuantities::centre", "is outside the domain");
  double source_radius = 0;
  for (std::size_t i = 0; i < in.puncture_mass.size(); ++i)
    source_radius =
        std::max(source_radius, length(in.puncture_position.at(i) - p.centre) + in.puncture_mass[i]);
  in.work.radii = p.radii;
  // By default, four spheres lie between the outermost black hole and the outer boundary.
  if (p.radii.empty()) {
    if (source_radius >= distance)
      in.sim.reject("ADMQuantities::radii",
                    "no sphere in the domain encloses all the black holes; widen the domain");
    for (const double fraction : {0.3, 0.4, 0.5, 0.6})
      in.work.radii.push_back(source_radius + fraction * (distance - source_radius));
  }
  for (const double radius : p.radii) {
    if (radius < source_radius)
      in.sim.warn(
          fmt::format("the ADM sphere of radius {:g} does not hold all the black holes, which reach r = "
                      "{:g}; its values, "
                      "and any extrapolation through it, are not the system's",
                      radius, source_radius));
    if (radius > distance)
      in.sim.reject("ADMQuantities::radii",
                    fmt::format("the sphere of radius {:g} reaches outside the domain", radius));
    if (std::ranges::count(p.radii, radius) > 1)
      in.sim.reject("ADMQuantities::radii", fmt::format("has the radius {:g} twice", radius));
  }
}

void integrate(const Integrate& in) {
  std::map<double, Charges> by_radius;
  std::vector<std::pair<std::string, double>> spheres;
  for (const double radius : in.work.radii) {
    const std::size_t number = by_radius.size();
    const Charges& charges = by_radius[radius] = charges_within(in, radius);
    spheres.emplace_back(fmt::format("adm_sphere_radius[{}]", number), radius);
    for (std::size_t c = 0; c < names.size(); ++c)
      spheres.emplace_back(fmt::format("adm_sphere_{}[{}]", names[c], number), charges[c]);
  }
  const Charges limit = extrapolate(by_radius, in.param.extrapolation_order);
  in.at_infinity.assign(limit.begin(), limit.end());
  std::vector<std::pair<std::string, double>> columns;
  columns.reserve(names.size() + spheres.size());
  for (std::size_t c = 0; c < names.size(); ++c)
    columns.emplace_back(fmt::format("adm_{}", names[c]), limit[c]);
  columns.insert(columns.end(), spheres.begin(), spheres.end());
  append_scalars(in.sim, "admquantities-adm", columns);
}

void summarise(const Summarise& in) {
  const auto& c = in.at_infinity;
  // A fixed number of digits hides the round-off of a component that a symmetry makes zero.
  const auto shown = [](double value) { return std::abs(value) < 5e-7 ? 0 : value; };
  in.sim.report(fmt::format(
      "Last ADM mass {:.6f}, momentum ({:.6f}, {:.6f}, {:.6f}), angular momentum ({:.6f}, {:.6f}, {:.6f})",
      c[mass], shown(c[px]), shown(c[py]), shown(c[pz]), shown(c[jx]), shown(c[jy]), shown(c[jz])));
}

}  // namespace nopal::adm_quantities
