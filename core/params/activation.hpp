// From the names in ActiveThorns to the thorns that run.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "core/params/catalogue.hpp"
#include "core/params/report.hpp"

namespace nopal::params {

struct ThornList {
  struct Entry {
    std::string name;
    std::string where;
  };

  std::vector<Entry> entries;
  bool has_gaps = false;  ///< A statement that would have added to it failed.
};

struct Activation {
  std::set<std::string> active;  ///< In the spelling of the specifications.
  /// In lower case, the names whose absence is explained by a fault already reported.
  std::set<std::string> excused;
  bool has_gaps = false;  ///< Any thorn may have been meant to be active.
  bool succeeded = false;

  [[nodiscard]] bool excuses(const std::string& name) const;
};

/// `file_name` is the place for faults that no listed thorn causes.
Activation activate(const ThornList& list, const Catalogue& catalogue, const std::string& file_name,
                    Report& report);

}  // namespace nopal::params
