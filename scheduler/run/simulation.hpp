// One simulation, as the program and the tests drive it.
#pragma once

#include "scheduler/schedule/restart.hpp"
#include "scheduler/services/driver_context.hpp"

namespace nopal {

struct Proposal;
struct TagSource;

/// It adds to the thorns' context the means to run their bins and to advance the fields. The order of calls
/// is: the constructor, prepare(), recover() or initialise(), and then evolve() of time_loop.hpp. Every rank
/// makes the same calls.
class Simulation final : public DriverContext {
 public:
  /// Runs bins configure and setup, and stores no fields. Throws an InputError that lists all that is in
  /// `problems` and all that those bins find.
  Simulation(const Catalogue& catalogue, ParameterSet parameters, Problems problems);

  /// Runs bin prepare, and checks that the initial data have the domain's symmetries.
  void prepare();
  /// Runs bin recover, and returns the tick of the checkpoint that it found. Recovery describes the
  /// arguments.
  std::optional<Tick> recover(bool load, bool afresh);
  /// Whether recover() has loaded a checkpoint.
  [[nodiscard]] bool resumed() const { return resumed_; }
  /// Builds the initial hierarchy, and sets the initial data on it.
  void initialise();

  /// Regrids if the driver wants to, and moves on by one step of the finest level.
  void advance();
  /// Runs the routines of bin analysis that are due.
  void analyse();
  /// Runs bin checkpoint. All levels must be at the same time.
  Stop checkpoint(double step_seconds);
  void run_bin(Bin bin, const Call& call);
  void run_bin(Bin bin) { run_bin(bin, {*this}); }

  /// The level on whose steps an analysis routine runs, and the ticks between its calls.
  [[nodiscard]] std::pair<int, Tick> cadence(const Routine& routine) const;
  /// The lines that thorns have reported for the summary.
  [[nodiscard]] const std::vector<std::string>& results() const { return results_; }
  /// The warnings so far, in their order.
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }
  /// The wall time that all the jobs of the run have spent evolving. Checkpoints keep it.
  [[nodiscard]] double& evolve_seconds();

  using DriverContext::schedule;
  [[nodiscard]] Schedule& schedule() { return schedule_; }
  [[nodiscard]] Stepper& stepper() { return stepper_for("stepper()"); }

 private:
  void run_routine(const Routine& routine, const Call& call);
  void configure();
  /// Falls back to double precision, with a warning, if some equation cannot run in single.
  void check_single_precision();
  void apply_criterion(const std::string& criterion, Tagger& tags) override;

  bool resumed_ = false;
};

/// Runs bin regrid, and returns the boxes that the driver asks for, if any.
std::optional<Proposal> propose_boxes(Simulation& sim, const TagSource& source, bool initial);

}  // namespace nopal
