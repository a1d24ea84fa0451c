// The command that checks a run's input and writes its batch script.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace nopal {

struct Catalogue;

struct JobOptions {
  std::filesystem::path program;
  std::string machine_file;
  int nodes = 1;
  std::optional<double> hours;  ///< By default the machine's longest.
  std::string script;           ///< By default named after the output folder.
  bool force = false;           ///< Whether an existing script may be replaced.
};

int job_command(const Catalogue& catalogue, const std::string& parameter_file,
                const std::vector<std::string>& overrides, const JobOptions& options);

}  // namespace nopal
