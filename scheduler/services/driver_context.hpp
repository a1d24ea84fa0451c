// The context of drivers and I/O thorns, which declare `api: driver`.
#pragma once

#include <set>

#include "core/io/output_folder.hpp"
#include "core/params/parameter_set.hpp"
#include "scheduler/api/context.hpp"
#include "scheduler/time/stepper.hpp"

namespace nopal {

/// It owns all the data of a run. Beyond Context, it shows the mesh, the schedule and all parameters, but it
/// cannot advance the run. A call in the wrong bin stops the run with a message that names the routine.
class DriverContext : public Context {
 public:
  // The set-up of the run. These may be called in any bin.

  /// The values of every thorn's parameters.
  [[nodiscard]] const ParameterSet& parameters() const { return parameters_; }
  /// All the thorns that the program has, whether they are active or not.
  [[nodiscard]] const Catalogue& catalogue() const { return *catalogue_; }
  /// The active thorns, their routines in order, and their state.
  [[nodiscard]] const Schedule& schedule() const { return schedule_; }
  /// The variables of the active thorns.
  [[nodiscard]] const Variables& variables() const { return schedule_.variables(); }
  /// Whether some thorn writes checkpoints.
  [[nodiscard]] bool can_resume() const { return !schedule_.bin(Bin::checkpoint).empty(); }
  /// The output directory, with the role that each file has when the run resumes.
  [[nodiscard]] OutputFolder& output() { return output_; }
  /// The wall time spent so far, by thorn and by part of the flesh.
  [[nodiscard]] Timers& timers() { return timers_; }

  // These may be called in any bin after configure.

  /// What bin configure has decided.
  [[nodiscard]] const Settings& settings() const { return settings_; }
  /// Converts between ticks, times and the steps of each level.
  [[nodiscard]] const Clock& clock() const { return clock_; }
  /// The tick at which the run ends.
  [[nodiscard]] Tick last_tick() const;
  /// True for the first call with this name at the present tick, and false for any further one.
  bool first_time_this_tick(const std::string& name);

  // The mesh. These may be called in any bin after setup. It has no levels before bin solve, nor during
  // `nopal check`. Its fields are for reading, except where said.

  /// The boxes of every level, and this rank's patches of data.
  [[nodiscard]] const Hierarchy& mesh() const { return stepper_for("mesh()").mesh(); }
  /// This rank's patches of a level that is at the present time, with every ghost cell filled. Collective.
  const Views& with_ghosts(int level) { return stepper_for("with_ghosts()").with_ghosts(level); }
  /// In mixed precision: the same for the floats, which hold deviations from config().background. It is
  /// cheaper.
  const BasicViews<float>& single_with_ghosts(int level) {
    return stepper_for("single_with_ghosts()").step_input<float>(level);
  }
  /// Work space in the shape of a level, valid until the routine returns. `array` is 0, 1 or 2.
  Views scratch(int level, int array) { return stepper_for("scratch()").scratch(level, array); }
  /// The number of cells times the steps that each has taken.
  [[nodiscard]] double cell_steps() const { return stepper_for("cell_steps()").cell_steps(); }

  /// Only in bin solve: call it after writing to the patches, so that their ghost cells are filled anew.
  void accept_changes();
  /// Only in bin recover: takes up a run at a step of level 0, with these boxes on each level. It calls
  /// fill(level), which must write this rank's patches of that level.
  void restore_mesh(Tick tick, double cell_steps, const std::vector<Boxes>& boxes,
                    const std::function<void(int)>& fill);
  /// Only in bin recover: every thorn's state, by "Thorn::name", to be overwritten from a checkpoint.
  std::map<std::string, StateValue>& state_to_restore();

  /// For the flesh's services: throws a MisuseError that names `function` if there are no fields yet.
  void require_fields(const std::string& function) const;
  /// For the flesh's services: these are described in Stepper.
  void stop_unless_finite() { stepper_->stop_unless_finite(); }
  void allreduce_or_stop(std::vector<double>& values) { stepper_->allreduce_or_stop(values); }
  /// As require_fields(), for a function that also has an answer for a mesh without levels.
  void require_mesh(const char* function) const { static_cast<void>(stepper_for(function)); }

  // These are described in Context.

  [[nodiscard]] const Domain& domain() const final { return grid_for("domain()").mesh.domain; }
  [[nodiscard]] const MeshConfig& config() const final { return grid_for("config()").mesh; }
  [[nodiscard]] double resolution() const final { return grid_for("resolution()").resolution; }
  [[nodiscard]] double courant_factor() const final { return grid_for("courant_factor()").cfl; }
  [[nodiscard]] double time_step(int level) const final {
    return Clock(grid_for("time_step()")).time_step(level);
  }
  [[nodiscard]] Tick interval(double duration, int level) const final {
    return Clock(grid_for("interval()")).interval(duration, level);
  }
  [[nodiscard]] Tick tick() const final { return stepper_ ? stepper_->tick() : 0; }
  [[nodiscard]] int current_level() const final { return stepper_ ? stepper_->current_level() : 0; }
  [[nodiscard]] bool has_default(const std::string& parameter) const final;
  [[nodiscard]] std::string place_of(const std::string& parameter) const final;
  [[nodiscard]] std::vector<Component> select(const std::vector<std::string>& names) const final {
    return schedule_.select(names);
  }
  [[nodiscard]] std::vector<std::string> thorns_in(Bin bin, const std::string& writing = "") const final;
  void reject(const std::string& parameter, const std::string& why) final;
  void reject_symmetry(const std::string& why) final;
  void declare_speed(double speed) final;
  void warn(const std::string& text, const std::string& topic = "") final;
  void report(const std::string& text) final { results_.push_back(text); }
  void append(const std::string& file, const std::string& header, const std::string& rows) final {
    output_.append(file, header, rows);
  }
  void write(const std::string& file, const std::string& text) final { output_.write(file, text); }
  void write_once(const std::string& file,
                  const std::function<void(const std::filesystem::path&)>& write_to) final;
  [[nodiscard]] const std::filesystem::path& output_path() const final { return output_.path(); }

 private:
  friend class Simulation;
  friend class Tagger;

  DriverContext(const Catalogue& catalogue, ParameterSet parameters, Problems problems);
  ~DriverContext() = default;

  /// Runs the routines of bin tag that have this criterion.
  virtual void apply_criterion(const std::string& criterion, Tagger& tags) = 0;
  [[nodiscard]] const Settings& grid_for(const char* function) const;
  [[nodiscard]] Stepper& stepper_for(const char* function) const;
  void require_bin(const std::string& function, const std::vector<Bin>& bins) const;
  /// The thorn and the name in "Thorn::name".
  [[nodiscard]] std::pair<std::string, std::string> split_parameter(const std::string& parameter) const;

  const Catalogue* catalogue_;
  ParameterSet parameters_;
  Problems problems_;
  Schedule schedule_;
  Settings settings_;
  Clock clock_{settings_};
  Timers timers_;
  OutputFolder output_;
  std::unique_ptr<Stepper> stepper_;  ///< It is null until bin setup has passed.
  const Routine* running_ = nullptr;  ///< The routine that is being run, if any.
  bool grid_is_hidden_ = false;       ///< It is set while a physics thorn runs in bin configure.
  std::set<std::string> warned_topics_;
  std::vector<std::string> warnings_;
  std::map<std::string, Tick> last_asked_;  ///< For first_time_this_tick().
  std::vector<std::string> results_;
};

/// Every Context is a DriverContext. The flesh's services use this to reach the mesh.
inline DriverContext& as_driver(Context& context) { return static_cast<DriverContext&>(context); }
inline const DriverContext& as_driver(const Context& context) {
  return static_cast<const DriverContext&>(context);
}

}  // namespace nopal
