// A detector's noise against frequency.
#pragma once

#include "tools/waveform/table.hpp"

namespace nopal::waveform {

class NoiseCurve {
 public:
  /// Reads columns of the frequency in Hz, and the amplitude spectral density, or its square if `is_power`.
  NoiseCurve(const std::filesystem::path& path, bool is_power);

  /// Which columns were taken, if the file has more than two.
  [[nodiscard]] const Notes& notes() const { return notes_; }
  [[nodiscard]] double lowest() const { return rows_.front()[0]; }
  [[nodiscard]] double highest() const { return rows_.back()[0]; }
  /// One over the power spectral density, in arbitrary units; zero outside the file's frequencies.
  [[nodiscard]] double weight(double hertz) const;

 private:
  Notes notes_;
  Rows rows_;  ///< The frequency, and the logarithm of the power.
};

}  // namespace nopal::waveform
