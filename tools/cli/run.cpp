#include <fmt/core.h>
#include <omp.h>
#include <unistd.h>

#include "tools/cli/commands.hpp"
#include "tools/cli/progress.hpp"
#include "tools/cli/run_record.hpp"

namespace nopal {
namespace {

void say(const std::string& text) {
  if (!comm::is_root()) return;
  std::fputs(text.c_str(), stdout);
  std::fflush(stdout);
}

class Job {
 public:
  explicit Job(Simulation& sim) : sim_(sim) {}

  int run() {
    sim_.output().write("parameters.par", sim_.parameters().to_text());
    save("running");
    try {
      start();
      evolve();
      sim_.run_bin(Bin::finish);
      save("finished");
    } catch (const RunError& error) {
      end_bar();
      record_.error = error.what();
      write_record("failed");
      throw;
    }
    end_bar();
    say(format_summary(sim_, record_));
    return exit_done;
  }

 private:
  void start() {
    sim_.initialise();
    std::vector<Layout> levels;
    levels.reserve(sim_.mesh().size());
    for (int level = 0; level < sim_.mesh().size(); ++level) levels.push_back(sim_.mesh()[level].layout);
    say(format_levels(sim_, levels));
    sim_.analyse();
  }

  void evolve() {
    const double started = wall_seconds();
    const Tick last = sim_.last_tick();
    const double interval = on_terminal_ ? 0.25 : sim_.parameters().get<double>("Run", "progress_every");
    double shown = 0;
    while (sim_.tick() < last) {
      sim_.advance();
      sim_.analyse();
      record_.evolve_seconds = wall_seconds() - started;
      if (comm::max(record_.evolve_seconds - shown) < interval && sim_.tick() < last) continue;
      shown = record_.evolve_seconds;
      save("running");
      const Progress progress{
          sim_.time(),   0, sim_.clock().time(last), record_.evolve_seconds, sim_.stepper().cell_steps(),
          record_.memory};
      const std::string line = format_progress(progress, on_terminal_);
      say(on_terminal_ ? "\r" + line + "\033[K" : line + "\n");
      bar_open_ = on_terminal_;
    }
  }

  void write_record(const std::string& status) {
    record_.status = status;
    sim_.output().write("run.yaml", format_run_yaml(sim_, record_));
  }

  void save(const std::string& status) {
    record_.memory = comm::sum(peak_memory());
    write_record(status);
    sim_.output().check();
  }

  void end_bar() {
    if (std::exchange(bar_open_, false)) say("\n");
  }

  Simulation& sim_;
  RunRecord record_;
  // Launchers give each rank a terminal of their own making, whatever the user sees.
  bool on_terminal_ = comm::size() == 1 && isatty(STDOUT_FILENO) != 0;
  bool bar_open_ = false;
};

}  // namespace

int run_command(Simulation& sim, bool overwrite) {
  if (!overwrite && sim.output().holds_a_run())
    throw InputError(fmt::format(
        "{} holds the output of another run; set Run::output_dir, or give --overwrite to replace it",
        sim.output().path().string()));
  sim.prepare();
  const std::string& description = sim.parameters().description();
  say(fmt::format("{}\n{} rank(s) of {} thread(s)\n",
                  description.empty() ? sim.parameters().stem() : description, comm::size(),
                  omp_get_max_threads()));
  sim.output().clear();
  return Job(sim).run();
}

}  // namespace nopal
