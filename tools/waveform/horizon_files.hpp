// The surfaces that the horizon finders of Nopal, the Einstein Toolkit, GRChombo and Maya have measured.
#pragma once

#include <set>

#include "tools/waveform/run_folder.hpp"

namespace nopal::waveform {

/// Not every surface is a horizon, and several may be the same one.
struct Surfaces {
  /// For each surface, rows of t, mass, J / mass², Jx, Jy, Jz at the times when it was measured. The
  /// components of J are NaN if the files lack them.
  std::vector<Rows> histories;
  /// The surfaces that are no horizons by their own measurements, such as their expansion.
  std::set<std::size_t> not_trapped;
  /// What was left out or assumed. It is for the user only if these surfaces are used.
  Notes remarks;
};

/// From the variables `qlm_mass` and `qlm_spin` of QuasiLocalMeasures, which Nopal writes too.
Surfaces read_quasi_local_measures(const RunFolder& run, Notes& notes);
/// From GRChombo's `stats_AH<n>.dat`.
Surfaces read_grchombo_horizons(const RunFolder& run, Notes& notes);
/// From AHFinderDirect's `BH_diagnostics.ah<n>.gp`, with the spins of Maya's `ihspin_hn_<n>.asc`.
Surfaces read_horizon_diagnostics(const RunFolder& run, Notes& notes);

}  // namespace nopal::waveform
