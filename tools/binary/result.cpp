#include "tools/binary/result.hpp"

#include <fmt/format.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <cmath>
#include <optional>

namespace nopal::binary {
namespace {

std::optional<double> number_at(const YAML::Node& section, const char* key) {
  if (!section || !section[key]) return std::nullopt;
  return section[key].as<double>();
}

/// As "151.0 ± 9.5", or the value alone if its error is not known.
std::string with_error(double value, std::optional<double> error, int decimals) {
  return fmt::format("{:.{}f}", value, decimals) + (error ? fmt::format(" ± {:.{}f}", *error, decimals) : "");
}

/// At infinity, or else at the best of the spheres, which is also where the kick is measured.
std::optional<double> radiated_energy(const YAML::Node& all) {
  if (!all["radii"] || !all["kick"]) return std::nullopt;
  return number_at(all["radii"][all["kick"]["radius"].Scalar()], "energy");
}

/// Four decimals, or as many as give three digits.
int decimals_for(double value) {
  return value > 0 ? static_cast<int>(std::clamp(2 - std::floor(std::log10(value)), 4.0, 16.0)) : 4;
}

}  // namespace

std::string format_figures(const std::string& summary) {
  const YAML::Node all = YAML::Load(summary), error = all["error"], balance = all["balance"];
  std::string text;
  const auto line = [&](const char* name, const std::string& content) {
    text += fmt::format("  {:<15}{}\n", name, content);
  };
  const auto mass = number_at(all["remnant"], "mass"), spin = number_at(all["remnant"], "spin");
  line("remnant", mass && spin ? fmt::format("mass {:.4f} and spin {:.4f}", *mass, *spin)
                               : "no final horizon is on record");
  if (const auto kick = number_at(all["kick"], "km_per_s"); kick && mass)
    line("kick", (*kick == 0 ? "0" : with_error(*kick, number_at(error, "kick_km_per_s"), 1)) + " km/s");
  if (const auto energy = radiated_energy(all))
    line("radiated",
         "an energy of " + with_error(*energy, number_at(error, "energy"), decimals_for(*energy)));
  if (const auto frequency = number_at(all["ringdown"], "frequency"),
      damping = number_at(all["ringdown"], "damping");
      frequency && damping)
    line("ringdown", fmt::format("frequency {:.4g} and damping rate {:.3g}", *frequency, *damping));
  if (const auto eccentricity = number_at(all["eccentricity"], "value"))
    line("eccentricity", fmt::format("{:.4f}", *eccentricity));
  if (const auto energy = number_at(balance, "relative_error")) {
    const auto angular = number_at(balance, "angular_momentum_relative_error");
    line("conservation",
         fmt::format("energy to {:.2g}%", 100 * std::abs(*energy)) +
             (angular ? fmt::format(", angular momentum to {:.2g}%", 100 * std::abs(*angular)) : ""));
  }
  if (const auto mismatch = number_at(error, "mismatch"), phase = number_at(error, "phase");
      mismatch && phase)
    line("strain",
         fmt::format("a mismatch of {:.1e} and a phase error of {:.2g} rad, as far as one run can tell",
                     *mismatch, *phase));
  if (!all["strain_reliable"].as<bool>(true))
    line("warning", "the strain is not reliable; the notes say why");
  return text;
}

std::string format_result(const std::string& summary) {
  const YAML::Node all = YAML::Load(summary);
  std::string text = "Result, in units of the total mass M:\n" + format_figures(summary);
  for (const YAML::Node& note : all["notes"]) text += note.as<std::string>() + "\n";
  return text;
}

}  // namespace nopal::binary
