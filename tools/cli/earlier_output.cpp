#include "tools/cli/earlier_output.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include "core/base/text.hpp"
#include "core/io/checkpoint_names.hpp"
#include "core/io/folder_lock.hpp"
#include "scheduler/run/simulation.hpp"
#include "tools/cli/run_record.hpp"
#include "tools/cli/waveform_commands.hpp"

namespace nopal {
namespace {

namespace fs = std::filesystem;

/// Whether the directory holds a run with the same parameters that died before its first checkpoint. Such a
/// run may be started again without --overwrite.
bool was_cut_off_early(Simulation& sim) {
  const fs::path& folder = sim.output().path();
  const std::string status = read_file(folder / OutputFolder::status_file);
  // No job is running, so one that is on record as running has died.
  return (status.starts_with("status: running") || status.starts_with("status: failed")) &&
         status.find("\ncheckpoint_time:") == std::string::npos && sim.can_resume() &&
         read_file(folder / recorded_parameters) == sim.parameters().to_text();
}

}  // namespace

void remove_report_and_analysis(const OutputFolder& output) {
  comm::on_root([&] {
    if (!output.holds_a_run()) return;
    // The analysis lists its own files, so a user's files beside them stay.
    const fs::path analysis = output.path() / analysis_directory, list = analysis / ".nopal-results";
    for (const std::string& name : split_words(read_file(list)))
      if (name.find('/') == std::string::npos && name != "..") fs::remove(analysis / name);
    fs::remove(output.path() / "report.html");
    std::error_code not_empty;
    if (fs::remove(list, not_empty) && !fs::is_symlink(analysis)) fs::remove(analysis, not_empty);
  });
}

void refuse_other_output(Simulation& sim) {
  comm::on_root([&] {
    const fs::path& folder = sim.output().path();
    if (const auto checkpoints = checkpoints_in(folder); !checkpoints.empty() && !sim.can_resume())
      throw InputError(fmt::format(
          "{} holds the checkpoint {}, but the thorn Checkpoint is not active; to resume from it, add "
          "Checkpoint to ActiveThorns, or ActiveThorns=Checkpoint to the command; to start another run "
          "instead, set Run::output_dir",
          folder.string(), (folder / checkpoints.front()).string()));
    if (sim.output().holds_a_run() && !was_cut_off_early(sim))
      throw InputError(fmt::format(
          "{} holds the output of another run; set Run::output_dir, or give --overwrite to replace it",
          folder.string()));
  });
}

void refuse_unusable_folder(Simulation& sim) {
  comm::on_root([&] {
    const fs::path& folder = sim.output().path();
    fs::path nearest = fs::absolute(folder);
    for (std::error_code ignored; !fs::exists(nearest, ignored) && nearest.has_relative_path();)
      nearest = nearest.parent_path();
    const bool is_folder = fs::is_directory(nearest);
    if (!is_folder || access(nearest.c_str(), W_OK | X_OK) != 0)
      throw InputError(fmt::format("{}: the output directory {} cannot be written, because {} is {}",
                                   sim.parameters().where("Run", "output_dir"), folder.string(),
                                   nearest.string(), is_folder ? "not writable" : "not a directory"));
    if (const auto refusal = find_live_job(folder)) throw InputError(*refusal);
  });
}

}  // namespace nopal
