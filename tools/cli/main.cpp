// The command line.
#include <fmt/core.h>

#include <CLI/CLI.hpp>

#include "scheduler/simulation.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/job.hpp"
#include "tools/cli/testsuite.hpp"
#include "tools/cli/version.hpp"

namespace nopal {
namespace {

/// Turns errors into messages and exit statuses.
int guarded(const std::function<int()>& command) {
  const auto complain = [](const std::exception& error) {
    std::istringstream lines(error.what());
    for (std::string line; std::getline(lines, line);) fmt::print(stderr, "error: {}\n", line);
  };
  try {
    return command();
  } catch (const InputError& error) {
    if (comm::is_root()) complain(error);
    return exit_bad_input;
  } catch (const RunError& error) {
    if (comm::is_root()) complain(error);
    return exit_failed;
  } catch (const std::bad_alloc&) {
    complain(RunError("out of memory; use more nodes or fewer cells"));
  } catch (const std::exception& error) {
    complain(error);
  }
  comm::abort(exit_failed);  // The other ranks know nothing of it.
}

struct Input {
  std::string file;
  std::vector<std::string> overrides;

  void declare(CLI::App& command) {
    command.add_option("file", file, "Parameter file")->required();
    command.add_option("overrides", overrides, "Thorn::name=value, or name=value for the file's $name")
        ->allow_extra_args();
  }

  int simulate(const Catalogue& catalogue, const std::function<int(Simulation&)>& command) const {
    const comm::Session session;
    return guarded([&] {
      Problems problems;
      ParameterSet parameters = read_parameter_file(file, overrides, catalogue.specs, problems);
      Simulation sim(catalogue, std::move(parameters), problems);
      return command(sim);
    });
  }
};

int dispatch(int argc, char** argv) {
  CLI::App app("Nopal: numerical relativity on adaptive meshes", "nopal");
  app.set_version_flag("--version", fmt::format("nopal {} ({})", version, commit));
  app.require_subcommand(1);

  Input input;
  bool overwrite = false;
  auto* run =
      app.add_subcommand("run", "Run a simulation, or resume it from the checkpoint in its output folder");
  input.declare(*run);
  run->add_flag("--overwrite", overwrite,
                "Start afresh, removing the output and checkpoints of an earlier run");

  auto* check = app.add_subcommand("check", "List a parameter file's errors, or else what it would do");
  input.declare(*check);

  JobOptions batch;
  auto* job =
      app.add_subcommand("job", "Check the input, and write a Slurm script that requeues until the run ends");
  input.declare(*job);
  job->add_option("--machine", batch.machine_file, "Description of the cluster, in YAML")->required();
  job->add_option("--nodes", batch.nodes, "Number of nodes; 1 by default");
  job->add_option("--hours", batch.hours,
                  "Wall time of one slot; by default the longest that the machine allows");
  job->add_option("--output", batch.script,
                  "Script to write; by default the output folder's name with .sbatch");
  job->add_flag("--force", batch.force, "Replace the script if it exists");

  std::string thorn;
  auto* describe =
      app.add_subcommand("describe", "List the thorns, or one thorn's parameters, variables and routines");
  describe->add_option("thorn", thorn, "Name of a thorn");

  TestsuiteOptions suites;
  suites.folder = std::filesystem::is_directory("testsuites")
                      ? "testsuites"
                      : std::filesystem::path(source_folder) / "testsuites";
  auto* testsuite =
      app.add_subcommand("testsuite", "Run small cases and compare them with their reference output");
  testsuite->add_option("names", suites.names, "Cases to run; all by default");
  testsuite->add_option("--folder", suites.folder, "Folder of the cases");
  testsuite->add_option("--ranks", suites.ranks, "Numbers of ranks, separated by commas")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->check(CLI::PositiveNumber);
  testsuite->add_flag("--update", suites.update, "Rewrite the reference output");

  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? exit_done : exit_bad_input;
  }

  const Catalogue catalogue(compiled_thorns());
  if (*run) return input.simulate(catalogue, [&](Simulation& sim) { return run_command(sim, overwrite); });
  if (*check) return input.simulate(catalogue, check_command);
  if (*describe) return describe_command(catalogue, thorn);
  suites.program = batch.program = std::filesystem::read_symlink("/proc/self/exe");
  if (*job) {
    const comm::Session session;
    return guarded([&] { return job_command(catalogue, input.file, input.overrides, batch); });
  }
  for (const ThornSpec& spec : catalogue.specs) suites.compiled_thorns.push_back(spec.name);
  return run_testsuites(suites);
}

}  // namespace
}  // namespace nopal

int main(int argc, char** argv) {
  return nopal::guarded([&] { return nopal::dispatch(argc, argv); });
}
