// Formats a run's status file, run.yaml, and the summary that is printed at its end.
#pragma once

#include <omp.h>

#include "scheduler/run/simulation.hpp"

namespace nopal {

/// The file in the output directory that has the values of all parameters.
inline constexpr auto recorded_parameters = "parameters.par";

/// The least, mean and greatest time of one timer over the ranks, in seconds.
struct Spread {
  double least = 0, mean = 0, greatest = 0;
};

struct RunRecord {
  std::string status = "running";
  std::string error;
  std::string stopped_by;
  std::optional<double> checkpoint_time;
  int threads =
      omp_get_max_threads();  ///< Those that each rank started with. It may use fewer on a busy machine.
  double evolve_seconds = 0;
  double memory = 0;                          ///< The sum of the ranks' peak memories, in bytes.
  std::vector<std::string> earlier_warnings;  ///< Those of the jobs before this one.
  std::map<std::string, Spread> timers;
};

/// The spread of each timer that rank 0 has. Collective.
std::map<std::string, Spread> spread_over_ranks(const Timers& timers);

/// The warnings in the text of a run.yaml; none if it cannot be parsed.
std::vector<std::string> recorded_warnings(const std::string& run_yaml);

std::string format_run_yaml(Simulation& sim, const RunRecord& record);
/// Formats the closing summary, with the thorns' results and the share of the time that each activity took.
std::string format_summary(Simulation& sim, const RunRecord& record);
std::string format_levels(const Simulation& sim, const std::vector<Layout>& levels);

}  // namespace nopal
