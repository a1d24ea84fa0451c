// One simulation, as the routines that are not pointwise see it.
#pragma once

#include <set>
#include <utility>

#include "core/io/output_folder.hpp"
#include "core/params/parameter_set.hpp"
#include "scheduler/restart.hpp"
#include "scheduler/stepper.hpp"

namespace nopal {

/// Every rank runs every routine with the same arguments, so all members may be collective.
class Simulation {
 public:
  /// Runs bins configure and setup, and stores no fields. Throws an InputError with all that is in
  /// `problems` and all that it finds itself.
  Simulation(const Catalogue& catalogue, ParameterSet parameters, Problems problems);
  Simulation(const Simulation&) = delete;
  Simulation& operator=(const Simulation&) = delete;

  [[nodiscard]] const ParameterSet& parameters() const { return parameters_; }
  /// All the thorns that the program has, whether they are active or not.
  [[nodiscard]] const Catalogue& catalogue() const { return *catalogue_; }
  [[nodiscard]] const Settings& settings() const { return settings_; }
  [[nodiscard]] const MeshConfig& config() const { return settings_.mesh; }
  [[nodiscard]] const Domain& domain() const { return settings_.mesh.domain; }
  [[nodiscard]] const Schedule& schedule() const { return schedule_; }
  [[nodiscard]] Schedule& schedule() { return schedule_; }
  [[nodiscard]] const Variables& variables() const { return schedule_.variables(); }
  [[nodiscard]] const Clock& clock() const { return clock_; }
  [[nodiscard]] Stepper& stepper() { return *stepper_; }
  [[nodiscard]] const Hierarchy& mesh() const { return stepper_->mesh(); }
  [[nodiscard]] Tick tick() const { return stepper_ ? stepper_->tick() : 0; }
  [[nodiscard]] double time() const { return clock_.time(tick()); }
  [[nodiscard]] Tick last_tick() const;
  [[nodiscard]] OutputFolder& output() { return output_; }
  [[nodiscard]] Timers& timers() { return timers_; }

  /// Refuses the value of "Thorn::parameter". The run stops before any work, once every routine of
  /// bins configure and setup has had its say.
  void reject(const std::string& parameter, const std::string& why);
  /// Tells the user, once however often it is called with this text, or with this topic if one is given.
  void warn(const std::string& text, const std::string& topic = "");
  /// Runs `check`, and rejects the parameter if that throws an InputError.
  void reject_if_throws(const std::string& parameter, const std::function<void()>& check);
  /// False if it has been asked of this task already, at this tick.
  bool first_time_this_tick(const std::string& task) {
    return std::exchange(done_at_[task], tick() + 1) != tick() + 1;
  }
  /// Adds a line to the closing summary. `nopal check` prints those of bins setup and prepare too.
  void report(const std::string& text) { results_.push_back(text); }
  [[nodiscard]] const std::vector<std::string>& results() const { return results_; }

  /// Runs bin prepare, and checks that the initial data have the domain's symmetries.
  void prepare();
  /// Whether some thorn saves the run.
  [[nodiscard]] bool can_resume() const { return !schedule_.bin(Bin::checkpoint).empty(); }
  /// Runs bin recover, and returns the tick of the checkpoint that it found. See Recovery. Follows prepare().
  std::optional<Tick> recover(bool load, bool afresh);
  /// Runs bin checkpoint, on a step of level 0.
  Stop checkpoint(double step_seconds);
  /// Builds the initial hierarchy with its data. Follows prepare().
  void initialise();
  /// Regrids if the driver wants to, and moves on by one step of the finest level.
  void advance();
  /// Runs the routines of bin analysis that are due.
  void analyse();
  void run_bin(Bin bin, const Call& call);
  void run_bin(Bin bin) { run_bin(bin, {*this}); }

  /// The level on whose steps an analysis routine runs, and the ticks between its calls.
  [[nodiscard]] std::pair<int, Tick> cadence(const Routine& routine) const;

 private:
  const Catalogue* catalogue_;
  ParameterSet parameters_;
  Problems problems_;
  Schedule schedule_;
  Settings settings_;
  Clock clock_{settings_};
  Timers timers_;
  OutputFolder output_;
  std::unique_ptr<Stepper> stepper_;
  std::set<std::string> warnings_;
  std::map<std::string, Tick> done_at_;  ///< One past the tick.
  std::vector<std::string> results_;
};

}  // namespace nopal
