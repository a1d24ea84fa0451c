// What the person watching a run sees.
#pragma once

#include <string>

namespace nopal {

/// "42 s", "3 min 07 s", "5 h 12 min".
std::string format_duration(double seconds);
/// "310 MB", "1.5 GB".
std::string format_bytes(double bytes);

struct Progress {
  double time = 0;
  double start_time = 0;  ///< Of this job.
  double stop_time = 0;
  double seconds = 0;     ///< Of evolution in this job.
  double cell_steps = 0;  ///< In this job.
  double memory = 0;
};

/// With a bar for a terminal, and plain otherwise.
std::string format_progress(const Progress& progress, bool with_bar);

}  // namespace nopal
