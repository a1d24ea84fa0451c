// What is compared, and the comparison of the last two runs.
#include "tools/waveform/comparison.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <ranges>

#include <algorithm>
#include <numbers>

#include "core/base/errors.hpp"
#include "tools/waveform/convergence.hpp"
#include "tools/waveform/settings.hpp"

namespace nopal::waveform {

Reals relative_to(const Reals& reference, const Reals& values) {
  Reals result = values;
  for (std::size_t i = 0; i < result.size(); ++i)
    result[i] = reference[i] > 0 ? values[i] / reference[i] - 1 : 0;
  return result;
}

Reals phase_difference(const Signal& signal, const Signal& reference, bool aligned) {
  Reals result = difference(signal.phase(), reference.phase());
  const Reals size = reference.amplitude();
  const double anchor = aligned ? result[std::ranges::max_element(size) - size.begin()] : result[0];
  for (double& angle : result) angle -= anchor - std::remainder(anchor, 2 * std::numbers::pi);
  return result;
}

Comparison::Comparison(CompareOptions options) : options_(std::move(options)) {
  std::vector<RunFolder> folders(options_.runs.begin(), options_.runs.end());
  if (!options_.resolutions.empty() && options_.resolutions.size() != folders.size())
    throw InputError(fmt::format("--resolutions takes one number for each of the {} runs", folders.size()));
  if (folders.size() == 3)
    sort_by_resolution(folders);
  else
    find_resolutions_of_pair(folders);
  constexpr double usual_stencil_order = 6;
  highest_order_ =
      Settings(folders.back(), "parameters.par")["evolution::order"].value_or(usual_stencil_order) + 1;
  for (const auto& file : options_.noise)
    for (const std::string& note : noise_.emplace_back(file, options_.noise_is_power).notes())
      notes_.push_back(note);
  read(folders);
  const Waves& reference = *runs_.back().waves;
  mode_ = options_.mode.empty() ? reference.dominant : Mode{options_.mode[0], options_.mode[1]};
  cutoff_ = reference.cutoff_of(mode_);
  choose_radius();
}

void Comparison::sort_by_resolution(std::vector<RunFolder>& folders) {
  std::map<double, RunFolder> sorted;
  for (std::size_t i = 0; i < 3; ++i) {
    const auto resolution =
        options_.resolutions.empty() ? read_resolution(folders[i]) : options_.resolutions[i];
    if (!resolution)
      throw InputError(
          folders[i].path().string() +
          " has no parameters.par that gives its resolution; add --resolutions A,B,C, in cells per M");
    if (!sorted.emplace(*resolution, folders[i]).second)
      throw InputError(fmt::format("two of the three runs have the same resolution, {:g}", *resolution));
  }
  folders.clear();
  options_.runs.clear();
  options_.resolutions.clear();
  for (const auto& [resolution, folder] : sorted) {
    folders.push_back(folder);
    options_.runs.push_back(folder.path());
    options_.resolutions.push_back(resolution);
  }
}

void Comparison::find_resolutions_of_pair(const std::vector<RunFolder>& folders) {
  Reals& resolutions = options_.resolutions;
  if (!resolutions.empty() && resolutions[0] == resolutions[1])
    throw InputError(fmt::format("the two runs have the same resolution, {:g}", resolutions[0]));
  if (!resolutions.empty()) return;
  // Two runs are a series only if they start from the same data.
  constexpr double same_data = 1e-5;
  const InitialData a = read_initial_data(folders[0]), b = read_initial_data(folders[1]);
  const bool same = a.adm_mass && b.adm_mass && std::abs(*a.adm_mass / *b.adm_mass - 1) < same_data &&
                    length(a.angular_momentum.value_or(Point{}) - b.angular_momentum.value_or(Point{})) <
                        same_data * std::pow(*a.adm_mass, 2);
  const auto first = read_resolution(folders[0]), second = read_resolution(folders[1]);
  if (same && first && second && first != second)
    resolutions = {*first, *second};
  else if (options_.order)
    throw InputError(
        "--order takes runs of one system at different resolutions; add --resolutions, in cells per M");
}

void Comparison::read(const std::vector<RunFolder>& folders) {
  WaveOptions options = options_.waves;
  InitialData known;
  for (const RunFolder& folder : folders) {
    const InitialData data = read_initial_data(folder);
    if (!data.adm_mass) continue;
    if (known.adm_mass && std::abs(*data.adm_mass / *known.adm_mass - 1) > 0.01)
      notes_.push_back(fmt::format("The runs have masses {:g} and {:g}, and were not rescaled.",
                                   *known.adm_mass, *data.adm_mass));
    known = data;
  }
  if (!options.mass) options.mass = known.adm_mass;
  for (const RunFolder& folder : std::views::reverse(folders)) {
    Analysis run(folder, options);
    run.require_waves(folder);
    if (!options_.waves.mass) run.initial = known;
    for (const std::string& note : run.notes) notes_.push_back(folder.path().string() + ": " + note);
    runs_.insert(runs_.begin(), std::move(run));
    options.like = &*runs_.back().waves;
  }
}

void Comparison::choose_radius() {
  const auto near = [](const Analysis& run, double radius) -> std::optional<double> {
    for (const auto& [r, sphere] : run.waves->spheres)
      if (same_radius(r, radius)) return r;
    return std::nullopt;
  };
  if (options_.radius) {
    for (const Analysis& run : runs_)
      radii_.push_back(near(run, *options_.radius).value_or(*options_.radius));
    return;
  }
  Reals candidates(runs_.back().waves->reached.rbegin(), runs_.back().waves->reached.rend());
  candidates.push_back(infinity);
  for (const double radius : candidates) {
    radii_.clear();
    for (const Analysis& run : runs_)
      if (const auto r = near(run, radius);
          r && (r == infinity || std::ranges::count(run.waves->reached, *r) > 0) &&
          run.waves->spheres.at(*r).psi4.contains(mode_))
        radii_.push_back(*r);
    if (radii_.size() == runs_.size()) return;
  }
  radii_.clear();
  for (const Analysis& run : runs_) radii_.push_back(run.waves->best_radius());
  notes_.push_back(
      fmt::format("The runs share no extraction radius, so r = {:g} are compared, and the differences "
                  "include the effect of the radius.",
                  fmt::join(radii_, " and ")));
}

const Signal& Comparison::psi4(std::size_t run, double radius) const {
  const auto& spheres = runs_[run].waves->spheres;
  const std::string name = options_.runs[run].string();
  if (!spheres.contains(radius)) {
    std::vector<std::string> present(spheres.size());
    std::ranges::transform(std::views::keys(spheres), present.begin(), radius_name);
    throw InputError(fmt::format("{} has no waves at r = {}, only at {}", name, radius_name(radius),
                                 fmt::join(present, ", ")));
  }
  if (!spheres.at(radius).psi4.contains(mode_))
    throw InputError(
        fmt::format("{} lacks mode ({}, {}) at r = {}", name, mode_.l, mode_.m, radius_name(radius)));
  return spheres.at(radius).psi4.at(mode_);
}

Signal Comparison::quantity(const Signal& psi4) const {
  return options_.psi4 ? psi4 : integrate(psi4, 2, cutoff_);
}

void Comparison::choose_window(const Signal& reference) {
  peak_ = reference.peak_time();
  const Reals size = reference.amplitude();
  const auto strong = [least = 0.1 * std::ranges::max(size)](double x) { return x >= least; };
  double start = reference.times[std::ranges::find_if(size, strong) - size.begin()];
  double end = reference.times[size.rend() - std::find_if(size.rbegin(), size.rend(), strong) - 1];
  // The junk radiation of the initial data passes first.
  if (const double mass = runs_.back().waves->mass; peak_ > 10 * mass)
    start = std::max(start, std::min(100 * mass, peak_ / 4));
  if (options_.from) start = std::max(peak_ + *options_.from, reference.times.start);
  if (options_.to) end = std::min(peak_ + *options_.to, reference.times.end());
  window_ = Times::between(start, end, reference.times.step);
  if (window_.size < 2)
    throw InputError(
        fmt::format("the window is empty; the signals share the times from {:g} to {:g} about the peak",
                    reference.times.start - peak_, reference.times.end() - peak_));
}

YAML::Node Comparison::differences(const AlignedPair& pair, ResultFolder& folder) {
  const Signal whole = quantity(pair.first);
  choose_window(whole);
  const Signal reference = whole.at(window_), other = quantity(pair.second).at(window_);
  const Reals amplitude = relative_to(reference.amplitude(), other.amplitude());
  const Reals phase = phase_difference(other, reference);
  write_columns(folder.add("difference.asc"),
                "u - u_peak, amplitude, phase, relative amplitude difference, phase difference",
                {times_from_peak(), reference.amplitude(), reference.phase(), amplitude, phase});
  Signal gap = other;
  for (std::size_t i = 0; i < window_.size; ++i) {
    gap.values[i] -= reference.values[i];
  }
  Complex square;
  for (const Complex value : pair.first.values) square += value * value * pair.first.times.step;
  if (std::abs(square) > 0.9 * pair.first.power())
    notes_.emplace_back("The mode does not rotate, so its amplitude and phase mean little; see relative_l2.");
  return yaml_map({{"from", window_.start - peak_},
                   {"to", window_.end() - peak_},
                   {"relative_l2", std::sqrt(gap.power() / reference.power())},
                   {"relative_amplitude_max", largest_modulus(amplitude)},
                   {"relative_amplitude_rms", root_mean_square(amplitude)},
                   {"phase_max", largest_modulus(phase)},
                   {"phase_rms", root_mean_square(phase)}});
}

YAML::Node Comparison::mismatches(const AlignedPair& pair, ResultFolder& folder) {
  constexpr double solar_mass_in_seconds = 4.925490947641267e-6;
  const Spectrum first(tapered(pair.first)), second(tapered(pair.second));
  const double cutoff = cutoff_.frequency;
  const double start = std::max(lowest_frequency(pair.first), cutoff);
  const Weight flat = strain_weight(cutoff);
  YAML::Node node = yaml_map({{"flat", match(first, second, flat).value_or(Match{NAN, {}}).mismatch},
                              {"cutoff", cutoff},
                              {"signal_starts_at", start}});
  // The frequency in Hz is this, times the angular frequency, over the mass in solar masses.
  const double to_hertz = runs_.back().total_mass() / (2 * std::numbers::pi * solar_mass_in_seconds);
  const auto [lightest, heaviest] = std::ranges::minmax(options_.solar_masses);
  const int steps = lightest == heaviest ? 0 : 19;

  for (std::size_t n = 0; n < options_.noise.size(); ++n) {
    const NoiseCurve& noise = noise_[n];
    std::string name = options_.noise[n].filename().string();
    std::ranges::replace_if(name, [](char c) { return c == '\n' || c == '\r'; }, ' ');
    Reals masses, values, lowest;
    for (int i = 0; i <= steps; ++i) {
      const double mass = lightest + (heaviest - lightest) * i / std::max(steps, 1);
      const auto found =
          match(first, second, [&](double w) { return flat(w) * noise.weight(w * to_hertz / mass); });
      if (!found) continue;
      masses.push_back(mass);
      values.push_back(found->mismatch);
      lowest.push_back(std::max(cutoff * to_hertz / mass, noise.lowest()));
    }
    if (masses.empty())
      throw InputError(fmt::format("{} covers {:g} to {:g} Hz, where the signal has nothing for these masses",
                                   name, noise.lowest(), noise.highest()));
    if (start * to_hertz / masses[0] > noise.lowest())
      notes_.push_back(fmt::format(
          "The signal is too short to fill the band of {}, which begins at {:.3g} Hz: it starts at {:.3g} Hz "
          "for {:g} solar masses, and at {:.3g} Hz for {:g}. The mismatch says nothing of the inspiral "
          "before that.",
          name, noise.lowest(), start * to_hertz / masses[0], masses[0], start * to_hertz / masses.back(),
          masses.back()));
    write_columns(folder.add(fmt::format("mismatch_{}.asc", n + 1)),
                  "noise: " + name + "\n# total mass in solar masses, mismatch, lowest frequency in Hz",
                  {masses, values, lowest});
    YAML::Node curve;
    curve["noise"] = name;
    curve["least"] = yaml(std::ranges::min(values));
    curve["largest"] = yaml(std::ranges::max(values));
    curve["solar_masses"] = yaml(Reals{masses[0], masses.back()});
    curve["lowest_hertz"] = yaml(Reals{lowest[0], lowest.back()});
    node["curves"].push_back(curve);
  }
  return node;
}

std::string Comparison::write() {
  const std::size_t last = runs_.size() - 1;

  const AlignedPair pair = align(psi4(last, radii_[last]), psi4(last - 1, radii_[last - 1]), weight());

  ResultFolder folder(options_.output);
  YAML::Node summary;
  for (const auto& run : options_.runs) summary["runs"].push_back(run.string());
  summary["mode"] = yaml(mode_);
  summary["radius"] = radius_name(radii_[last]);
  summary["quantity"] = options_.psi4 ? "psi4" : "strain";
  summary["alignment"] = yaml_map({{"time", pair.shift.time}, {"phase", pair.shift.phase}});
  summary["difference"] = differences(pair, folder);
  summary["mismatch"] = mismatches(pair, folder);
  if (runs_.size() == 3) {
    summary["convergence"] = waveform_convergence(folder);
    if (const YAML::Node kick = kick_convergence(); kick.IsMap()) summary["convergence"]["kick"] = kick;
  }
  if (const YAML::Node error = series_error(folder); error.IsMap()) summary["error"] = error;
  return folder.finish(summary, notes_);
}

Weight Comparison::weight() const {
  return options_.psi4 ? [](double) { return 1.0; } : strain_weight(cutoff_.frequency);
}

}  // namespace nopal::waveform
