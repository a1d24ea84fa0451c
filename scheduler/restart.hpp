// What bins recover and checkpoint exchange with the job that runs them.
#pragma once

#include <optional>
#include <string>

#include "scheduler/clock.hpp"

namespace nopal {

struct Recovery {
  bool load = false;         ///< If not, the routine only finds out whether the run could resume.
  bool afresh = false;       ///< The user wants earlier checkpoints ignored.
  std::optional<Tick> tick;  ///< Set by a routine that finds a checkpoint.
};

struct Stop {
  double step_seconds = 0;  ///< The wall time of the step that has just ended.
  bool saved = false;       ///< Set by a routine that has written a checkpoint.
  std::string reason;       ///< Set by one that also wants the job to end.
};

}  // namespace nopal
