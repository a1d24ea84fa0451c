// The commands that read finished or running simulations. Each returns its exit status.
#pragma once

#include "tools/waveform/comparison.hpp"

namespace nopal {

struct AnalyseOptions {
  std::filesystem::path run;
  std::filesystem::path output;  ///< Empty for the default.
  waveform::WaveOptions waves;
  // For the report: one plot or a movie in place of the page.
  std::string plot;
  std::string movie;
};

struct ExportOptions {
  std::filesystem::path run;
  std::filesystem::path output;
  std::string format = "lvc";
  bool force = false;
  std::optional<double> from;
  std::vector<std::string> attributes;  ///< Each NAME=TEXT.
  waveform::WaveOptions waves;
};

/// The directory within a run's that takes its analysis, unless the options name another.
inline constexpr auto analysis_directory = "analysis";
/// Writes the files of the analysis, and returns the text of its summary.yaml.
std::string analyse_run(const AnalyseOptions& options);

int analyse_command(const AnalyseOptions& options);
int compare_command(const waveform::CompareOptions& options, bool with_report);
int export_command(const ExportOptions& options);
int report_command(const AnalyseOptions& options);

}  // namespace nopal
