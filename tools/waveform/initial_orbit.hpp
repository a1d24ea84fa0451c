// The angular frequency at which a binary begins its orbit.
#pragma once

#include "tools/waveform/run_folder.hpp"

namespace nopal::waveform {

struct InitialOrbit {
  double frequency;
  /// "TwoPunctures.bbh" or "tracks".
  std::string source;
};

/// From the initial data if they are nearly circular, or else from two tracks that complete an orbit.
std::optional<InitialOrbit> find_initial_orbit(const RunFolder& run, const std::vector<Rows>& tracks);

}  // namespace nopal::waveform
