#include "tools/waveform/error_estimate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>

#include "core/base/text.hpp"
#include "tools/waveform/eccentricity.hpp"

namespace nopal::waveform {
namespace {

/// What perturbation theory leaves out (the gauge, the tetrad's boost, non-linear terms) is of the order M/r.
/// These are its coefficients in the relative amplitude and in the phase.
constexpr double amplitude_residue = 1.0 / 3, phase_residue = 0.5;
/// The cut-off is lowered by this factor to see how much the strain depends on it.
constexpr double cutoff_variation = 0.85;
/// The multipoles that were not extracted are taken to carry this share of what the highest extracted l does,
/// or all of it if lower modes are missing too.
constexpr double higher_mode_share = 1.0 / 3;
/// An eccentricity below this is taken as a flaw of data that were meant to be circular.
constexpr double unintended_eccentricity = 0.01;
/// A strain is not to be trusted above this precursor, relative error of the amplitude, or mismatch.
constexpr double largest_precursor = 0.02, largest_amplitude_error = 0.1, largest_mismatch = 0.02;

}  // namespace

double arrival_time(const Signal& psi4, double mass) {
  constexpr double source_size = 5, first_sign = 0.01;
  const Reals amplitude = psi4.amplitude();
  const double least = first_sign * std::ranges::max(amplitude);
  const auto first = std::ranges::find_if(amplitude, [&](double a) { return a >= least; });
  return std::min(-source_size * mass, psi4.times[first - amplitude.begin()]);
}

ErrorEstimate::ErrorEstimate(const Analysis& run, Mode mode)
    : run_(run), waves_(*run.waves), gauge_(waves_.spheres.at(infinity), mode, run.total_mass()) {
  add_extraction();
  add_integration();
  add_higher_modes();
  add_resolution();
  add_eccentricity();
}

void ErrorEstimate::add_extraction() {
  const Extrapolation& used = waves_.extrapolation;
  const Mode mode = gauge_.mode();
  const auto difference = [&](const Extrapolation& other) {
    return gauge_.difference(waves_.integrated(waves_.at_infinity(other)));
  };
  if (used.method == Extrapolation::polynomial) {
    // The outermost sphere alone is the polynomial of degree zero.
    Extrapolation outermost = used, higher = used;
    outermost.degree = 0;
    outermost.radii = {used.radii.back()};
    ++higher.degree;
    const bool has_higher = higher.degree < std::ssize(used.radii);
    Error error = has_higher ? difference(higher) : Error{};
    if (used.corrected || !has_higher) error = larger(error, difference(outermost));
    parts_.push_back({"extraction", "the finite radius, from polynomials of other degrees", error});
    return;
  }

  const double radius = used.radius_of.at(mode), share = waves_.mass / radius;
  Error error = gauge_.with_totals(gauge_.of_size(amplitude_residue * share, phase_residue * share));
  // A sphere at about two thirds of the radius shows the residue. Failing that, a damped sphere just outside
  // shows what the wave may have lost already.
  constexpr double inner_share = 2.0 / 3, just_outside = 1.25, largest_lever = 3;
  Reals others;
  for (const auto& [r, modes] : waves_.corrected)
    if (r != radius && r <= just_outside * radius && modes.contains(mode)) others.push_back(r);
  if (!others.empty()) {
    const double near =
        std::ranges::min(others, {}, [&](double r) { return std::abs(r - inner_share * radius); });
    Extrapolation other = used;
    other.radii = {near};
    for (auto& [each, from] : other.radius_of)
      if (waves_.corrected.at(near).contains(each) && (from > near || from == radius)) from = near;
    const Error spread = difference(other);
    // A term in 1/r is larger than its difference between the spheres. The phases differ mostly by noise,
    // which is not.
    Error trend = spread.scaled(std::clamp(near / std::abs(radius - near), 1.0, largest_lever));
    trend.mismatch = spread.mismatch;
    trend.phase = spread.phase;
    trend.phase_band = spread.phase_band;
    error = larger(error, trend);
  }
  parts_.push_back({"extraction",
                    others.empty() ? "the finite radius, from the size of the terms in M/r that are left out"
                                   : "the finite radius, from the spread of the spheres and the size of M/r",
                    error});
}

void ErrorEstimate::add_integration() {
  const Modes& psi4 = waves_.spheres.at(infinity).psi4;
  Error error = gauge_.difference(waves_.integrated(psi4, cutoff_variation));
  if (!gauge_.has_merged()) {
    // How much the end of the data matters shows if they end earlier still.
    const Signal& whole = psi4.at(gauge_.mode());
    const Times shorter =
        Times::between(whole.times.start, (gauge_.peak() + whole.times.end()) / 2, whole.times.step);
    error =
        larger(error, gauge_.difference(integrate(whole.at(shorter), 2, waves_.cutoff_of(gauge_.mode()))));
  }

  // The cut-off spreads the onset of the wave over one of its periods, to both sides. What comes before the
  // arrival is therefore all error, and shows how large the error is after it.
  const Signal& strain = gauge_.strain();
  const double arrival = arrival_time(psi4.at(gauge_.mode()), run_.total_mass());
  const double settled = arrival + 2 * std::numbers::pi / waves_.cutoff_of(gauge_.mode()).frequency;
  const Reals amplitude = strain.amplitude();
  double before = 0;
  for (std::size_t i = 0; i < amplitude.size() && strain.times[i] < arrival; ++i)
    before = std::max(before, amplitude[i]);
  Error onset;
  if (gauge_.peak() < settled) {
    precursor_ = before / std::ranges::max(amplitude);
    onset = gauge_.of_size(precursor_, precursor_);
    onset.mismatch = precursor_ * precursor_ / 2;
  }
  onset.amplitude_band.assign(amplitude.size(), 0);
  onset.phase_band.assign(amplitude.size(), 0);
  for (std::size_t i = 0; i < amplitude.size() && strain.times[i] < settled; ++i) {
    const double fading = std::min(1.0, 2 * (settled - strain.times[i]) / (settled - arrival));
    onset.amplitude_band[i] = strain.times[i] < arrival ? amplitude[i] : before * fading;
    if (amplitude[i] > 0) onset.phase_band[i] = onset.amplitude_band[i] / amplitude[i];
  }
  parts_.push_back({"integration",
                    "the integration of Psi4, from a lower cut-off and the strain before the wave arrives",
                    larger(error, onset)});
}

void ErrorEstimate::add_higher_modes() {
  Modes lower = waves_.spheres.at(infinity).psi4;
  const int highest = lower.rbegin()->first.l;
  const bool complete = std::ssize(lower) == (highest + 1) * (highest + 1) - 4;
  std::erase_if(lower, [&](const auto& entry) { return entry.first.l == highest; });
  if (lower.empty()) return;
  parts_.push_back(
      {"higher_modes", fmt::format("the modes that the totals lack, from the share of l = {}", highest),
       gauge_.difference(waves_.integrated(lower).radiated).scaled(complete ? higher_mode_share : 1)});
}

void ErrorEstimate::add_eccentricity() {
  if (run_.tracks.size() != 2 || !gauge_.has_inspiral()) return;
  Notes reported_elsewhere;
  const auto fit = fit_eccentricity(run_.tracks[0], run_.tracks[1], reported_elsewhere);
  if (!fit || fit->value > unintended_eccentricity) return;
  // The orbital phase swings by 2e Ω/Ω_r, where Ω_r/Ω is about 3/4 at the start of an inspiral of ten orbits.
  constexpr double phase_swing = 2 / 0.75, amplitude_swing = 1.5;
  parts_.push_back(
      {"eccentricity", "the residual eccentricity, as the distance from a circular inspiral",
       gauge_.of_size(amplitude_swing * fit->value, std::abs(gauge_.mode().m) * phase_swing * fit->value)});
}

void ErrorEstimate::set_resolution(Error error, const std::string& method) {
  from_series_ = true;
  std::erase_if(parts_, [](const Part& part) { return part.name == "resolution"; });
  parts_.push_back({"resolution", "the resolution, from " + method, std::move(error)});
}

bool ErrorEstimate::has(const std::string& name) const {
  return std::ranges::count(parts_, name, &Part::name) > 0;
}

Error ErrorEstimate::total() const {
  Error sum;
  for (const Part& part : parts_) sum = combined(sum, part.error);
  return sum;
}

YAML::Node ErrorEstimate::describe() const {
  Charges unit = gauge_.totals();
  unit.momentum = {1, 0, 0};
  const double kick_per_momentum = length(run_.kick(unit));
  YAML::Node node = gauge_.describe(total(), kick_per_momentum);
  node["mode"] = yaml(gauge_.mode());
  node["from"] = yaml(gauge_.window().start);
  node["to"] = yaml(gauge_.window().end());

  std::vector<std::string> included, excluded;
  for (const Part& part : parts_) included.push_back(part.description);
  if (!has("resolution"))
    excluded.emplace_back(
        "the resolution, which may well be the largest error; nopal compare gives it from a series");
  else if (!from_series_)
    excluded.emplace_back(
        "errors of resolution that leave those quantities intact; nopal compare gives them from a series");
  if (!has("higher_modes")) excluded.emplace_back("the modes that were not extracted");
  if (!gauge_.has_merged()) excluded.emplace_back("what is radiated after the run's end");
  excluded.emplace_back("the memory");
  excluded.emplace_back("any other difference of the initial data from the intended system");
  node["includes"] = join(included, "; ");
  node["excludes"] = join(excluded, "; ");
  for (const Part& part : parts_) node["parts"][part.name] = gauge_.describe(part.error, kick_per_momentum);
  return node;
}

void ErrorEstimate::write_band(ResultFolder& folder) const {
  Error sum = total();
  for (double& angle : sum.phase_band) angle = std::min(angle, std::numbers::pi);
  write_columns(
      folder.add("strain_error.asc"),
      fmt::format("mode ({}, {}) at infinity\n# u, amplitude, its error, error of the phase in radians",
                  gauge_.mode().l, gauge_.mode().m),
      {column(gauge_.strain().times), gauge_.strain().amplitude(), sum.amplitude_band, sum.phase_band});
}

std::optional<std::string> ErrorEstimate::doubt() const {
  if (precursor_ > largest_precursor)
    return fmt::format(
        "The strain is not reliable: it reaches {:.0f}% of its peak before the wave can have arrived. The "
        "signal is too short for the integration to settle, so an error of that size runs through it. Psi4 "
        "does not suffer from this.",
        100 * precursor_);
  const Error sum = total();
  const double amplitude = std::max(sum.peak_amplitude, sum.inspiral_amplitude);
  if (amplitude <= largest_amplitude_error && sum.mismatch <= largest_mismatch) return std::nullopt;
  return fmt::format(
      "The strain is not reliable: its estimated error is {:.0f}% in amplitude and {:.1e} in mismatch.",
      100 * amplitude, std::min(sum.mismatch, 1.0));
}

}  // namespace nopal::waveform
