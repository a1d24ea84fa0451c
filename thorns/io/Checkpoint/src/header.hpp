// All that a checkpoint holds besides the fields and the copies of output. docs/checkpoints.md has the
// format.
#pragma once

#include "scheduler/driver/driver.hpp"

namespace nopal::checkpoint {

/// The latest format. It is format 1 with files that are left in place, and is written only if there are
/// some.
constexpr int format_version = 2;

/// How far an output file had grown.
struct Extent {
  OutputFolder::Growth growth = OutputFolder::Growth::by_bytes;
  std::size_t size = 0;       ///< Its bytes, or the objects in its root group.
  std::int64_t checksum = 0;  ///< That of its last bytes, or of its last object's name.
};

struct Header {
  Tick tick = 0;
  double time = 0;
  double cell_steps = 0;  ///< The work so far: the number of cells times the steps that each has taken.
  std::vector<std::string> thorns;
  std::vector<std::string> components;  ///< The names of the evolved components, in the order of the data.
  std::map<std::string, std::string> parameters;  ///< The value of each parameter, as text.
  /// What the thorns declare as `state` in their interface files, by "Thorn::name", as lists of numbers.
  std::map<std::string, std::vector<double>> state;
  OutputFolder::Files files;
  std::vector<std::int64_t> box_checksums;   ///< One for each level's list of boxes.
  std::map<std::string, Extent> in_place{};  ///< The files of Role::history that have no copy.
};

Header header_of(DriverContext& sim);
std::string to_yaml(const Header& header);
Header from_yaml(const std::string& text);

/// Throws an InputError that lists every difference from the saved run that is not allowed on restart.
void check_same_run(const Header& saved, DriverContext& sim, const std::string& file);
void restore_state(const Header& saved, DriverContext& sim);

}  // namespace nopal::checkpoint
