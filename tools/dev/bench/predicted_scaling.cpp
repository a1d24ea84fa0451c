// Prints what the model of scheduler/time/scaling_model.hpp predicts for the initial grid of a parameter
// file.
#include <fmt/format.h>

#include <CLI/CLI.hpp>

#include "scheduler/run/initial_probe.hpp"
#include "scheduler/time/scaling_model.hpp"

namespace {

using namespace nopal;

void predict(Simulation& sim, const MachineModel& machine, int most_ranks) {
  sim.prepare();
  const std::vector<Layout> levels = initial_layouts(sim, 1);
  Index cells = 0, boxes = 0;
  for (const Layout& level : levels) {
    cells += level.cells();
    boxes += level.size();
  }
  fmt::print(
      "A model, not a measurement, of {}: {:.3g} million cells in {} boxes on {} levels.\n"
      "A cell-step takes {:g} µs on one rank. A message takes {:g} µs, and carries {:g} GB/s.\n"
      "{:>7} {:>9} {:>11} {:>19} {:>12}\n",
      sim.parameters().stem(), static_cast<double>(cells) / 1e6, boxes, levels.size(),
      1e6 * machine.seconds_per_cell_step, 1e6 * machine.latency, machine.bandwidth / 1e9, "ranks",
      "speed-up", "efficiency", "with free messages", "MB a rank");
  const double alone = model_coarse_step(sim.settings(), levels, 1, machine).seconds();
  for (int ranks = 1; ranks <= most_ranks; ranks *= 2) {
    const RankCost cost = model_coarse_step(sim.settings(), levels, ranks, machine);
    fmt::print("{:>7} {:>9.2f} {:>10.0f}% {:>18.0f}% {:>12.0f}\n", ranks, alone / cost.seconds(),
               100 * alone / (ranks * cost.seconds()), 100 * alone / (ranks * cost.computing),
               cost.memory / 1e6);
  }
}

}  // namespace

int main(int argc, char** argv) try {
  CLI::App app("Predicts the parallel efficiency of a run from its boxes and messages");
  std::string file;
  std::vector<std::string> overrides;
  MachineModel machine;
  int most_ranks = 4096;
  app.add_option("file", file, "The parameter file")->required();
  app.add_option("overrides", overrides, "Overrides of its parameters");
  const auto add_number = [&](const char* name, auto& value, const char* help) {
    app.add_option(name, value, help)->capture_default_str()->check(CLI::PositiveNumber);
  };
  add_number("--cell-step", machine.seconds_per_cell_step, "Seconds for a cell-step on one rank");
  add_number("--latency", machine.latency, "Seconds for one message");
  add_number("--bandwidth", machine.bandwidth, "Bytes in a second that one rank sends or receives");
  add_number("--ranks", most_ranks, "The greatest number of ranks");
  CLI11_PARSE(app, argc, argv);

  const Catalogue catalogue(compiled_thorns());
  Problems problems;
  ParameterSet parameters = read_parameter_file(file, overrides, catalogue.specs, problems);
  Simulation sim(catalogue, std::move(parameters), problems);
  predict(sim, machine, most_ranks);
} catch (const std::exception& error) {
  std::fprintf(stderr, "error: %s\n", error.what());
  return exit_bad_input;
}
