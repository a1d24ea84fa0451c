// Which of a run's surfaces are horizons, and which horizon is the remnant.
#pragma once

#include "tools/waveform/run_folder.hpp"

namespace nopal::waveform {

struct Horizons {
  /// For each horizon, rows of t, mass, J / mass², Jx, Jy, Jz at the times when it was found. The components
  /// of J are NaN if the files lack them. A surface that is left out has no rows, so the numbers stay.
  std::vector<Rows> histories;
  /// The last row of the horizon that the others merged into, or of the only one.
  std::optional<Reals> remnant;
};

/// The notes name the surfaces and times that are left out, and say why there is no remnant.
Horizons read_horizons(const RunFolder& run, const std::vector<Rows>& tracks, Notes& notes);

}  // namespace nopal::waveform
