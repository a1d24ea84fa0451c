#include "tools/binary/command.hpp"

#include <fmt/format.h>

#include "core/base/comm.hpp"
#include "core/io/files.hpp"
#include "scheduler/run/initial_probe.hpp"
#include "scheduler/run/simulation.hpp"
#include "tools/binary/forecast.hpp"
#include "tools/binary/parameter_file.hpp"
#include "tools/binary/result.hpp"
#include "tools/binary/setup_warnings.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/earlier_output.hpp"
#include "tools/cli/waveform_commands.hpp"

namespace nopal {
namespace {

namespace fs = std::filesystem;

void print_on_root(const std::string& text) {
  if (!comm::is_root()) return;
  std::fputs(text.c_str(), stdout);
  std::fflush(stdout);
}

fs::path file_named(const std::string& name) {
  const fs::path file = name.ends_with(".par") ? name : name + ".par";
  if (file.filename() == ".par" || file.stem() == "." || file.stem() == "..")
    throw InputError("the name is empty or names a directory; give a name such as `mine`, for mine.par");
  return file;
}

std::unique_ptr<Simulation> set_up(const Catalogue& catalogue, const std::string& text, const fs::path& file,
                                   const std::vector<std::string>& overrides) {
  Problems problems;
  ParameterSet parameters = read_parameter_text(text, file.string(), overrides, catalogue.specs, problems);
  return std::make_unique<Simulation>(catalogue, std::move(parameters), problems);
}

/// Writes the file unless that would lose an edit, or part the file from its run. Returns what was done.
std::string save(const fs::path& file, const std::string& text, const BinaryOptions& options,
                 const OutputFolder& output) {
  if (!file_exists(file)) {
    if (output.holds_a_run() && !options.force)
      throw InputError(
          fmt::format("{} already holds a run; choose another name, or give --force to write {} all the same",
                      output.path().string(), file.string()));
    write_with_folders(file, text);
    return fmt::format("Wrote {}.\n", file.string());
  }
  const std::string present = read_file(file);
  if (present == text) return fmt::format("{} is up to date.\n", file.string());
  const bool edited = !binary::is_unedited(present);
  if (options.force || (!edited && !output.holds_a_run())) {
    replace_file(file, text);
    return fmt::format("Replaced {}.\n", file.string());
  }
  const std::string reason = edited ? "has been edited, or is not from `nopal binary`"
                                    : "belongs to the run in " + output.path().string();
  if (!binary::was_written_for(present, options.request))
    throw InputError(fmt::format("{} {}; choose another name, or give --force to replace the file",
                                 file.string(), reason));
  return fmt::format("Kept {}, which {}. It may differ from what is described here; --force replaces it.\n",
                     file.string(), edited ? "has been edited" : reason);
}

void write_parameter_file(const Catalogue& catalogue, const fs::path& file, const BinaryOptions& options) {
  binary::Binary wanted;
  comm::share_errors([&] { wanted = binary::binary_for(options.request); });
  const binary::GridDesign grid = binary::design_grid(wanted);
  const std::string text = binary::parameter_text(options.request, wanted, grid);
  const auto inspiral = set_up(catalogue, text, file, {});
  const auto merger = set_up(catalogue, text, file,
                             {fmt::format("MovingBoxes::merger_separation={}", 2 * wanted.orbit.separation)});
  const std::string forecast = binary::format_forecast(wanted, grid, *inspiral, *merger);

  std::string outcome;
  comm::on_root([&] { outcome = save(file, text, options, inspiral->output()); });
  for (const std::string& warning : wanted.warnings) inspiral->warn(warning);
  for (const std::string& note : wanted.notes) print_on_root(note + "\n");
  print_on_root(forecast + "\n" + outcome);
  if (!options.run)
    print_on_root("Add --run to this command to evolve the binary, analyse it and draw its report.\n");
}

/// The file as it was written needs no warnings, but an edit or an override may have spoiled it.
void warn_of_changes(const Catalogue& catalogue, const fs::path& file,
                     const std::vector<std::string>& overrides) {
  const std::string text = read_file(file);
  if (comm::max(binary::is_unedited(text) ? 0 : 1) == 0 && overrides.empty()) return;
  Problems problems;
  ParameterSet parameters = read_parameter_file(file.string(), overrides, catalogue.specs, problems);
  Simulation trial(catalogue, std::move(parameters), problems);
  trial.prepare();
  for (const std::string& warning : binary::setup_warnings(trial, initial_layouts(trial, 1)))
    trial.warn(warning);
}

int run_to_report(const Catalogue& catalogue, const fs::path& file, const BinaryOptions& options) {
  AnalyseOptions analysis;
  {
    Problems problems;
    ParameterSet parameters =
        read_parameter_file(file.string(), options.overrides, catalogue.specs, problems);
    Simulation sim(catalogue, std::move(parameters), problems);
    analysis.run = sim.output().path();
    if (has_finished(sim)) {
      print_on_root(fmt::format("The run in {} has finished.\n", analysis.run.string()));
    } else {
      warn_of_changes(catalogue, file, options.overrides);
      if (const int status = run_command(sim, false); status != exit_done) return status;
    }
  }
  comm::on_root([&] {
    print_on_root("\n" + binary::format_result(analyse_run(analysis)));
    print_on_root(fmt::format("The strain and the full summary are in {}\n\nDrawing the report:\n",
                              (analysis.run / analysis_directory).string()));
    report_command(analysis);
  });
  return exit_done;
}

}  // namespace

int binary_command(const Catalogue& catalogue, const BinaryOptions& options) {
  const fs::path file = file_named(options.name);
  if (!options.run && !options.overrides.empty())
    throw InputError(
        fmt::format("{}: an override applies only to the run, so it needs --run", options.overrides.front()));
  bool exists = false;
  comm::on_root([&] { exists = file_exists(file); });
  const bool runs_as_it_is =
      options.run && options.request.to_text().empty() && comm::max(exists ? 1 : 0) > 0;
  if (!runs_as_it_is) write_parameter_file(catalogue, file, options);
  return options.run ? run_to_report(catalogue, file, options) : exit_done;
}

}  // namespace nopal
