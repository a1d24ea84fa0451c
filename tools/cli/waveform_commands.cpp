#include "tools/cli/waveform_commands.hpp"

#include <fmt/format.h>

#include "core/base/errors.hpp"
#include "core/base/temporary_folder.hpp"
#include "core/io/files.hpp"
#include "tools/binary/result.hpp"
#include "tools/cli/plots.hpp"
#include "tools/cli/printed_summary.hpp"
#include "tools/waveform/lvc_file.hpp"

namespace nopal {

namespace fs = std::filesystem;

namespace {

fs::path directory_for(const AnalyseOptions& options) {
  return options.output.empty() ? options.run / analysis_directory : options.output;
}

}  // namespace

std::string analyse_run(const AnalyseOptions& options) {
  const waveform::RunFolder run(options.run);
  const waveform::Analysis analysis(run, options.waves);
  analysis.require_waves(run);
  return without_round_off(write_analysis(analysis, directory_for(options)));
}

int analyse_command(const AnalyseOptions& options) {
  const std::string summary = analyse_run(options);
  fmt::print("{}# The files are in {}\n#\n# Result, in the run's units:\n{}", summary,
             directory_for(options).string(), as_comments(binary::format_figures(summary)));
  return exit_done;
}

int compare_command(const waveform::CompareOptions& options, bool with_report) {
  fmt::print("{}# The files are in {}\n",
             with_explanations(without_round_off(waveform::Comparison(options).write())),
             options.output.string());
  if (!with_report) return exit_done;
  const fs::path page = options.output / "report.html";
  draw({"comparison", "--data=" + options.output.string(), "--output=" + page.string()});
  fmt::print("# The report is {}\n", page.string());
  return exit_done;
}

int export_command(const ExportOptions& options) {
  const waveform::RunFolder run(options.run);
  std::error_code ignored;
  if (!options.output.has_filename()) throw InputError("--output must name a file, such as waveform.h5");
  for (const fs::path& written : {options.output, partial_name(options.output)}) {
    if (!fs::exists(fs::symlink_status(written, ignored))) continue;
    if (!fs::is_regular_file(written, ignored))
      throw InputError(written.string() + " is not an ordinary file; choose another --output");
    if (!options.force)
      throw InputError(written.string() + " exists; choose another --output, or give --force to replace it");
  }
  const waveform::LvcDescription description = waveform::describe_for_lvc(run, options.attributes);
  const waveform::LvcWaveform exported(run, waveform::Analysis(run, options.waves), options.from);
  try {
    fmt::print("{}# The file is {}\n", without_round_off(write_lvc(options.output, exported, description)),
               options.output.string());
  } catch (const std::system_error& error) {
    throw InputError(fmt::format("cannot write {}: {}", options.output.string(), error.code().message()));
  }
  return exit_done;
}

int report_command(const AnalyseOptions& options) {
  const waveform::RunFolder run(options.run);
  const TemporaryFolder data;
  write_plot_data(waveform::Analysis(run, options.waves, waveform::Analysis::note_faults), data.path());

  const bool plot = !options.plot.empty(), movie = !options.movie.empty();
  const std::string name = plot ? options.plot : movie ? options.movie : "report";
  const fs::path file = options.output.empty() ? options.run / (name + (plot    ? ".png"
                                                                        : movie ? ".gif"
                                                                                : ".html"))
                                               : options.output;
  std::vector<std::string> arguments{plot    ? "plot"
                                     : movie ? "movie"
                                             : "report",
                                     "--run=" + options.run.string(), "--data=" + data.path().string(),
                                     "--output=" + file.string()};
  if (plot || movie) arguments.push_back("--name=" + name);
  draw(arguments);
  fmt::print("{}\n", fs::absolute(file).lexically_normal().string());
  return exit_done;
}

}  // namespace nopal
