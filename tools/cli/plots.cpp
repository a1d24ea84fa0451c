#include "tools/cli/plots.hpp"

#include <algorithm>
#include <cstdlib>

#include "core/base/errors.hpp"
#include "core/base/temporary_folder.hpp"
#include "core/base/text.hpp"
#include "core/io/output_folder.hpp"
#include "tools/cli/installation.hpp"
#include "tools/cli/process.hpp"

namespace nopal {
namespace {

namespace fs = std::filesystem;

std::string find_python(const fs::path& log) {
  std::vector<std::string> candidates{program_prefix() / "venv/bin/python", "python3", "/usr/bin/python3"};
  if (const char* chosen = std::getenv("NOPAL_PYTHON"); chosen != nullptr && *chosen != '\0')
    candidates = {chosen};
  for (const std::string& python : candidates)
    if (!run_process(
            {{python, "-P", "-c", "import h5py, matplotlib, yaml"}, {}, log, std::chrono::minutes(2)}))
      return python;
  throw InputError(
      "pictures need Python 3.11 or later with matplotlib, h5py and PyYAML, and none of these interpreters "
      "has them: " +
      join(candidates, ", ") +
      "\ninstall them (on Debian: python3-matplotlib python3-h5py python3-yaml), or name another in "
      "NOPAL_PYTHON");
}

/// If a plot or movie was written under its default name in a run's directory, adds it to the run's manifest,
/// so that `run --overwrite` removes it.
void list_with_its_run(const std::vector<std::string>& arguments) {
  const auto value = [&](const std::string& key) {
    const auto found =
        std::ranges::find_if(arguments, [&](const auto& word) { return word.starts_with(key); });
    return found == arguments.end() ? "" : found->substr(key.size());
  };
  const fs::path run = value("--run="), file = value("--output=");
  if (!run.empty() && file == run / file.filename() && file.stem() == value("--name="))
    OutputFolder(run).adopt(file.filename());
}

}  // namespace

void draw(const std::vector<std::string>& arguments) {
  const fs::path folder = data_folder() / "tools/plots";
  if (!fs::exists(folder / "nopal_plots"))
    throw InputError("the plotting package nopal_plots is missing from " + folder.string());
  const TemporaryFolder scratch;
  const fs::path log = scratch.path() / "log";
  const char* const start =
      "import runpy, sys; sys.path.insert(0, sys.argv.pop(1)); runpy.run_module('nopal_plots', "
      "run_name='__main__')";
  // -P keeps the user's working directory from shadowing a library, and -B leaves the installation as it is.
  std::vector<std::string> command{find_python(log), "-P", "-B", "-c", start, folder};
  command.insert(command.end(), arguments.begin(), arguments.end());
  const auto failure = run_process({command, {}, log, std::chrono::hours(24)});
  if (!failure) return list_with_its_run(arguments);
  const std::string message = read_file(log), marker = "error: ";
  if (*failure == "exited with status 2" && message.find(marker) != std::string::npos)
    throw InputError(message.substr(message.find(marker) + marker.size()));
  throw RunError("the plotting program " + *failure + "\n" + message);
}

}  // namespace nopal
