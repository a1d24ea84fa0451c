#include "tools/waveform/waves.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numbers>
#include <set>

#include "core/base/errors.hpp"

namespace nopal::waveform {
namespace {

/// The cut-off is this share of the dominant mode's initial frequency, and its corner is rounded over a third
/// of it to either side; so the rounding ends just below the initial frequency.
constexpr double cutoff_share = 0.7, cutoff_rounding = 1.0 / 3;
/// A binary that starts above this orbital frequency, times its mass, merges within about an orbit. Its waves
/// are a burst, whose spectrum reaches far below the orbit's.
constexpr double plunging_frequency = 0.08;
/// The junk radiation of the initial data has passed after this retarded time, in units of the mass.
constexpr double junk_duration = 100;

/// The mean angular frequency of a strain soon after the junk radiation, if it is an inspiral's then: of
/// steady amplitude, and well before its peak.
std::optional<double> early_frequency(const Signal& strain, double mass) {
  constexpr double from = junk_duration, to = 300, earliest_peak = 400, steady = 0.7;
  const Times early = Times::between(from * mass, to * mass, strain.times.step);
  if (early.size < Times::stencil || strain.times.start > early.start || strain.times.end() < early.end())
    return std::nullopt;
  const Signal stretch = strain.at(early);
  const auto [least, largest] = std::ranges::minmax(stretch.amplitude());
  const double later = std::abs(strain(std::min(earliest_peak * mass, strain.times.end())));
  if (least <= steady * largest || later < steady * largest) return std::nullopt;
  const Reals phase = stretch.phase();
  const double angle = std::abs(phase.back() - phase.front());
  return angle > 2 * std::numbers::pi ? std::optional(angle / early.duration()) : std::nullopt;
}

/// Modes that some spheres lack, gathered for a single note.
struct AbsentModes {
  std::set<double> radii;
  std::set<Mode> modes;

  void note(const char* consequence, Notes& notes) const {
    if (modes.empty()) return;
    notes.push_back(fmt::format("Missing at r = {:g}, and {}: {}.", fmt::join(radii, ", "), consequence,
                                mode_names({modes.begin(), modes.end()})));
  }
};

/// Mode (l, -m) from (l, m), for a source that is symmetric about the xy plane.
Signal mirrored(Signal signal, int l) {
  for (Complex& value : signal.values) value = (l % 2 == 0 ? 1.0 : -1.0) * std::conj(value);
  return signal;
}

/// Many runs write only m >= 0. The others follow from the symmetry, unless the data contradict it.
void complete(Modes& modes, double radius, AbsentModes& added, AbsentModes& missing) {
  double asymmetry = 0, power = 0;
  for (const auto& [mode, signal] : modes) {
    power += signal.power();
    if (!modes.contains({mode.l, -mode.m})) continue;
    Signal difference = mirrored(modes.at({mode.l, -mode.m}), mode.l);
    for (std::size_t i = 0; i < signal.values.size(); ++i) difference.values[i] -= signal.values[i];
    asymmetry += difference.power();
  }
  for (int l = 2; l <= modes.rbegin()->first.l; ++l)
    for (int m = -l; m <= l; ++m) {
      if (modes.contains({l, m})) continue;
      const bool follows = modes.contains({l, -m}) && asymmetry <= 1e-6 * power;
      if (follows) modes[{l, m}] = mirrored(modes.at({l, -m}), l);
      (follows ? added : missing).modes.insert({l, m});
      (follows ? added : missing).radii.insert(radius);
    }
}

/// The mode with the most power; of a pair ±m, the positive one. Early in an orbit the junk radiation can
/// have more than the orbit's waves, in m = 0, which is then passed over.
Mode strongest(const Modes& modes, bool orbiting) {
  const auto rank = [&](const auto& entry) {
    const double power = entry.second.power();
    return std::pair{orbiting && entry.first.m != 0 && power > 0, power};
  };
  const Mode mode = std::ranges::max_element(modes, {}, rank)->first;
  const auto positive = modes.find({mode.l, std::abs(mode.m)});
  return positive != modes.end() && positive->second.power() > modes.at(mode).power() / 4 ? positive->first
                                                                                          : mode;
}

void keep_radii(std::map<double, Modes>& multipoles, const Reals& wanted) {
  Reals present;
  for (const auto& entry : multipoles) present.push_back(entry.first);
  const auto among = [](const Reals& radii, double r) {
    return std::ranges::any_of(radii, [&](double other) { return same_radius(r, other); });
  };
  for (const double radius : wanted)
    if (!among(present, radius))
      throw InputError(
          fmt::format("there are no multipoles at r = {:g}, only at {:g}", radius, fmt::join(present, ", ")));
  if (!wanted.empty())
    std::erase_if(multipoles, [&](const auto& entry) { return !among(wanted, entry.first); });
}

}  // namespace

bool same_radius(double a, double b) { return a == b || std::abs(a - b) < 0.006; }

std::string radius_name(double radius) {
  return radius == infinity ? "infinity" : fmt::format("{:g}", radius);
}

std::string mode_names(const std::vector<Mode>& modes) {
  std::string text;
  for (const auto [l, m] : modes) text += fmt::format("{}({}, {})", text.empty() ? "" : ", ", l, m);
  return text;
}

Waves::Waves(ModesByRadius multipoles, const WaveOptions& options, const WaveContext& context, Notes& notes)
    : mass(options.mass.value_or(1)) {
  if (!options.mass)
    notes.emplace_back("The output does not give the ADM mass, so it is taken as 1; --mass gives another.");
  keep_radii(multipoles, options.radii);
  AbsentModes added, missing;
  for (auto& [radius, modes] : multipoles) {
    if (radius <= 2 * mass)
      throw InputError(fmt::format(
          "r = {:g} is inside the horizon of a mass of {:g}; check --mass, or choose --radii", radius, mass));
    complete(modes, radius, added, missing);
    for (auto& [mode, signal] : modes) signal.times.start -= tortoise(radius);
    spheres[radius].psi4 = std::move(modes);
  }
  added.note("filled in by assuming symmetry about the xy plane", notes);
  missing.note("therefore left out of the radiated totals and the kick at that radius", notes);
  const auto innermost = std::ranges::find_if(spheres, [](const auto& entry) {
    return std::ranges::any_of(entry.second.psi4, [](const auto& mode) { return mode.second.power() > 0; });
  });
  if (innermost == spheres.end()) throw InputError("the multipoles of Psi4 are all zero");
  dominant = strongest(innermost->second.psi4, context.orbit.has_value());
  choose_reached(notes);
  choose_cutoff(options, context);
  for (auto& [radius, sphere] : spheres) sphere = integrated(std::move(sphere.psi4));
  extrapolate(options, context, notes);
}

void Waves::choose_cutoff(const WaveOptions& options, const WaveContext& context) {
  const bool inspirals =
      context.orbit && dominant.m != 0 && context.orbit->frequency * mass < plunging_frequency;
  if (inspirals) junk_end_ = std::min(junk_duration * mass, std::numbers::pi / context.orbit->frequency);
  if (options.cutoff) {
    cutoff = {*options.cutoff, 0};
    cutoff_source = "--cutoff";
  } else if (options.like != nullptr) {
    cutoff = options.like->cutoff;
    cutoff_source = options.like->cutoff_source;
    junk_end_ = options.like->junk_end_;
  } else if (inspirals) {
    cutoff = {cutoff_share * std::abs(dominant.m) * context.orbit->frequency, cutoff_rounding};
    cutoff_source = context.orbit->source;
  } else {
    const Signal& psi4 = spheres.at(outermost()).psi4.at(dominant);
    cutoff = {cutoff_from_spectrum(psi4), cutoff_rounding};
    cutoff_source = "spectrum";
    // Junk radiation fills the spectrum below an inspiral, and the phase is then the better guide.
    constexpr double initial_over_early = 0.9;
    if (const auto early = early_frequency(integrate(psi4, 2, cutoff), mass)) {
      cutoff.frequency = cutoff_share * initial_over_early * *early;
      cutoff_source = "phase";
      junk_end_ = junk_duration * mass;
    }
  }
}

Cutoff Waves::cutoff_of(Mode mode) const {
  return mode.m == 0 || dominant.m == 0 ? cutoff : cutoff.scaled(std::abs(1.0 * mode.m / dominant.m));
}

Sphere Waves::integrated(Modes psi4, double cutoff_factor) const {
  Modes news, strain;
  for (const auto& [mode, signal] : psi4) {
    news[mode] = integrate(signal, 1, cutoff_of(mode).scaled(cutoff_factor));
    strain[mode] = integrate(signal, 2, cutoff_of(mode).scaled(cutoff_factor));
  }
  Radiated radiated(news, strain);
  return {std::move(psi4), std::move(strain), std::move(radiated)};
}

void Waves::choose_reached(Notes& notes) {
  Reals lacking, late;
  std::map<double, const Signal*> signals;
  for (const auto& [radius, sphere] : spheres) {
    if (sphere.psi4.contains(dominant) && sphere.psi4.at(dominant).power() > 0)
      signals[radius] = &sphere.psi4.at(dominant);
    else
      lacking.push_back(radius);
  }
  // A sphere counts if it has seen nearly all that the one which sees furthest has.
  constexpr double nearly_all = 0.98;
  const auto end_of = [](const auto& entry) { return entry.second->times.end(); };
  const Signal* furthest = std::ranges::max_element(signals, {}, end_of)->second;
  for (const auto& [radius, signal] : signals) {
    if (signal != furthest &&
        furthest->at(common(furthest->times, signal->times)).power() < nearly_all * furthest->power())
      late.push_back(radius);
    else
      reached.push_back(radius);
  }
  if (!lacking.empty())
    notes.push_back(fmt::format(
        "The dominant mode is missing or zero at r = {:g}, so the results come from other spheres.",
        fmt::join(lacking, ", ")));
  if (!late.empty())
    notes.push_back(
        fmt::format("The signal had not all reached r = {:g}, so the results come from other spheres.",
                    fmt::join(late, ", ")));
  if (!has_arrived()) {
    notes.push_back(
        fmt::format("No wave from the source has yet arrived at r = {:g}, which takes until t = {:.3g}. The "
                    "strain there means nothing, and nothing is extrapolated to infinity.",
                    outermost(), tortoise(outermost())));
    return;
  }
  const Signal& outer = spheres.at(outermost()).psi4.at(dominant);
  const double last = std::abs(outer.values.back()) / std::abs(outer(outer.peak_time()));
  if (last > 0.05)
    notes.push_back(
        fmt::format("Psi4 ends at {:.0f}% of its peak: the totals are incomplete, and the strain is "
                    "distorted, most near its end.",
                    100 * last));
}

bool Waves::has_arrived() const {
  constexpr double shortest_wave = 10;
  const Times& times = spheres.at(outermost()).psi4.at(dominant).times;
  // The source starts at t = 0, or earlier if the data do.
  return times.end() - std::min(times.start + tortoise(outermost()), 0.0) > shortest_wave * mass;
}

}  // namespace nopal::waveform
