#include "tools/cli/job.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/base/comm.hpp"
#include "core/base/text.hpp"
#include "core/io/files.hpp"
#include "core/params/overrides.hpp"
#include "core/params/report.hpp"
#include "scheduler/run/initial_probe.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/estimate.hpp"
#include "tools/cli/job_script.hpp"
#include "tools/cli/loaded_thorns.hpp"

namespace nopal {
namespace {

namespace fs = std::filesystem;

int slot_minutes(const Machine& machine, const JobOptions& options, Problems& problems) {
  const double hours = options.hours.value_or(machine.max_hours);
  const std::string where = options.hours ? params::command_line : options.machine_file;
  if (std::isnan(hours) || hours <= 0 || hours > machine.max_hours) {
    problems.add(where, fmt::format("--hours must be above 0 and at most {}, the max_hours of {}",
                                    machine.max_hours, options.machine_file));
    return 0;
  }
  const int minutes = static_cast<int>(std::lround(60 * hours));
  if (minutes < 2 * machine.margin_minutes)
    problems.add(where, fmt::format("a slot of {} minutes is less than twice the margin of {} minutes; raise "
                                    "--hours, or lower margin_minutes in {}",
                                    minutes, machine.margin_minutes, options.machine_file));
  return minutes;
}

bool overrides_walltime(const std::string& argument) {
  try {
    return equal_ignoring_case(params::parse_override(argument).name, "Run::max_walltime");
  } catch (const params::Fault&) {
    return false;  // The reader of the parameters reports it.
  }
}

void require_resumable(const Catalogue& catalogue, const ParameterSet& parameters, const std::string& file,
                       Problems& problems) {
  if (!parameters.complete()) return;
  if (!fs::is_regular_file(file))
    problems.add(file, "every slot reads the parameter file again, so it cannot be a pipe");
  if (std::ranges::count(parameters.active_thorns(), "Checkpoint") > 0) return;
  const bool compiled = std::ranges::count(catalogue.specs, "Checkpoint", &ThornSpec::name) > 0;
  problems.add(file, fmt::format("a job needs the thorn Checkpoint to resume; {}add the line ActiveThorns = "
                                 "\"Checkpoint\", or the override ActiveThorns=Checkpoint",
                                 compiled ? "" : "build with a thorn list that has it, then "));
}

/// Finds now what the run would find only after its wait in the queue.
void warn_of_trouble(Simulation& sim, const Machine& machine, int nodes) {
  const std::string folder = sim.output().path();
  const auto saved = tick_to_resume_from(sim);
  if (!saved && sim.output().holds_a_run())
    sim.warn(folder + " holds output but no checkpoint; the job will fail if that is another run's");
  if (nodes == 1 && machine.ranks_per_node() == 1) return;
  const auto phases = expected_phases(sim, initial_layouts(sim, 1), saved.value_or(0));
  const std::string idle =
      idle_nodes_warning(sim, phases, nodes, machine.ranks_per_node(), machine.threads_per_rank);
  if (!idle.empty()) sim.warn(idle);
}

void write_job_script(const std::string& path, const BatchJob& job, const JobOptions& options) {
  std::error_code ignored;
  if (fs::exists(fs::symlink_status(path, ignored))) {
    if (!fs::is_regular_file(path, ignored) || fs::equivalent(path, job.parameter_file, ignored) ||
        fs::equivalent(path, options.machine_file, ignored))
      throw InputError(
          fmt::format("{} is an input file, or not an ordinary file; choose another --output", path));
    if (!options.force)
      throw InputError(
          fmt::format("{} exists; choose another --output, or give --force to replace it", path));
  }
  if (const fs::path folder = fs::absolute(path).parent_path(); !fs::is_directory(folder, ignored))
    throw InputError(fmt::format("cannot write {}: there is no directory {}", path, folder.string()));
  replace_file(path, format_job_script(job));
}

}  // namespace

int job_command(const Catalogue& catalogue, const std::string& parameter_file,
                const std::vector<std::string>& overrides, const JobOptions& options) {
  Problems problems;
  BatchJob job;
  job.machine = read_machine(options.machine_file, problems);
  if (problems.empty()) job.minutes = slot_minutes(job.machine, options, problems);
  if (options.nodes < 1) problems.add(params::command_line, "--nodes must be 1 or more");
  if (std::ranges::any_of(overrides, overrides_walltime))
    problems.add(params::command_line, "the script sets Run::max_walltime; give --hours instead");
  ParameterSet parameters = read_parameter_file(parameter_file, overrides, catalogue.specs, problems);
  require_resumable(catalogue, parameters, parameter_file, problems);
  Simulation sim(catalogue, std::move(parameters), problems);
  sim.prepare();
  warn_of_trouble(sim, job.machine, options.nodes);

  job.nodes = options.nodes;
  job.program = options.program;
  job.working_folder = fs::current_path();
  job.parameter_file = fs::absolute(parameter_file);
  job.output_folder = sim.output().path();
  job.overrides = overrides;
  job.thorn_path = thorn_path();
  const std::string script = options.script.empty() ? job.name() + ".sbatch" : options.script;
  comm::on_root([&] {
    write_job_script(script, job, options);
    fmt::print(
        "{} node(s), each with {} rank(s) of {} thread(s), in slots of {} minutes. Submit with\n  sbatch "
        "{}\n",
        job.nodes, job.machine.ranks_per_node(), job.machine.threads_per_rank, job.minutes,
        shell_word(script));
  });
  return exit_done;
}

}  // namespace nopal
