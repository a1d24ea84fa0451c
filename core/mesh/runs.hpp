// A set of cells in run-length form. A run is a box of one row: consecutive cells along x.
#pragma once

#include "core/mesh/box.hpp"

namespace nopal {

/// The order of runs: by z, then y, then the first x.
constexpr bool run_less(const Box& a, const Box& b) {
  if (a.lo[2] != b.lo[2]) return a.lo[2] < b.lo[2];
  return a.lo[1] != b.lo[1] ? a.lo[1] < b.lo[1] : a.lo[0] < b.lo[0];
}

/// Appends a run, or lengthens the last one if the new one starts within it or directly after it.
inline void append_run(Boxes& runs, const Box& run) {
  if (runs.empty() || run_less(run, runs.back()) ||
      run_less(runs.back().with(0, runs.back().hi[0], runs.back().hi[0]), run)) {
    runs.push_back(run);
  } else {
    runs.back().hi[0] = std::max(runs.back().hi[0], run.hi[0]);
  }
}

/// Sorts runs, and joins those that overlap or touch. Equal sets of cells then have equal lists of runs.
inline Boxes normalised_runs(Boxes runs) {
  if (!std::ranges::is_sorted(runs, run_less)) std::ranges::sort(runs, run_less);
  Boxes joined;
  for (const Box& run : runs) append_run(joined, run);
  return joined;
}

}  // namespace nopal
