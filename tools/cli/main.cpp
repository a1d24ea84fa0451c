// The command line.
#include <fmt/format.h>

#include <CLI/CLI.hpp>

#include "scheduler/run/simulation.hpp"
#include "tools/binary/command.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/completion.hpp"
#include "tools/cli/installation.hpp"
#include "tools/cli/job.hpp"
#include "tools/cli/loaded_thorns.hpp"
#include "tools/cli/misspelling.hpp"
#include "tools/cli/starters.hpp"
#include "tools/cli/testsuite.hpp"
#include "tools/cli/version.hpp"
#include "tools/cli/waveform_commands.hpp"
#include "tools/import/import.hpp"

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

int with_ranks(const std::function<int(const Catalogue&)>& command) {
  const comm::Session session;
  return guarded([&] { return command(available_thorns()); });
}

struct Input {
  std::string file;
  std::vector<std::string> overrides;

  void declare(CLI::App& command) {
    command.add_option("file", file, "Parameter file")->required();
    command
        .add_option(
            "overrides", overrides,
            "Overrides: Thorn::name=value for a parameter, or name=value for the file's variable $name")
        ->allow_extra_args();
  }

  int simulate(const std::function<int(Simulation&)>& command) const {
    return with_ranks([&](const Catalogue& catalogue) {
      Problems problems;
      ParameterSet parameters = read_parameter_file(file, overrides, catalogue.specs, problems);
      Simulation sim(catalogue, std::move(parameters), problems);
      return command(sim);
    });
  }
};

/// CLI11's own checks let NaN through, and name their bounds in 300 digits.
CLI::Validator number_above(double least, bool finite = true) {
  return {[=](const std::string& text) -> std::string {
            const auto value = waveform::parse_number(text);
            if (value > least && (!finite || std::isfinite(*value))) return "";
            return text + (least == 0 ? " is not a positive number" : " is not a number");
          },
          ""};
}

/// Newer versions of CLI11 rewrap the footer, which would break a path that has a blank.
void keep_footer_as_written([[maybe_unused]] auto& formatter) {
  if constexpr (requires { formatter.enable_footer_formatting(false); })
    formatter.enable_footer_formatting(false);
}

/// Turns a fraction such as 36/29 into its value, and leaves any other text as it is.
std::string as_decimal(const std::string& text) {
  const auto slash = text.find('/');
  if (slash == std::string::npos) return text;
  const auto above = waveform::parse_number(text.substr(0, slash)),
             below = waveform::parse_number(text.substr(slash + 1));
  return above && below ? fmt::format("{}", *above / *below) : text;
}

void declare_waves(CLI::App& command, waveform::WaveOptions& options) {
  command
      .add_option("--mass", options.mass,
                  "Total mass in the run's units; by default from TwoPunctures.bbh, or 1")
      ->check(number_above(0));
  command
      .add_option("--cutoff", options.cutoff,
                  "Lowest angular frequency of the dominant mode in 1/M, the cut-off for the strain; by "
                  "default from the initial orbit, or from the wave")
      ->check(number_above(0));
  command
      .add_option("--radii", options.radii, "Extraction radii to use, separated by commas; all by default")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->check(number_above(0));
  command
      .add_option("--extrapolation-order", options.extrapolation_order,
                  "Take the waves to infinity by a polynomial in 1/r of this degree; by default the data "
                  "choose the method")
      ->check(CLI::Range(1, 6));
  command.add_flag("--keep-drift", options.keep_drift,
                   "Do not correct the waves at infinity for the drift of the centre of mass");
}

void declare_export(CLI::App& command, ExportOptions& options) {
  command.add_option("directory", options.run, "Output directory of a binary's inspiral and merger")
      ->required();
  command
      .add_option("--format", options.format,
                  "File format; lvc, the default, is read by LALSuite's approximant NR_hdf5")
      ->check(CLI::IsMember({"lvc"}));
  command.add_option("--output", options.output, "File to write")->required();
  command.add_flag("--force", options.force, "Replace the output file if it exists");
  command
      .add_option(
          "--from", options.from,
          "Retarded time at which the waveform starts, in M; by default once the junk radiation has left")
      ->check(number_above(-waveform::infinity));
  command
      .add_option("--attribute", options.attributes,
                  "NAME=TEXT for a descriptive attribute, such as license=public; may be repeated")
      ->allow_extra_args(false);
  declare_waves(command, options.waves);
}

void declare_binary(CLI::App& command, BinaryOptions& options) {
  binary::Request& request = options.request;
  command.add_option("name", options.name, "Writes NAME.par, whose output goes to NAME/")->required();
  command.add_option("overrides", options.overrides, "With --run: Thorn::name=value, for the run alone");
  command
      .add_option("--mass-ratio", request.mass_ratio,
                  "The heavier mass over the lighter, such as 2 or 36/29; 1 by default")
      ->transform(as_decimal);
  command.add_option(
      "--spin1", request.spin1,
      "Dimensionless spin of the heavier black hole: a number along the orbital axis, or x,y,z");
  command.add_option(
      "--spin2", request.spin2,
      "Dimensionless spin of the lighter black hole: a number along the orbital axis, or x,y,z");
  command.add_option("--orbits", request.orbits, "Number of orbits before the merger");
  command.add_option("--separation", request.separation, "Initial separation in M, in place of --orbits");
  command.add_option("--eccentricity", request.eccentricity,
                     "Initial eccentricity, of an orbit that starts at its apastron; 0 by default");
  command.add_option("--quality", request.quality,
                     "Resolution: draft, standard (the default) or high; the three are a convergence series");
  command.add_option(
      "--reduce-eccentricity", request.earlier_run,
      "Take the binary from this run's output directory, with momenta corrected from its first orbits");
  command.add_flag(
      "--run", options.run,
      "Also evolve the binary, analyse it and draw its report; the same command resumes the run");
  command.add_flag("--force", options.force, "Replace NAME.par even if it has been edited or run");
}

void declare_comparison(CLI::App& command, waveform::CompareOptions& options) {
  const auto list = [&](const char* name, auto& values, const char* help) {
    return command.add_option(name, values, help)->delimiter(',');
  };
  command
      .add_option("directories", options.runs,
                  "Output directories of two runs, the reference last, or of three resolutions of one system")
      ->required()
      ->expected(2, 3);
  command.add_option("--output", options.output, "Directory for the results; comparison/ by default");
  list("--mode", options.mode, "Mode to compare, as l,m; the strongest mode by default")->expected(2);
  command
      .add_option("--radius", options.radius,
                  "Extraction radius to compare at, or infinity; by default the largest that all runs have")
      ->check(number_above(0, false));
  command.add_flag("--psi4", options.psi4, "Align and compare Psi4 instead of the strain");
  command
      .add_option("--from", options.from,
                  "Start of the comparison window, in M after the peak; negative before it")
      ->check(number_above(-waveform::infinity));
  command.add_option("--to", options.to, "End of the comparison window, in M after the peak")
      ->check(number_above(-waveform::infinity));
  command
      .add_option(
          "--noise", options.noise,
          "Detector noise curve: a file of frequency in Hz and amplitude spectral density; may be repeated")
      ->allow_extra_args(false);
  command.add_flag("--psd", options.noise_is_power, "The noise files hold power spectral densities");
  list("--solar-masses", options.solar_masses,
       "Range of total masses for the mismatch, in solar masses; 10,200 by default")
      ->expected(1, 2)
      ->check(number_above(0));
  list("--resolutions", options.resolutions,
       "Finest resolution of each run, in cells per M; by default from their parameters.par")
      ->expected(2, 3)
      ->check(number_above(0));
  command
      .add_option("--order", options.order,
                  "Order of convergence for Richardson extrapolation; the measured order by default")
      ->check(number_above(0));
  command.add_flag("--align", options.align,
                   "Align three runs in time and phase before measuring the order of convergence");
  declare_waves(command, options.waves);
}

/// The long options of each command, and the program's own under the empty name.
std::map<std::string, std::vector<std::string>> option_names(CLI::App& app) {
  std::map<std::string, std::vector<std::string>> options{{"", {"--help", "--version"}}};
  for (CLI::App* command : app.get_subcommands({}))
    for (const CLI::Option* option : command->get_options())
      for (const auto& name : option->get_lnames()) options[command->get_name()].push_back("--" + name);
  return options;
}

/// `nopal complete WORD...`, which the shell's completion calls.
int complete(CLI::App& app, const std::vector<std::string>& typed) {
  for (const auto& word : completions(typed, option_names(app))) fmt::print("{}\n", word);
  return exit_done;
}

/// Returns an exit status if there is nothing more to do: the user has asked for help, or made a mistake.
std::optional<int> parse(CLI::App& app, std::vector<std::string> typed) {
  const bool is_bare = typed.empty();
  if (is_bare || typed.front() == "help") {
    typed = typed.size() > 1 && typed[1] != "help" ? std::vector{typed[1]} : std::vector<std::string>{};
    typed.emplace_back("--help");
  }
  for (CLI::App* command : app.get_subcommands({}))
    if (command->check_name(typed.front())) typed.front() = command->get_name();  // It may be an alias.
  refuse_misspelling(typed, option_names(app));
  try {
    app.parse(std::vector(typed.rbegin(), typed.rend()));
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 && !is_bare ? exit_done : exit_bad_input;
  }
  return std::nullopt;
}

int dispatch(int argc, char** argv) {
  CLI::App app("Nopal: numerical relativity on adaptive meshes", "nopal");
  app.set_version_flag("--version", fmt::format("nopal {} ({})", version, commit));
  app.require_subcommand(1);

  std::vector<std::string> names;
  std::string destination = ".";
  auto* examples = app.add_subcommand("examples", "List the example parameter files, or copy some of them");
  examples->add_option("names", names, "Examples to copy, with the files that they include");
  examples->add_option("--to", destination, "Directory for the copies; the working directory by default");

  BinaryOptions black_holes;
  auto* binary = app.add_subcommand("binary", "Set up a black-hole binary from its masses, spins and orbits");
  declare_binary(*binary, black_holes);

  Input input;
  bool overwrite = false;
  auto* run =
      app.add_subcommand("run", "Run a simulation, or resume it from the checkpoint in its output directory");
  input.declare(*run);
  run->add_flag("--overwrite", overwrite,
                "Start afresh, removing the output and checkpoints of an earlier run");

  auto* check =
      app.add_subcommand("check", "List a parameter file's errors, or describe the run that it would start");
  input.declare(*check);
  CheckOptions checking;
  check->add_flag("--schedule", checking.schedule,
                  "Also list the thorns' routines in the order in which they run");
  check->add_flag("--overwrite", checking.overwrite,
                  "Check the run as `nopal run --overwrite` would start it; nothing is removed");

  ImportOptions foreign;
  auto* translate = app.add_subcommand(
      "import", "Translate a parameter file of the Einstein Toolkit, Maya, GRChombo or GRTeclyn");
  translate->add_option("file", foreign.file, "Parameter file of the other code")->required();
  translate->add_option("--output", foreign.output,
                        "File to write; by default the input's name with -nopal.par");
  translate->add_flag("--force", foreign.force, "Replace the output file if it exists");

  JobOptions batch;
  auto* job =
      app.add_subcommand("job", "Check the input, and write a Slurm script that requeues until the run ends");
  input.declare(*job);
  job->add_option("--machine", batch.machine_file, "Description of the cluster, in YAML")->required();
  job->add_option("--nodes", batch.nodes, "Number of nodes; 1 by default");
  job->add_option(
      "--hours", batch.hours,
      "Wall time of each Slurm job (slot), in hours; by default the longest that the machine allows");
  job->add_option("--output", batch.script,
                  "Script to write; by default the output directory's name with .sbatch");
  job->add_flag("--force", batch.force, "Replace the script if it exists");

  std::string thorn;
  auto* describe =
      app.add_subcommand("describe", "List the thorns, or one thorn's parameters, variables and routines");
  describe->add_option("thorn", thorn, "Name of a thorn");
  bool markdown = false;
  describe->add_flag("--markdown", markdown, "Write a reference page, of the named thorn or of all thorns");

  auto* new_thorn =
      app.add_subcommand("new-thorn", "Write a working thorn, with its tests, in a new directory");
  new_thorn->add_option("name", thorn, "Name of the new thorn, such as ProcaField")->required();

  TestsuiteOptions suites;
  suites.folder = std::filesystem::is_directory("testsuites") ? "testsuites" : data_folder() / "testsuites";
  auto* testsuite =
      app.add_subcommand("testsuite", "Run small cases and compare them with their reference output");
  testsuite->add_option("names", suites.names, "Cases to run; all by default");
  testsuite->add_option("--folder", suites.folder, "Directory that holds the cases");
  testsuite->add_option("--ranks", suites.ranks, "Numbers of MPI ranks, separated by commas")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->check(CLI::PositiveNumber);
  testsuite->add_flag("--update", suites.update, "Rewrite the reference output");

  AnalyseOptions analysis;
  auto* analyse = app.add_subcommand("analyse", "Find a run's strain, radiated totals, kick and ringdown");
  analyse->alias("analyze");
  analyse->add_option("--output", analysis.output,
                      "Directory for the results; by default analysis/ in the run's directory");
  auto* report = app.add_subcommand("report", "Draw a run's results on one HTML page");
  report->add_option("--output", analysis.output, "File to write; by default in the run's directory");
  report->add_option("--plot", analysis.plot, "Draw only this plot, as PNG or PDF");
  report->add_option("--movie", analysis.movie, "Make a movie of this variable's slice, as GIF or MP4")
      ->excludes("--plot");
  for (CLI::App* command : {analyse, report}) {
    command
        ->add_option("directory", analysis.run,
                     "Output directory of Nopal, the Einstein Toolkit, Maya, GRChombo or GRTeclyn")
        ->required();
    declare_waves(*command, analysis.waves);
  }

  waveform::CompareOptions comparison;
  bool with_report = false;
  auto* compare = app.add_subcommand("compare", "Find the mismatch of two runs, or the convergence of three");
  declare_comparison(*compare, comparison);
  compare->add_flag("--report", with_report, "Also draw the results on an HTML page");

  ExportOptions exporting;
  auto* export_strain = app.add_subcommand("export", "Write a binary's strain for LALSuite and PyCBC");
  declare_export(*export_strain, exporting);

  // Set last, or every command would inherit it.
  keep_footer_as_written(*app.get_formatter());
  app.footer("To begin: nopal examples headon; nopal run headon.par; nopal report headon\nThe manual: " +
             (data_folder() / "README.md").string());
  if (argc > 2 && std::string_view(argv[1]) == "complete") return complete(app, {argv + 2, argv + argc});
  if (const auto status = parse(app, {argv + 1, argv + argc})) return *status;

  if (*analyse) return analyse_command(analysis);
  if (*compare) return compare_command(comparison, with_report);
  if (*export_strain) return export_command(exporting);
  if (*report) return report_command(analysis);

  if (*examples) return examples_command(names, destination);
  if (*new_thorn) return new_thorn_command(Catalogue(compiled_thorns()), thorn);
  if (*run) return input.simulate([&](Simulation& sim) { return run_command(sim, overwrite); });
  if (*check) return input.simulate([&](Simulation& sim) { return check_command(sim, checking); });
  if (*binary)
    return with_ranks([&](const Catalogue& thorns) { return binary_command(thorns, black_holes); });
  if (*translate) return with_ranks([&](const Catalogue& thorns) { return import_command(thorns, foreign); });
  suites.program = batch.program = program_file();
  if (*job)
    return with_ranks(
        [&](const Catalogue& thorns) { return job_command(thorns, input.file, input.overrides, batch); });

  const Catalogue catalogue = available_thorns();
  if (*describe) return describe_command(catalogue, thorn, markdown);

  for (const ThornSpec& spec : catalogue.specs) suites.compiled_thorns.push_back(spec.name);
  return run_testsuites(suites);
}

}  // namespace
}  // namespace nopal

int main(int argc, char** argv) {
  return nopal::guarded([&] { return nopal::dispatch(argc, argv); });
}
