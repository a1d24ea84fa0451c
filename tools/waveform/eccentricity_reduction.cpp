#include "tools/waveform/eccentricity_reduction.hpp"

#include <fmt/format.h>

#include "core/base/errors.hpp"
#include "core/base/text.hpp"
#include "tools/waveform/frequency_fit.hpp"

namespace nopal::waveform {
namespace {

constexpr double largest_target = 0.1;
/// The gauge has settled after this time, in units of the mass.
constexpr double settling_time = 100;
/// The fit takes about one radial period at least. More than a few orbits would tell little of the start.
constexpr double fewest_orbits = 1.3, most_orbits = 2.6;
/// Above this orbital frequency, times the mass, the plunge is too near for the orbit to oscillate. The fit
/// already suffers above the second, and stops there if it has enough orbits.
constexpr double highest_frequency = 0.055, high_frequency = 0.045, enough_orbits = 1.6;
/// Below this eccentricity, the tracks show the gauge's oscillations as much as the orbit's.
constexpr double gauge_limit = 0.001;

struct Window {
  double from;
  double to;
};

Window choose_window(const std::string& name, const std::optional<Orbit>& orbit, double mass) {
  Window window{settling_time * mass, settling_time * mass};
  bool plunges = orbit && orbit->merges();
  double orbits = 0;
  if (orbit && orbit->times().start > window.from)
    throw InputError(
        fmt::format("the tracks of {} begin at t = {:g}, and the eccentricity is fitted to the first orbits, "
                    "from t = {:g}",
                    name, orbit->times().start, window.from));
  while (orbit && orbits < most_orbits && window.to + mass <= orbit->times().end()) {
    const double frequency = length(orbit->angular_velocity(window.to));
    plunges = orbit->merges() || frequency * mass > highest_frequency;
    if (frequency * mass > (orbits < enough_orbits ? highest_frequency : high_frequency)) break;
    orbits += frequency * mass / (2 * pi);
    window.to += mass;
  }
  if (orbits >= fewest_orbits) return window;
  throw InputError(
      fmt::format("{} is too short for a fit of its eccentricity, which needs {:g} orbits after t = {:.4g}: "
                  "it has {:.2f} {}",
                  name, fewest_orbits, window.from, std::floor(100 * orbits) / 100,
                  plunges ? "before the plunge. Start the black holes further apart"
                          : "before its tracks end or have a gap. Let it run longer"));
}

/// How the initial momenta move the oscillation of the orbital frequency. For a Hamiltonian H(r, p_r, L) near
/// a circular orbit, the frequency changes by ∂Ω/∂r δr, and δr oscillates at the radial frequency about the
/// circular orbit of the same L. `oscillation` is relative to the frequency, at t = 0.
OrbitalMomentum momentum_that_causes(Complex oscillation, const FrequencyFit& fit,
                                     const BinaryParameters& binary, double separation, double tangential) {
  const double u = binary.mass / separation, nu = binary.symmetric_mass_ratio;
  // -∂ ln Ω / ∂ ln r at fixed L: that of a test mass in isotropic Schwarzschild coordinates, with the first
  // post-Newtonian term in the mass ratio and the leading spin-orbit term.
  const double spin_share = 2 * binary.orbital_spin * std::pow(u, 3) / (binary.mass * fit.initial_frequency);
  const double steepness =
      (1 - spin_share) * (2 - 2 * u / (1 - u * u / 4) - 2 * u / (1 + u / 2) + 2 * nu * u) + 3 * spin_share;
  // The radial momentum over the radial speed, in units of p_t / (Ω r).
  const double inertia = 1 / ((1 - spin_share) * (1 - nu * u));
  const double ratio = fit.initial_radial_frequency / fit.initial_frequency / steepness;
  return {tangential * inertia * ratio * ratio * oscillation.real(),
          tangential * inertia * ratio * oscillation.imag()};
}

}  // namespace

EccentricityReduction reduce_eccentricity(const std::filesystem::path& path, double target) {
  if (!(target >= 0 && target <= largest_target))
    throw InputError(fmt::format("the momenta can be corrected for an eccentricity from 0 to {:g}, not {:g}",
                                 largest_target, target));
  const RunFolder run(path);
  const auto punctures = read_initial_data(run).punctures;
  if (!punctures)
    throw InputError(path.string() +
                     " has no TwoPunctures.bbh with two black holes, whose momenta are to be corrected");
  const auto& [first, second] = *punctures;
  const Point separation = first.position - second.position,
              momentum = 0.5 * (first.momentum - second.momentum);
  const Point angular_momentum = cross(separation, momentum);
  if (!(length(angular_momentum) > 0))
    throw InputError("the black holes in the TwoPunctures.bbh of " + path.string() +
                     " do not orbit each other");

  EccentricityReduction result;
  const auto tracks = read_tracks(run, result.notes);
  if (tracks.size() != 2)
    throw InputError(fmt::format(
        "the eccentricity is fitted to the tracks of two punctures, and {} has {}; the thorn PunctureTracker "
        "writes them\n{}",
        path.string(), tracks.size(), join(result.notes, "\n")));
  const BinaryParameters binary(first, second, direction(angular_momentum));
  const auto orbit = Orbit::from_tracks(tracks, binary.mass);
  const auto [from, to] = choose_window(path.string(), orbit, binary.mass);
  const FrequencyFit fit = fit_orbital_frequency(*orbit, binary, from, to);

  result.eccentricity = std::abs(fit.oscillation) / 2;
  result.uncertainty = fit.uncertainty / 2;
  result.from = from;
  result.to = to;
  result.orbits = orbit->orbits(from, to);
  result.initial = {length(angular_momentum) / length(separation), dot(momentum, direction(separation))};
  // At the apastron the frequency is lowest.
  const OrbitalMomentum excess = momentum_that_causes(fit.oscillation + 2 * target, fit, binary,
                                                      length(separation), result.initial.tangential);
  result.corrected = {result.initial.tangential - excess.tangential, result.initial.radial - excess.radial};

  const double miss = std::abs(fit.oscillation + 2 * target) / 2;
  constexpr double linear_limit = 0.03;
  if (!std::isfinite(fit.uncertainty + excess.tangential + excess.radial) ||
      result.eccentricity > 2 * largest_target)
    throw InputError("the orbit of " + path.string() + " is too far from a circular inspiral for a fit");
  if (miss < std::max(result.uncertainty, gauge_limit))
    result.notes.emplace_back(
        "The eccentricity is as near its target as the tracks can show, so the correction may not improve "
        "it.");
  else if (miss > linear_limit)
    result.notes.emplace_back(
        "The correction is large and only linear, so expect to need another iteration.");
  constexpr double useful_uncertainty = 0.002;
  if (result.uncertainty > useful_uncertainty && result.orbits < most_orbits - 0.5 &&
      to + binary.mass > orbit->times().end())
    result.notes.push_back(
        fmt::format("The fit is uncertain by {:.1g} in the eccentricity. It had {:.1f} orbits, and one more "
                    "would improve it.",
                    result.uncertainty, result.orbits));
  return result;
}

}  // namespace nopal::waveform
