// The error bar of the finest run of a series of two or three resolutions.
#include <fmt/format.h>

#include <algorithm>

#include "tools/waveform/comparison.hpp"
#include "tools/waveform/convergence.hpp"
#include "tools/waveform/error_estimate.hpp"

namespace nopal::waveform {
namespace {

/// Richardson's estimate is no bound. It is multiplied by Roache's factor of safety where three runs give a
/// plausible order, and by a larger one where the order is assumed.
constexpr double safety_if_measured = 1.25, safety_if_assumed = 1.5;

/// The relative L2 distance of two aligned strains.
double distance(const Error& error) {
  return std::sqrt(2 * error.mismatch + std::pow(error.peak_amplitude, 2));
}

}  // namespace

YAML::Node Comparison::series_error(ResultFolder& folder) {
  const Reals& resolutions = options_.resolutions;
  const auto has_limit = [&](const Analysis& run) {
    return run.waves->spheres.contains(infinity) && run.waves->spheres.at(infinity).psi4.contains(mode_);
  };
  if (resolutions.empty()) return {};
  if (!std::ranges::all_of(runs_, has_limit)) {
    notes_.emplace_back("There is no error bar, since not every run has this mode at infinity.");
    return {};
  }
  const std::size_t finest = std::ranges::max_element(resolutions) - resolutions.begin();
  const auto limit = [&](std::size_t run) -> const Sphere& { return runs_[run].waves->spheres.at(infinity); };
  ErrorEstimate estimate(runs_[finest], mode_);

  double order = options_.order.value_or(cautious_order), safety = safety_if_assumed;
  std::optional<double> measured;
  if (runs_.size() == 3) {
    const double low = distance(ErrorGauge(limit(1), mode_, runs_[1].total_mass()).difference(limit(0)));
    const double high = distance(estimate.gauge().difference(limit(1)));
    measured = convergence_order({resolutions[0], resolutions[1], resolutions[2]},
                                 {Reals{low + high}, Reals{high}, Reals{0}});
    if (measured >= lowest_order && measured <= highest_order_) {
      safety = safety_if_measured;
      order = options_.order.value_or(*measured);
    } else if (!options_.order) {
      if (!(measured > highest_order_)) order = lowest_order;
      notes_.push_back(
          fmt::format("The strain at infinity has no order of convergence between {:g} and {:g}, so the runs "
                      "are not in the asymptotic regime. Its error bar assumes order {:g}.",
                      lowest_order, highest_order_, order));
    }
  }
  // Each coarser run gives an estimate, and two runs may agree by chance.
  Error error;
  for (std::size_t run = 0; run < runs_.size(); ++run) {
    if (run == finest) continue;
    const double gain = std::pow(resolutions[finest] / resolutions[run], order) - 1;
    error = larger(error, estimate.gauge().difference(limit(run)).scaled(safety / gain));
  }
  estimate.set_resolution(error, fmt::format("Richardson's estimate for {} runs at order {:.3g}, times {:g}",
                                             runs_.size(), order, safety));
  estimate.write_band(folder);
  if (const auto doubt = estimate.doubt()) notes_.push_back(*doubt);
  YAML::Node node = estimate.describe();
  node["run"] = options_.runs[finest].string();
  node["order"] = yaml(order);
  if (measured) node["measured_order"] = yaml(*measured);
  return node;
}

}  // namespace nopal::waveform
