// `nopal compare`: the differences and the mismatch of two runs, and the convergence of three.
#pragma once

#include "tools/waveform/analysis.hpp"
#include "tools/waveform/noise.hpp"
#include "tools/waveform/overlap.hpp"
#include "tools/waveform/summary.hpp"

namespace nopal::waveform {

struct CompareOptions {
  std::vector<std::filesystem::path> runs;
  std::filesystem::path output = "comparison";
  WaveOptions waves;
  std::vector<int> mode;  ///< l and m; if empty, the reference's dominant mode.
  std::optional<double> radius;
  bool psi4 = false;  ///< In place of the strain, except in the mismatch.
  /// The window, in time from the peak.
  std::optional<double> from;
  std::optional<double> to;

  std::vector<std::filesystem::path> noise;
  bool noise_is_power = false;
  Reals solar_masses{10, 200};

  Reals resolutions;
  std::optional<double> order;  ///< For Richardson's extrapolation, in place of the measured one.
  bool align = false;           ///< The three resolutions; two runs always are.
};

/// The runs, read with one mass and one cut-off. The last is the reference; three are sorted by resolution.
class Comparison {
 public:
  explicit Comparison(CompareOptions options);
  /// Returns the summary.
  std::string write();

 private:
  void sort_by_resolution(std::vector<RunFolder>& folders);
  void find_resolutions_of_pair(const std::vector<RunFolder>& folders);
  void read(const std::vector<RunFolder>& folders);
  void choose_radius();
  void choose_window(const Signal& reference);
  [[nodiscard]] const Signal& psi4(std::size_t run, double radius) const;
  /// The strain, or Ψ4 itself.
  [[nodiscard]] Signal quantity(const Signal& psi4) const;
  /// The weight with which an overlap of Ψ4 is one of that quantity.
  [[nodiscard]] Weight weight() const;
  [[nodiscard]] Reals times_from_peak() const { return column(window_.shifted(-peak_)); }

  YAML::Node mismatches(const AlignedPair& pair, ResultFolder& folder);
  YAML::Node differences(const AlignedPair& pair, ResultFolder& folder);
  YAML::Node waveform_convergence(ResultFolder& folder);
  YAML::Node kick_convergence();
  /// The error bar at infinity of the finest run, if the runs form a series.
  YAML::Node series_error(ResultFolder& folder);

  CompareOptions options_;
  std::vector<Analysis> runs_;
  std::vector<NoiseCurve> noise_;
  Notes notes_;
  Mode mode_{};
  Cutoff cutoff_;
  /// The highest plausible order of convergence: that of the stencils, plus one.
  double highest_order_ = 0;
  Reals radii_;  ///< Of each run.
  double peak_ = 0;
  Times window_;
};

/// Each value over the reference's, minus one.
Reals relative_to(const Reals& reference, const Reals& values);
/// The phase of `signal` minus that of `reference`, within half a turn of zero where the two agree best:
/// at the peak if they are aligned, and else at the start.
Reals phase_difference(const Signal& signal, const Signal& reference, bool aligned = true);

}  // namespace nopal::waveform
