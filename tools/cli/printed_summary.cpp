#include "tools/cli/printed_summary.hpp"

#include <yaml-cpp/yaml.h>

#include <cmath>
#include <map>

#include "core/base/text.hpp"
#include "tools/waveform/radiation.hpp"
#include "tools/waveform/table.hpp"

namespace nopal {
namespace {

/// For each key, the size below which its numbers are round-off.
std::map<std::string, double> round_off_limits(const YAML::Node& summary) {
  // The momenta are measured against the radiated energy. A comparison has only that energy's error.
  const YAML::Node radii = summary["radii"], error = summary["error"];
  const double energy = radii && radii.size() > 0 ? radii.begin()->second["energy"].as<double>(0)
                        : error                   ? error["energy"].as<double>(0)
                                                  : 0;
  const auto mass = summary["mass"].as<double>(1);
  const double momentum = 1e-8 * energy, kick = waveform::speed_of_light_km_per_s * momentum / mass;
  constexpr double dimensionless = 1e-10, angle = 1e-7;
  return {{"momentum", momentum},
          {"angular_momentum", momentum * mass},
          {"velocity", kick},
          {"km_per_s", kick},
          {"kick_km_per_s", kick},
          {"spin", dimensionless},
          {"spin1", dimensionless},
          {"spin2", dimensionless},
          {"orbital_axis", dimensionless},
          {"offset", dimensionless * mass},
          {"drift_velocity", dimensionless},
          {"phase", angle},
          {"phase_at_peak", angle}};
}

/// `value` is a number, or a list of numbers in brackets.
std::string zero_below(double limit, const std::string& value) {
  const bool is_list = value.starts_with('[');
  std::vector<std::string> items = split_words(is_list ? value.substr(1, value.size() - 2) : value);
  for (std::string& item : items) {
    if (item.ends_with(',')) item.pop_back();
    if (const auto number = waveform::parse_number(item); number && std::abs(*number) <= limit) item = "0.0";
  }
  return is_list ? "[" + join(items, ", ") + "]" : join(items, " ");
}

}  // namespace

std::string without_round_off(const std::string& summary) {
  const auto limits = round_off_limits(YAML::Load(summary));
  std::string text;
  for (std::string line : split_at(summary, '\n')) {
    const auto start = line.find_first_not_of(' '), colon = line.find(": ");
    if (colon != std::string::npos)
      if (const auto limit = limits.find(line.substr(start, colon - start)); limit != limits.end())
        line = line.substr(0, colon + 2) + zero_below(limit->second, line.substr(colon + 2));
    text += line + "\n";
  }
  return text;
}

std::string with_explanations(const std::string& comparison) {
  // Each key is indented as in the summary, and follows its section.
  std::map<std::string, std::string> comments{
      {"mismatch:  flat", "between two runs at the radius above, junk radiation included"},
      {"error:  mismatch", "of the finest run from the true strain, after the junk radiation"}};
  if (comparison.find("The mode does not rotate") != std::string::npos)
    for (const char* key : {"relative_amplitude_max", "relative_amplitude_rms", "phase_max", "phase_rms"})
      comments[std::string("difference:  ") + key] = "means little, because the mode does not rotate";
  std::string text, section;
  for (const std::string& line : split_at(comparison, '\n')) {
    if (!line.starts_with(' ')) section = line;
    const auto comment = comments.find(section + line.substr(0, line.find(':')));
    text += line + (comment == comments.end() ? "" : "  # " + comment->second) + "\n";
  }
  return text;
}

std::string as_comments(const std::string& text) {
  std::string comments;
  for (const std::string& line : split_at(text, '\n')) comments += "# " + line + "\n";
  return comments;
}

}  // namespace nopal
