#include <fmt/format.h>
#include <omp.h>
#include <unistd.h>

#include <csignal>
#include <mutex>
#include <utility>

#include "core/base/resources.hpp"
#include "core/base/signals.hpp"
#include "scheduler/run/time_loop.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/earlier_output.hpp"
#include "tools/cli/progress.hpp"
#include "tools/cli/run_record.hpp"

namespace nopal {
namespace {

void say(const std::string& text) {
  if (!comm::is_root()) return;
  std::fputs(text.c_str(), stdout);
  std::fflush(stdout);
}

/// The time at which the run will end. Until a thorn has fixed that, it is the user's estimate, if any.
double expected_end(const Simulation& sim) {
  const double latest = sim.clock().time(sim.last_tick());
  const auto expected = sim.parameters().get<double>("Run", "expected_stop_time");
  if (expected == 0 || std::get<double>(sim.schedule().state().at("Run::event_time")) > 0) return latest;
  const double earliest = std::ceil(sim.time() + sim.parameters().get<double>("Run", "stop_delay"));
  return std::min(latest, std::max(expected, earliest));
}

/// Keeps a second Ctrl-C from writing run.yaml while the job does.
std::mutex status_mutex;

/// Lets Ctrl-C stop the job in order. Until this call it ends the process at once, with nothing changed.
void listen_for_stop_requests(Simulation& sim) {
  const std::string notice =
      sim.can_resume()
          ? "\nStopping with a checkpoint after this step of level 0. A second Ctrl-C stops at once.\n"
          : "\nStopping after this step. A second Ctrl-C stops at once.\n";
  const auto record_abrupt_end = [path = sim.output().path() / OutputFolder::status_file,
                                  root = comm::is_root()] {
    status_mutex.lock();  // The process ends while it is held.
    try {
      const std::string running = "status: running", text = root ? read_file(path) : "";
      if (text.starts_with(running))
        replace_file(path, "status: failed\nerror: \"ended at once by a second Ctrl-C\"" +
                               text.substr(running.size()));
    } catch (const std::exception& error) {
      std::fprintf(stderr, "error: %s\n", error.what());
    }
  };
  catch_stop_signals();
  catch_interrupts(comm::is_root() ? notice : "", record_abrupt_end);
}

/// One stretch of a run, from its start or a checkpoint to its end or a checkpoint.
class Job {
 public:
  explicit Job(Simulation& sim) : sim_(sim) {}

  int run(bool overwrite) {
    const bool resumed = open(overwrite);
    try {
      if (resumed) record_.checkpoint_time = sim_.time();
      record_parameters();
      save("running");
      if (!resumed) sim_.analyse();
      evolve_with_progress();
      save(record_.stopped_by.empty() ? "finished" : "stopped");
    } catch (const std::exception& error) {
      end_bar();
      record_.error = error.what();
      write_record("failed");
      throw;
    }
    end_bar();
    say(format_summary(sim_, record_));
    return record_.stopped_by.empty() ? exit_done : exit_stopped;
  }

 private:
  /// Gives the simulation its mesh, and only then touches earlier output. Returns whether it resumes.
  bool open(bool overwrite) {
    sim_.output().lock();
    comm::on_root([&] {
      if (overwrite) return;
      earlier_parameters_ = read_file(sim_.output().path() / recorded_parameters);
      record_.earlier_warnings =
          recorded_warnings(read_file(sim_.output().path() / OutputFolder::status_file));
    });
    const bool resumed = sim_.recover(true, overwrite).has_value();
    if (!resumed) {
      if (!overwrite) refuse_other_output(sim_);
      record_.earlier_warnings.clear();
      sim_.initialise();
      remove_report_and_analysis(sim_.output());
      sim_.output().clear();
    }
    listen_for_stop_requests(sim_);
    const std::string& description = sim_.parameters().description();
    say(fmt::format("{}\n{} on {} rank(s) of {} thread(s)\n{}",
                    description.empty() ? sim_.parameters().stem() : description,
                    resumed ? fmt::format("Resuming at t = {:g}", sim_.time()) : "Starting", comm::size(),
                    omp_get_max_threads(), format_levels(sim_, sim_.mesh().layouts())));
    return resumed;
  }

  void evolve_with_progress() {
    const double steps_before = sim_.cell_steps();
    const double interval = on_terminal_ ? 0.25 : sim_.parameters().get<double>("Run", "progress_every");
    Progress progress{sim_.time(), sim_.time(), expected_end(sim_)};
    const auto show_progress = [&](double seconds, bool last) {
      if (seconds - progress.seconds < interval && !last) return;
      save("running");
      progress = {
          sim_.time(),   progress.start_time, expected_end(sim_), seconds, sim_.cell_steps() - steps_before,
          record_.memory};
      const std::string line = format_progress(progress, on_terminal_);
      say(on_terminal_ ? "\r" + line + "\033[K" : line + "\n");
      bar_open_ = on_terminal_;
    };
    const auto record_checkpoint = [&] {
      record_.checkpoint_time = sim_.time();
      save("running");
    };
    record_.stopped_by = evolve(sim_, {.stepped = show_progress, .saved = record_checkpoint});
  }

  /// Values that a resumed job changes stay on record too.
  void record_parameters() {
    OutputFolder& output = sim_.output();
    const std::string now = sim_.parameters().to_text();
    const std::string before = output.files().contains(recorded_parameters) ? earlier_parameters_ : "";
    const std::string older = fmt::format("parameters.until_{:012}.par", sim_.tick());
    if (!before.empty() && before != now && !output.files().contains(older))
      output.write(older, before, OutputFolder::Role::record);
    output.write(recorded_parameters, now, OutputFolder::Role::record);
  }

  void write_record(const std::string& status) {
    record_.status = status;
    record_.evolve_seconds = sim_.evolve_seconds();
    const std::scoped_lock held(status_mutex);
    sim_.output().write(OutputFolder::status_file, format_run_yaml(sim_, record_),
                        OutputFolder::Role::record);
  }

  void save(const std::string& status) {
    record_.memory = comm::sum(peak_memory());
    record_.timers = spread_over_ranks(sim_.timers());
    write_record(status);
    sim_.output().check();
  }

  void end_bar() {
    if (std::exchange(bar_open_, false)) say("\n");
  }

  Simulation& sim_;
  RunRecord record_;
  std::string earlier_parameters_;  ///< As the last job recorded them. The root alone has them.
  // Launchers give each rank a terminal of their own making, whatever the user sees.
  bool on_terminal_ = comm::size() == 1 && isatty(STDOUT_FILENO) != 0;
  bool bar_open_ = false;
};

}  // namespace

int run_command(Simulation& sim, bool overwrite) {
  std::signal(SIGXFSZ, SIG_IGN);  // A write past a limit on file size then fails with its reason.
  // In `nopal run | tee log`, Ctrl-C ends tee before the checkpoint is written.
  std::signal(SIGPIPE, SIG_IGN);
  if (sim.can_resume()) catch_stop_signals();  // A batch system's signal may come during the set-up.
  sim.prepare();
  return Job(sim).run(overwrite);
}

}  // namespace nopal
