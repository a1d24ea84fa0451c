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

/// Whether a parameter says only how the jobs are run, and has no bearing on the results.
bool only_steers_jobs(const std::string& thorn, const std::string& name) {
  return thorn == "Checkpoint" ||
         (thorn == "Run" && (name == "output_dir" || name == "max_walltime" || name == "progress_every" ||
                             name == "expected_stop_time" || name == "check_mode"));
}

enum class Compared { all_parameters, those_of_the_results };

/// Says in what the directory's run first differs from this one; nothing if they are the same. The record is
/// read as a parameter file, so a parameter that was added since has its default, which gives the earlier
/// behaviour.
std::optional<std::string> difference_from_record(Simulation& sim, Compared compared) {
  const fs::path file = sim.output().path() / recorded_parameters;
  const std::string text = read_file(file);
  Problems problems;
  const ParameterSet then = read_parameter_text(text, file.string(), {}, sim.catalogue().specs, problems,
                                                [](const std::string&) { return false; });
  if (text.empty() || !problems.empty() || !then.complete())
    return fmt::format("whose {} is missing or cannot be read by this program", recorded_parameters);
  const ParameterSet& now = sim.parameters();
  if (then.active_thorns() != now.active_thorns()) return "which had other active thorns";
  for (const ThornSpec* thorn : sim.schedule().thorns())
    for (const ParameterSpec& parameter : thorn->parameters) {
      if (compared == Compared::those_of_the_results && only_steers_jobs(thorn->name, parameter.name))
        continue;
      const std::string was = then.value_text(thorn->name, parameter.name),
                        is = now.value_text(thorn->name, parameter.name);
      if (was != is)
        return fmt::format("in which {}::{} was {}, not {}", thorn->name, parameter.name, was, is);
    }
  return std::nullopt;
}

bool is_recorded_as_finished(Simulation& sim) {
  return read_file(sim.output().path() / OutputFolder::status_file).starts_with("status: finished");
}

/// Whether the directory holds a run with the same parameters that died before its first checkpoint. Such a
/// run may be started again without --overwrite.
bool was_cut_off_early(Simulation& sim) {
  const fs::path& folder = sim.output().path();
  const std::string status = read_file(folder / OutputFolder::status_file);
  // No job is running, so one that is on record as running has died.
  return (status.starts_with("status: running") || status.starts_with("status: failed")) &&
         status.find("\ncheckpoint_time:") == std::string::npos && sim.can_resume() &&
         !difference_from_record(sim, Compared::all_parameters);
}

}  // namespace

bool has_finished(Simulation& sim) {
  bool finished = false;
  comm::on_root([&] {
    finished = is_recorded_as_finished(sim) && !difference_from_record(sim, Compared::those_of_the_results);
  });
  return comm::max(finished ? 1 : 0) > 0;
}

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
    if (!sim.output().holds_a_run() || was_cut_off_early(sim)) return;
    const std::string which =
        difference_from_record(sim, Compared::those_of_the_results)
            .value_or(is_recorded_as_finished(sim) ? "which finished with the same parameters"
                                                   : "which did not finish");
    throw InputError(fmt::format(
        "{} holds the output of another run, {}; set Run::output_dir, or give --overwrite to `nopal run`, "
        "which deletes that output",
        folder.string(), which));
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
