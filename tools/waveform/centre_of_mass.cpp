#include "tools/waveform/centre_of_mass.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/math/multipoles.hpp"
#include "tools/waveform/fitting.hpp"
#include "tools/waveform/settings.hpp"

namespace nopal::waveform {
namespace {

/// In units of the mass: a drift that is not worth a correction, and one that no binary's orbit can explain.
constexpr double negligible_distance = 1e-4, absurd_distance = 20;
/// The recoil builds up in the last tenth of the inspiral, and is no drift.
constexpr double share_before_recoil = 0.9;
constexpr double fewest_orbits_for_drift = 1.5;

Point centre_of_mass(const RelaxedBinary& binary, double time) {
  const double share = binary.hole(0).mass / binary.total_mass();
  return share * binary.orbit->position(0, time) + (1 - share) * binary.orbit->position(1, time);
}

/// The Newtonian centre of mass also circles in step with the orbit, which would tilt a line that is fitted
/// over few orbits. So multiples of the separation and of the tangent to the orbit are fitted with it.
Drift fit_line(const RelaxedBinary& binary, double from, double to) {
  constexpr int samples = 400;
  Rows basis(8);
  Reals data;
  for (int i = 0; i <= samples; ++i) {
    const double time = std::lerp(from, to, 1.0 * i / samples);
    const Point centre = centre_of_mass(binary, time), separation = binary.orbit->separation(time);
    const Point tangent = binary.total_mass() * cross(binary.orbit->angular_velocity(time), separation);
    for (int d = 0; d < 3; ++d) {
      data.push_back(centre[d]);
      for (int k = 0; k < 3; ++k) {
        basis[k].push_back(k == d ? 1 : 0);
        basis[3 + k].push_back(k == d ? time : 0);
      }
      basis[6].push_back(separation[d]);
      basis[7].push_back(tangent[d]);
    }
  }
  const Reals c = fit_linear(basis, data).coefficients;
  return {{c[0], c[1], c[2]}, {c[3], c[4], c[5]}};
}

/// In the coordinates of the tracks.
Point centre_of_spheres(const RunFolder& run, const RelaxedBinary& binary, Notes& notes) {
  const Settings parameters(run, "parameters.par");
  const auto given = vec([&](int d) { return parameters[fmt::format("waveextraction::centre[{}]", d)]; });
  if (given[0] && given[1] && given[2]) return {*given[0], *given[1], *given[2]};
  // GRChombo's origin is a corner of its domain.
  const double start = binary.orbit->times().start;
  const Point initial = centre_of_mass(binary, start);
  if (length(initial) < length(binary.orbit->separation(start))) return {};
  notes.emplace_back(
      "The binary is far from the origin of its tracks, so the extraction spheres are taken to be centred on "
      "its initial centre of mass.");
  return initial;
}

/// A direction on the sphere, with the unit vectors of its coordinates.
struct Direction {
  double theta;
  double phi;

  [[nodiscard]] Point radial() const {
    return {std::sin(theta) * std::cos(phi), std::sin(theta) * std::sin(phi), std::cos(theta)};
  }
  [[nodiscard]] Point azimuthal() const { return {-std::sin(phi), std::cos(phi), 0}; }
  [[nodiscard]] Point polar() const { return cross(azimuthal(), radial()); }
};

/// A light ray from the centre of mass, as the simulation's frame sees it.
struct Ray {
  Direction direction;
  /// The frequency in the simulation's frame over that in the centre of mass's.
  double doppler;
  /// The angle from the polar unit vector of `direction` to that of the other frame, towards the azimuthal.
  double twist;
};

/// `own` is the ray's direction in the frame of the centre of mass, which moves at `velocity`.
Ray aberrated(const Direction& own, const Point& velocity) {
  const Point from = own.radial();
  const double gamma = 1 / std::sqrt(1 - dot(velocity, velocity)), along = dot(velocity, from);
  const Point to = direction(from + gamma * (1 + gamma / (1 + gamma) * along) * velocity);
  const Direction seen{std::atan2(std::hypot(to[0], to[1]), to[2]), std::atan2(to[1], to[0])};
  // The polarisation is carried along the great circle between the two directions.
  const Point carried = own.polar() - dot(own.polar(), to) / (1 + dot(from, to)) * (from + to);
  return {seen, gamma * (1 + along), std::atan2(dot(carried, seen.azimuthal()), dot(carried, seen.polar()))};
}

Complex harmonic(Mode mode, const Direction& direction) {
  return spin_weighted_harmonic(-2, mode.l, mode.m, direction.theta, direction.phi);
}

void add_multiple(Signal& sum, Complex factor, const Signal& term) {
  for (std::size_t i = 0; i < sum.values.size(); ++i) sum.values[i] += factor * term.values[i];
}

Signal zero_on(const Times& times) { return {times, std::vector<Complex>(times.size)}; }

}  // namespace

std::optional<Drift> fit_drift(const RunFolder& run, const RelaxedBinary& binary, Notes& notes) {
  if (!binary.orbit) return std::nullopt;
  const Orbit& orbit = *binary.orbit;
  const double from = binary.reference_time, mass = binary.total_mass(),
               to = (orbit.merges() ? share_before_recoil : 1) * orbit.times().end();
  const double orbits = orbit.orbits(from, to);
  if (orbits < fewest_orbits_for_drift) {
    // A head-on collision has no orbit to speak of, and an orbit with π-symmetry no drift.
    constexpr double notable_distance = 0.01;
    const double moved = length(centre_of_mass(binary, to) - centre_of_mass(binary, orbit.times().start));
    if (orbits > 0.1 && moved > notable_distance * mass)
      notes.push_back(
          fmt::format("The waves are not corrected for a drift of the centre of mass: its fit needs {:g} "
                      "orbits after t = {:.4g}, and the tracks have {:.1f}.",
                      fewest_orbits_for_drift, from, orbits));
    return std::nullopt;
  }
  Drift drift = fit_line(binary, from, to);
  drift.offset = drift.offset - centre_of_spheres(run, binary, notes);
  const double distance = std::max(drift.distance(0), drift.distance(to));
  if (distance < negligible_distance * mass) return std::nullopt;
  if (distance < absurd_distance * mass && length(drift.velocity) < 0.5) return drift;
  notes.push_back(fmt::format(
      "The waves are not corrected for the drift of the centre of mass, which is too large for that: it lies "
      "up to {:.3g} from the centre of the extraction spheres.",
      distance));
  return std::nullopt;
}

Modes in_centre_of_mass_frame(const Modes& psi4, const Drift& drift, double mass) {
  const Times& given = psi4.begin()->second.times;
  const double gamma = 1 / std::sqrt(1 - dot(drift.velocity, drift.velocity));
  const auto margin = [&](double time) {
    return std::ceil((drift.distance(gamma * time) + (gamma - 1) * std::abs(time)) / given.step) * given.step;
  };
  const Times times =
      Times::between(given.start + margin(given.start), given.end() - margin(given.end()), given.step);
  if (times.size < Times::stencil) return psi4;

  // A wave of frequency ω from a source at a distance d spreads over about ω d more values of l, and the
  // ringdown has ω below 2 / M.
  const double distance = std::max(drift.distance(given.start), drift.distance(given.end()));
  const int rings = psi4.rbegin()->first.l + 3 + static_cast<int>(std::min(2 * distance / mass, 20.0));
  Modes moved;
  for (const auto& [mode, signal] : psi4) moved[mode] = zero_on(times);
  for (const Node& theta : polar_quadrature(Rule::gauss_legendre, rings))
    for (int j = 0; j < 2 * rings; ++j) {
      const Direction own{theta.x, pi * j / rings};
      const Ray ray = aberrated(own, drift.velocity);
      Signal along_ray = zero_on(given), shifted{times, {}};
      for (const auto& [mode, signal] : psi4) add_multiple(along_ray, harmonic(mode, ray.direction), signal);
      const double head_start = dot(ray.direction.radial(), drift.offset);
      for (std::size_t i = 0; i < times.size; ++i)
        shifted.values.push_back(along_ray(times[i] / ray.doppler - head_start));
      // r Ψ4 has the conformal weight -3 and the spin weight -2.
      const Complex factor = std::polar(theta.weight * pi / rings / std::pow(ray.doppler, 3), 2 * ray.twist);
      for (auto& [mode, signal] : moved)
        add_multiple(signal, factor * std::conj(harmonic(mode, own)), shifted);
    }
  return moved;
}

}  // namespace nopal::waveform
