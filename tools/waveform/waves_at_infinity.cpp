// How the waves of a run are taken to infinity: the choice of spheres and of the method.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "tools/waveform/waves.hpp"

namespace nopal::waveform {
namespace {

/// Below this ωR, or this radius over the mass, a sphere lies in the near zone and holds no outgoing wave.
constexpr double least_omega_radius = 1.5, least_radius = 8;
/// The polynomial takes spheres beyond this ωR at the cut-off and this radius over the mass, if the outermost
/// of them is this many times as large as the innermost.
constexpr double far_omega_radius = 2.5, far_radius = 75, wide_ratio = 1.99;
/// The loss of amplitude that marks a sphere as damped: for the dominant mode, and for the noisier others.
constexpr double dominant_tolerance = 0.002, subdominant_tolerance = 0.01;
/// Modes with less than this share of the dominant one's power are not named in notes.
constexpr double negligible_power = 1e-6;

}  // namespace

Reals Waves::undamped(Mode mode, double tolerance) const {
  std::map<double, const Signal*> before, after;
  for (const double radius : reached) {
    if (!corrected.at(radius).contains(mode)) continue;
    before[radius] = &spheres.at(radius).psi4.at(mode);
    after[radius] = &corrected.at(radius).at(mode);
  }
  // The short waves of the junk radiation are damped on any grid, and say nothing of an inspiral's.
  const Signal& outer = spheres.at(outermost()).psi4.at(dominant);
  const Times clean =
      Times::between(std::max(junk_end_, outer.times.start), outer.times.end(), outer.times.step);
  const double peak = clean.size < Times::stencil ? outer.times.end() : outer.at(clean).peak_time();
  // A loss that shows only before or only after the correction is one of the near zone.
  const Reals first = undamped_radii(before, peak, mass, tolerance),
              second = undamped_radii(after, peak, mass, tolerance);
  return first.size() > second.size() ? first : second;
}

bool Waves::supports_infinity(Notes& notes) const {
  if (!has_arrived()) return false;
  const Sphere& outer = spheres.at(outermost());
  const double news = integrate(outer.psi4.at(dominant), 1, cutoff).power();
  const double omega_radius = std::sqrt(news / outer.strain.at(dominant).power()) * outermost();
  if (omega_radius >= least_omega_radius && outermost() >= least_radius * mass) return true;
  notes.push_back(fmt::format(
      "Nothing is extrapolated to infinity: r = {:g} lies in the near zone, with omega r = {:.2g} and r / M "
      "= {:.2g}. Extrapolation needs a sphere with omega r over {:g}, and r / M over {:g}.",
      outermost(), omega_radius, outermost() / mass, least_omega_radius, least_radius));
  return false;
}

void Waves::leave_out_damped(bool chosen_by_user, Notes& notes) {
  const Reals sound = undamped(dominant, dominant_tolerance);
  if (sound.size() == reached.size()) return;
  notes.push_back(fmt::format(
      "The waves lose amplitude on their way to r = {:g}, as they do on a grid that is too coarse. {}",
      fmt::join(reached.begin() + std::ssize(sound), reached.end(), ", "),
      chosen_by_user ? "Those spheres are used only because --radii names them."
                     : "Those spheres are not used for the results."));
  if (!chosen_by_user) reached = sound;
}

Extrapolation Waves::choose_extrapolation(std::optional<int> degree) const {
  const auto strain_on = [&](double radius) {
    return BeforeAndAfter{spheres.at(radius).strain.at(dominant),
                          integrate(corrected.at(radius).at(dominant), 2, cutoff)};
  };
  const bool near_zone =
      reached.size() == 1 || shows_near_zone(strain_on(reached[0]), strain_on(outermost()));
  if (degree || !near_zone) return {Extrapolation::polynomial, degree.value_or(1), near_zone, reached, {}};

  Reals far = reached;
  std::erase_if(far,
                [&](double r) { return r < far_radius * mass || r * cutoff.frequency < far_omega_radius; });
  if (!far.empty() && far.back() >= wide_ratio * far[0]) return {Extrapolation::polynomial, 1, true, far, {}};

  // The outermost sphere needs the least correction, but a mode with shorter waves may be damped before it.
  Extrapolation how{Extrapolation::perturbative, 1, true, {outermost()}, {{dominant, outermost()}}};
  how.radius_of[{dominant.l, -dominant.m}] = outermost();
  for (const double radius : reached)
    for (const auto& [mode, signal] : corrected.at(radius))
      if (!how.radius_of.contains(mode)) how.radius_of[mode] = undamped(mode, subdominant_tolerance).back();
  std::erase_if(how.radius_of,
                [&](const auto& entry) { return !corrected.at(entry.second).contains(entry.first); });
  return how;
}

bool Waves::can_follow(const Extrapolation& other) const {
  const auto has = [&](double radius, Mode mode) {
    return corrected.contains(radius) && corrected.at(radius).contains(mode);
  };
  return other.method != Extrapolation::none &&
         std::ranges::all_of(other.radii, [&](double radius) { return has(radius, dominant); }) &&
         std::ranges::all_of(other.radius_of,
                             [&](const auto& entry) { return has(entry.second, entry.first); });
}

Modes Waves::at_infinity(const Extrapolation& how) const {
  return drift ? in_centre_of_mass_frame(in_simulation_frame(how), *drift, mass) : in_simulation_frame(how);
}

Modes Waves::in_simulation_frame(const Extrapolation& how) const {
  if (how.method == Extrapolation::polynomial) {
    if (how.corrected) return polynomial_at_infinity(corrected, how.radii, how.degree);
    ModesByRadius extracted;
    for (const double radius : how.radii) extracted[radius] = spheres.at(radius).psi4;
    return polynomial_at_infinity(extracted, how.radii, how.degree);
  }
  // A mode from a sphere further in starts later in retarded time, but before any wave arrives.
  const Times& outer = corrected.at(how.radii[0]).begin()->second.times;
  double step = outer.step;
  for (const auto& [mode, radius] : how.radius_of)
    step = std::min(step, corrected.at(radius).at(mode).times.step);
  Modes modes;
  for (const auto& [mode, radius] : how.radius_of)
    modes[mode] = corrected.at(radius).at(mode).padded(Times::between(outer.start, outer.end(), step));
  return modes;
}

void Waves::extrapolate(const WaveOptions& options, const WaveContext& context, Notes& notes) {
  if (!supports_infinity(notes)) return;
  const auto geometry_of = [&](double radius) {
    for (const auto& [measured, rows] : context.geometries)
      if (same_radius(measured, radius)) return rows;
    return Rows{};
  };
  // Spheres in the near zone could pass for the undamped ones, and would swell the error bar.
  std::erase_if(reached, [&](double radius) { return radius < least_radius * mass; });
  for (const double radius : reached) {
    const Sphere& sphere = spheres.at(radius);
    const ExtractionSphere place(radius, mass, geometry_of(radius), sphere.radiated);
    for (const auto& [mode, psi4] : sphere.psi4)
      corrected[radius][mode] = place.at_infinity(psi4, mode.l, cutoff_of(mode));
  }
  leave_out_damped(!options.radii.empty(), notes);
  measured_geometry = !geometry_of(outermost()).empty();

  const auto degree = options.extrapolation_order;
  if (options.like != nullptr && can_follow(options.like->extrapolation)) {
    extrapolation = options.like->extrapolation;
  } else if (degree >= std::ssize(reached)) {
    notes.push_back(
        fmt::format("Nothing is extrapolated to infinity: order {} needs {} radii, and there {} only r = "
                    "{:g}. Without --extrapolation-order one radius is enough.",
                    *degree, *degree + 1, reached.size() == 1 ? "is" : "are", fmt::join(reached, ", ")));
    return;
  } else {
    extrapolation = choose_extrapolation(degree);
  }
  drift = context.drift;
  const Modes& limit = (spheres[infinity] = integrated(at_infinity(extrapolation))).psi4;

  std::vector<Mode> further_in, left_out;
  for (const auto& [mode, radius] : extrapolation.radius_of)
    if (radius != extrapolation.radii[0] &&
        limit.at(mode).power() > negligible_power * limit.at(dominant).power())
      further_in.push_back(mode);
  for (const double radius : reached)
    for (const auto& [mode, signal] : spheres.at(radius).psi4)
      if (!limit.contains(mode) && std::ranges::count(left_out, mode) == 0) left_out.push_back(mode);
  if (!further_in.empty())
    notes.push_back(
        fmt::format("These modes are damped or missing at r = {:g}, and are taken to infinity from "
                    "spheres further in: {}.",
                    extrapolation.radii[0], mode_names(further_in)));
  if (!left_out.empty())
    notes.push_back("The extrapolation leaves out the modes that some radii lack: " + mode_names(left_out) +
                    ".");
  if (!extrapolation.corrected)
    notes.emplace_back(
        "The spheres do not differ as outgoing waves do, so the polynomial in 1/r is fitted to them as "
        "extracted.");
}

}  // namespace nopal::waveform
