#include "tools/cli/run_record.hpp"

#include <fmt/format.h>
#include <yaml-cpp/yaml.h>

#include <sstream>

#include "tools/cli/progress.hpp"
#include "tools/cli/version.hpp"

namespace nopal {

std::vector<std::string> recorded_warnings(const std::string& run_yaml) {
  try {
    return YAML::Load(run_yaml)["warnings"].as<std::vector<std::string>>();
  } catch (const YAML::Exception&) {
    return {};
  }
}

std::map<std::string, Spread> spread_over_ranks(const Timers& timers) {
  std::string names;
  for (const auto& [name, seconds] : timers.seconds()) names += name + "\n";
  std::istringstream lines(comm::broadcast_first_nonempty(names));
  std::map<std::string, Spread> spreads;
  std::vector<double> sums, extremes;
  for (std::string name; std::getline(lines, name);) {
    spreads[name] = {};
    sums.push_back(timers.seconds().contains(name) ? timers.seconds().at(name) : 0);
    extremes.insert(extremes.end(), {-sums.back(), sums.back()});
  }
  comm::sum_each(sums);
  comm::max_each(extremes);
  for (std::size_t i = 0; auto& [name, spread] : spreads) {
    spread = {-extremes[2 * i], sums[i] / comm::size(), extremes[2 * i + 1]};
    ++i;
  }
  return spreads;
}

std::string format_run_yaml(Simulation& sim, const RunRecord& record) {
  YAML::Emitter out;
  const auto text = [&](const char* key, const std::string& value) {
    out << key << YAML::DoubleQuoted << value;
  };
  const auto number = [&](const std::string& key, double value, int decimals) {
    out << key << fmt::format("{:.{}f}", value, decimals);
  };
  out << YAML::BeginMap << "status" << record.status;
  if (!record.stopped_by.empty()) out << "stopped_by" << record.stopped_by;
  if (!record.error.empty()) text("error", record.error);
  text("description", sim.parameters().description());
  out << "time" << fmt::format("{:.16e}", sim.time());
  if (record.checkpoint_time) out << "checkpoint_time" << fmt::format("{:.16e}", *record.checkpoint_time);
  number("cell_steps", sim.stepper().cell_steps(), 0);
  number("evolve_seconds", record.evolve_seconds, 6);
  out << "cells" << sim.mesh().cells() << "levels" << sim.mesh().size();
  number("peak_memory_bytes", record.memory, 0);
  text("version", version);
  text("commit", commit);
  out << "ranks" << comm::size() << "threads" << record.threads;
  std::vector<std::string> warnings = record.earlier_warnings;
  for (const std::string& warning : sim.warnings())
    if (std::ranges::find(warnings, warning) == warnings.end()) warnings.push_back(warning);
  if (!warnings.empty()) {
    out << "warnings" << YAML::BeginSeq;
    for (const std::string& warning : warnings) out << YAML::DoubleQuoted << warning;
    out << YAML::EndSeq;
  }
  out << "timers" << YAML::BeginMap;
  for (const auto& [name, seconds] : sim.timers().seconds()) number(name, seconds, 6);
  out << YAML::EndMap;
  if (comm::size() > 1) {
    out << "global_reductions" << comm::reductions() << "timers_over_ranks" << YAML::BeginMap;
    for (const auto& [name, spread] : record.timers) {
      out << name << YAML::Flow << YAML::BeginMap;
      number("least", spread.least, 6);
      number("mean", spread.mean, 6);
      number("greatest", spread.greatest, 6);
      out << YAML::EndMap;
    }
    out << YAML::EndMap;
  }
  out << YAML::EndMap;
  return std::string(out.c_str()) + "\n";
}

std::string format_summary(Simulation& sim, const RunRecord& record) {
  std::string text = fmt::format("\nRun {} at t = {:g}: {:.4g} million cell-steps in {}, using {}.\n",
                                 record.status, sim.time(), sim.stepper().cell_steps() / 1e6,
                                 format_duration(record.evolve_seconds), format_bytes(record.memory));
  if (!record.stopped_by.empty())
    text += "  Stopped by " + record.stopped_by +
            (sim.can_resume() ? "; the same command resumes it.\n"
                              : ". It cannot be resumed, because the thorn Checkpoint was not active.\n");
  for (const auto& result : sim.results()) text += "  " + result + "\n";

  std::vector<std::pair<double, std::string>> parts;
  double total = 0;
  for (const auto& [name, spread] : record.timers) {
    parts.emplace_back(spread.mean, name);
    total += spread.mean;
  }
  std::ranges::sort(parts, std::greater{});
  text += comm::size() == 1
              ? "Where the time went:\n"
              : "Where the time went, as the mean, the least and the greatest over the ranks:\n";
  const auto share = [&](double seconds) { return fmt::format("  {:5.1f}%", 100 * seconds / total); };
  for (const auto& [seconds, name] : parts) {
    const auto& [least, mean, greatest] = record.timers.at(name);
    if (greatest >= 0.005 * total)
      text += share(mean) + (comm::size() == 1 ? "" : share(least) + share(greatest)) + "  " + name + "\n";
  }
  return text + fmt::format("Output is in {}\n", sim.output().path().string());
}

std::string format_levels(const Simulation& sim, const std::vector<Layout>& levels) {
  std::string text = fmt::format("{:>7} {:>11} {:>11} {:>7} {:>12}\n", "level", "dx", "dt", "boxes", "cells");
  for (int level = 0; level < std::ssize(levels); ++level)
    text += fmt::format("{:>7} {:>11.5g} {:>11.5g} {:>7} {:>12}\n", level, sim.domain().spacing(level),
                        sim.clock().time_step(level), levels[level].whole().size(), levels[level].cells());
  return text;
}

}  // namespace nopal
