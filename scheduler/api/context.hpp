// What a routine that is not pointwise may ask of the run, and tell the user.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>

#include "core/base/errors.hpp"
#include "core/mesh/mesh_config.hpp"
#include "scheduler/api/variables.hpp"

namespace nopal {

/// Time as a count of the steps of the finest level that may exist. It is Cactus's iteration number.
using Tick = std::int64_t;

/// Every MPI rank runs each routine with the same arguments, and must make the same calls. Messages and files
/// are written once, whatever the number of ranks. Lengths and times are in code units, usually the mass M.
class Context {
 public:
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;

  // The grid. These may be called in any bin after configure.

  /// The stored part of space, its symmetries, and the grid spacing of each level.
  [[nodiscard]] virtual const Domain& domain() const = 0;
  /// The greatest number of levels, the order of the stencils, and the sizes of boxes and buffers.
  [[nodiscard]] virtual const MeshConfig& config() const = 0;
  /// The factor by which this run of a convergence series is finer than its parameter file says, usually 1.
  /// The grid spacings have already been divided by it.
  [[nodiscard]] virtual double resolution() const = 0;
  /// The time step over the grid spacing. It is less on the coarsest levels if they are set to take the time
  /// step of a finer one.
  [[nodiscard]] virtual double courant_factor() const = 0;
  /// The time step of a level. Level 0 has the longest.
  [[nodiscard]] virtual double time_step(int level) const = 0;
  /// A duration in ticks, rounded to a whole number of a level's steps, and to one step at least.
  [[nodiscard]] virtual Tick interval(double duration, int level) const = 0;

  // The present moment. These may be called in any bin after configure.

  /// The simulation time.
  [[nodiscard]] double time() const { return static_cast<double>(tick()) * time_step(config().levels - 1); }
  /// The same as a count of ticks.
  [[nodiscard]] virtual Tick tick() const = 0;
  /// The coarsest level whose fields are at the present time. Coarser ones are in the middle of their steps.
  [[nodiscard]] virtual int current_level() const = 0;

  // Parameters and other thorns. These may be called in any bin. A `parameter` is named as "Thorn::name".

  /// Whether a parameter has its default value.
  [[nodiscard]] virtual bool has_default(const std::string& parameter) const = 0;
  /// The file and line, or the command line, where a parameter was set.
  [[nodiscard]] virtual std::string place_of(const std::string& parameter) const = 0;
  /// The components that a user's names, such as "gt" or "gtxy", stand for. Throws an InputError if there is
  /// no such variable, or if nothing provides it.
  [[nodiscard]] virtual std::vector<Component> select(const std::vector<std::string>& names) const = 0;
  /// The active thorns with a routine in `bin`. If `writing` names a variable or a piece of state, as
  /// "Thorn::name", only routines that write it, or its right-hand side, count.
  [[nodiscard]] virtual std::vector<std::string> thorns_in(Bin bin,
                                                           const std::string& writing = "") const = 0;

  // Checks of the input, for bins configure, setup and prepare. The run stops before any work is done, with
  // the refusals of all thorns listed together.

  /// Refuses the value of a parameter. `why` follows the parameter's name and value in the message.
  virtual void reject(const std::string& parameter, const std::string& why) = 0;
  /// Runs `check`, and refuses the parameter with the message of any InputError that it throws.
  void reject_if_throws(const std::string& parameter, const std::function<void()>& check);
  /// Not in bin configure: refuses the parameter that imposes a symmetry which the thorn's data do not have.
  virtual void reject_symmetry(const std::string& why) = 0;
  /// Only in bin configure: tells the check of the Courant condition of a speed greater than that of light.
  virtual void declare_speed(double speed) = 0;

  // Messages. These may be called in any bin.

  /// Prints a warning, unless one with this text, or on this topic if one is given, has been printed.
  virtual void warn(const std::string& text, const std::string& topic = "") = 0;
  /// Adds a line to the summary at the end of the run. `nopal check` prints those of bins setup and prepare.
  virtual void report(const std::string& text) = 0;

  // Files in the run's output directory. These may be called in any bin. What is given before the run has its
  // initial data is written once it has them, so `nopal check` writes nothing.

  /// Adds rows, as format_row() makes them, to a time series. A new file starts with `header`. Checkpoints
  /// rely on such a file only growing, so do not also write() it.
  virtual void append(const std::string& file, const std::string& header, const std::string& rows) = 0;
  /// Writes a whole file, in place of any earlier version.
  virtual void write(const std::string& file, const std::string& text) = 0;
  /// Only in bins analysis and finish: has one rank call `write_to` with the path of a file that is written
  /// once and never changed, in any format.
  virtual void write_once(const std::string& file,
                          const std::function<void(const std::filesystem::path&)>& write_to) = 0;
  /// The output directory, for reading what an earlier job of the run has written.
  [[nodiscard]] virtual const std::filesystem::path& output_path() const = 0;

 private:
  friend class DriverContext;
  Context() = default;
  ~Context() = default;
};

/// One line of a time series, with enough digits to give every double back.
std::string format_row(const std::vector<double>& values);

}  // namespace nopal
