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
  std::string reason;  ///< Set by a routine that has saved the run and wants the job to end.
};

}  // namespace nopal
